// Shows the point that is chosen on a chart, in the table or with the slider.
const points = readJson('points'), map = createMap(), lists = createLists(map.choose);
const slider = byId('slider'), tableRows = [...byId('sweep').querySelectorAll('tr')].slice(1);
const dots = [...document.querySelectorAll('[data-point]')];

function linksBeyond(plan, earlier) {
  const ends = (of, link) => [of.from[link], of.to[link]].map(node => `${of.x[node]} ${of.y[node]}`).sort().join();
  const known = new Set(earlier.used.map(link => ends(earlier, link)));
  return plan.built.filter(link => !known.has(ends(plan, link)));
}

function showPoint(number) {
  const point = points[number], before = points[point.before];
  slider.value = number;
  slider.setAttribute('aria-valuetext', point.title);
  byId('point').textContent = point.title;
  byId('absence').textContent = point.absence;
  tableRows.forEach((row, i) => row.classList.toggle('chosen', i === number));
  for (const dot of dots) dot.classList.toggle('chosen', Number(dot.dataset.point) === number);
  byId('figures').replaceChildren(...point.figures.map(({ name, value, note }) => {
    const card = element('div', '');
    card.append(element('small', name), element('b', value), element('small', note));
    return card;
  }));
  byId('plan').hidden = point.map < 0;
  if (point.map < 0) return;
  const plan = readPlan(point.map), compared = before?.map >= 0;
  if (compared) plan.fresh = linksBeyond(plan, readPlan(before.map));
  byId('fresh').hidden = !compared;
  byId('fresh').lastChild.textContent = compared ? `added since ${before.title}` : '';
  map.show(plan);
  lists.show(plan);
}

slider.max = points.length - 1;
slider.oninput = () => showPoint(Number(slider.value));
byId('earlier').onclick = () => showPoint(Math.max(0, Number(slider.value) - 1));
byId('later').onclick = () => showPoint(Math.min(points.length - 1, Number(slider.value) + 1));
for (const dot of dots) dot.onclick = () => showPoint(Number(dot.dataset.point));
tableRows.forEach((row, i) => {
  row.onclick = () => {
    showPoint(i);
    byId('chooser').scrollIntoView();
  };
});
const mapped = [...points.keys()].filter(number => points[number].map >= 0);
showPoint(mapped[mapped.length >> 1] ?? 0);
