// The searchable lists beside the map. Rows are made only as they are scrolled to.
function createLists(choose) {
  const BATCH = 100;
  const tabs = byId('tabs'), search = byId('search'), scroller = byId('rows'), total = byId('total');
  const head = scroller.querySelector('thead'), body = scroller.querySelector('tbody');
  const fold = text => text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();
  const byName = new Intl.Collator('en', { numeric: true }).compare;
  let lists = [], title = '', rows = [], order = null;

  // One number of decimals for a whole column, so that its digits line up.
  function formatOf(values) {
    const top = largest(values), most = top >= 1e4 ? 0 : top >= 1 ? 2 : 2 - Math.floor(Math.log10(top));
    let places = 0;
    while (places < most && values.some(value => Math.abs(value - Number(value.toFixed(places))) > 1e-9)) places++;
    return new Intl.NumberFormat('en', { minimumFractionDigits: places, maximumFractionDigits: places }).format;
  }

  function listsOf(plan) {
    const sites = (name, nodes, keys) => ({
      title: name, noun: 'Site', parts: nodes.map(node => ({ node })),
      name: ({ node }) => plan.name[node] || 'junction',
      note: ({ node }) => [plan.clusterNames[node], plan.isForbidden[node] && 'forbidden', plan.isRequired[node] && 'required'].filter(Boolean).join(', '),
      columns: keys.map(key => ({ name: key, of: ({ node }) => plan[key][node] })),
    });
    const links = {
      title: 'Links built', noun: 'Link', parts: plan.stretches.filter(stretch => !stretch.existing),
      name: stretch => nameStretch(plan, stretch), note: stretch => stretch.notes,
      columns: [
        { name: 'cost', of: stretch => stretch.cost },
        { name: 'length', of: stretch => stretch.metres, text: lengthOf },
        { name: 'sites fed', of: stretch => stretch.feeds, overlaps: true },
      ],
    };
    const all = !plan.solved ? [sites('Sites', plan.sites, ['profit', 'penalty'])] : [
      links,
      sites('Left out', plan.sites.filter(node => !plan.isConnected[node]), ['profit', 'penalty']),
      sites('Connected', plan.sites.filter(node => plan.isConnected[node]), ['profit', 'cost']),
      ...plan.opened.length ? [sites('Opened', plan.opened, ['opening', 'profit'])] : [],
    ];
    for (const list of all) {
      list.columns = list.columns.filter(column => list.parts.some(part => column.of(part) > 0));
      for (const column of list.columns) column.text ??= formatOf(list.parts.map(column.of));
    }
    return all;
  }

  const current = () => lists.find(list => list.title === title) ?? lists[0];

  function addRows() {
    const list = current();
    for (const part of rows.slice(body.rows.length, body.rows.length + BATCH)) {
      const row = body.insertRow(), name = row.insertCell();
      name.append(element('button', list.name(part)), element('small', list.note(part)));
      row.append(...list.columns.map(column => element('td', column.text(column.of(part)), 'number')));
      row.onclick = () => {
        body.querySelector('.chosen')?.classList.remove('chosen');
        row.classList.add('chosen');
        choose(part);
      };
    }
  }

  function filter() {
    const list = current(), words = fold(search.value).split(/\s+/).filter(Boolean);
    rows = list.parts.filter(part => words.every(word => (part.text ??= fold(`${list.name(part)} ${list.note(part)}`)).includes(word)));
    const sums = list.columns.filter(column => !column.overlaps).map(column => `${column.name} ${column.text(rows.reduce((sum, part) => sum + column.of(part), 0))}`);
    total.textContent = rows.length === 0 ? (list.parts.length ? 'Nothing matches.' : 'There are none.')
      : [words.length ? `${amount(rows.length)} of ${amount(list.parts.length)}` : `${amount(rows.length)} in all`, ...sums].join(' \u00b7 ');
    body.replaceChildren();
    scroller.scrollTop = 0;
    addRows();
  }

  // A column of -1 is the name. The largest number comes first, unless the order is turned round.
  function sort(column, turned) {
    const list = current(), number = list.columns[column];
    order = { column, turned };
    list.parts.sort(number ? (a, b) => number.of(b) - number.of(a) : (a, b) => byName(list.name(a), list.name(b)));
    if (turned) list.parts.reverse();
    const row = document.createElement('tr');
    [list.noun, ...list.columns.map(one => one.name)].forEach((name, i) => {
      const cell = row.appendChild(element('th', '', i ? 'number' : ''));
      cell.appendChild(element('button', name)).onclick = () => sort(i - 1, order.column === i - 1 && !order.turned);
      if (i - 1 === column) cell.setAttribute('aria-sort', Boolean(number) === turned ? 'ascending' : 'descending');
    });
    head.replaceChildren(row);
    filter();
  }

  function open(name) {
    title = name;
    [...tabs.children].forEach((tab, i) => tab.setAttribute('aria-pressed', lists[i] === current()));
    sort(current().columns.length ? 0 : -1, false);
  }

  search.oninput = filter;
  scroller.onscroll = () => {
    if (scroller.scrollTop + 2 * scroller.clientHeight > scroller.scrollHeight) addRows();
  };

  return {
    show(plan) {
      lists = listsOf(plan);
      tabs.replaceChildren(...lists.map(list => {
        const tab = element('button', list.title);
        tab.append(element('small', amount(list.parts.length)));
        tab.onclick = () => open(list.title);
        return tab;
      }));
      open(title);
    },
  };
}
