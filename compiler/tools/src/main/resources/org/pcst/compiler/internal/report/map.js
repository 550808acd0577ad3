// The map: shows a plan, and tells of what is pointed at or chosen. That is a node, or a stretch of links.
function createMap() {
  const box = byId('map'), canvas = box.querySelector('canvas'), tip = byId('tip'), pen = canvas.getContext('2d');
  let plan = null, chosen = null, drawn = null, frame = 0, rest = 0, untouched = true;
  const view = createViewport(byId('surface'), {
    changed() {
      untouched = false;
      redraw();
    },
    pointed: (x, y) => tell(find(x, y, 10) ?? chosen),
    tapped(x, y, byFinger) {
      chosen = find(x, y, byFinger ? 22 : 10);
      redraw();
    },
  });

  // A map that is slow to draw follows a gesture as a picture, and is drawn again when that rests.
  function redraw() {
    cancelAnimationFrame(frame);
    clearTimeout(rest);
    if (drawn?.milliseconds > 40) {
      canvas.style.transform = `translate(${view.x(drawn.left)}px, ${view.y(drawn.top)}px) scale(${view.scale / drawn.scale})`;
      tell(chosen);
      rest = setTimeout(draw, 150);
    } else {
      frame = requestAnimationFrame(draw);
    }
  }

  function draw() {
    cancelAnimationFrame(frame);
    clearTimeout(rest);
    const start = performance.now(), ratio = window.devicePixelRatio || 1;
    pen.setTransform(ratio, 0, 0, ratio, 0, 0);
    pen.clearRect(0, 0, view.width, view.height);
    if (plan) box.dataset.drawn = drawPlan(pen, view, plan, chosen);
    canvas.style.transform = '';
    drawn = { ...view, milliseconds: performance.now() - start };
    tell(chosen);
  }

  const pointsOf = part => part.links ? part.links.flatMap(link => shapeOf(plan, link)) : [plan.x[part.node], plan.y[part.node]];

  function find(atX, atY, reach) {
    if (!plan || !Number.isFinite(atX)) return null;
    let found = null, least = reach;
    for (const node of plan.byRank) {
      const distance = Math.hypot(view.x(plan.x[node]) - atX, view.y(plan.y[node]) - atY);
      if (distance < least) [found, least] = [{ node }, distance];
    }
    if (found) return found;
    least = 0.6 * reach;
    for (const stretch of plan.stretches) {
      for (const link of stretch.links) {
        const x = view.x(plan.x[plan.from[link]]) - atX, otherX = view.x(plan.x[plan.to[link]]) - atX;
        if (!plan.bends[link] && (Math.min(x, otherX) > reach || Math.max(x, otherX) < -reach)) continue;
        const shape = shapeOf(plan, link);
        for (let k = 0; k + 2 < shape.length; k += 2) {
          const px = atX - view.x(shape[k]), py = atY - view.y(shape[k + 1]);
          const dx = (shape[k + 2] - shape[k]) * view.scale, dy = (shape[k + 3] - shape[k + 1]) * view.scale;
          const along = Math.max(0, Math.min(1, (px * dx + py * dy) / (dx * dx + dy * dy || 1)));
          const distance = Math.hypot(px - along * dx, py - along * dy);
          if (distance < least) [found, least] = [{ ...stretch, at: [shape[k] + along * dx / view.scale, shape[k + 1] + along * dy / view.scale] }, distance];
        }
      }
    }
    return found;
  }

  function tell(part) {
    tip.hidden = !part;
    if (!part) return;
    const at = view.boxOf(part.at ?? pointsOf(part)), x = view.x(at.right), y = view.y(at.bottom);
    tip.textContent = part.links ? describeStretch(plan, part) : describeNode(plan, part.node);
    tip.hidden = x < 0 || y < 0 || view.x(at.left) > view.width || view.y(at.top) > view.height;
    tip.style.left = `${Math.max(0, Math.min(x + 14, view.width - tip.offsetWidth))}px`;
    tip.style.top = `${y + 16 + tip.offsetHeight < view.height ? y + 16 : Math.max(0, view.y(at.top) - 16 - tip.offsetHeight)}px`;
  }

  // Roads may run on far beyond the sites, so those and the network decide the view.
  function fit() {
    if (!plan) return;
    const nodes = plan.byRank.length ? plan.byRank : [...plan.x.keys()];
    const all = view.boxOf(nodes.flatMap(node => pointsOf({ node })).concat(pointsOf({ links: plan.used })));
    box.style.setProperty('--aspect', (all.bottom - all.top + 1) / (all.right - all.left + 1));
    view.home = view.scaleFor(all, Math.min(60, view.width / 16));
    view.centre(all, view.home);
    untouched = true;
  }

  // Returns whether the size has changed.
  function resize() {
    if (view.width === box.clientWidth && view.height === box.clientHeight) return false;
    [view.width, view.height] = [box.clientWidth, box.clientHeight];
    canvas.width = view.width * (window.devicePixelRatio || 1);
    canvas.height = view.height * (window.devicePixelRatio || 1);
    if (untouched) fit();
    return true;
  }

  byId('in').onclick = () => view.zoom(1.6);
  byId('out').onclick = () => view.zoom(1 / 1.6);
  byId('fit').onclick = fit;
  new ResizeObserver(() => requestAnimationFrame(() => resize() && draw())).observe(box);

  return {
    // Keeps the view if the nodes stay where they are.
    show(next) {
      const samePlaces = plan?.x === next.x && plan?.y === next.y;
      [plan, chosen] = [next, null];
      resize();
      if (!samePlaces) fit();
      draw();
    },
    choose(part) {
      chosen = part;
      const around = view.boxOf(pointsOf(part));
      // Close enough that some eighty sites are in view.
      const near = view.home * Math.max(1, Math.sqrt(plan.sites.length / 80));
      const scale = Math.min(Math.max(near, view.scale), Math.max(view.home, view.scaleFor(around, 60)));
      if (scale > view.home) view.centre(around, scale);
      else fit();
      box.scrollIntoView({ block: 'nearest' });
      draw();
    },
  };
}
