// Draws the part of a plan that is in view. Returns how many nodes that has.
function drawPlan(pen, view, plan, chosen) {
  const INK = '#1f2933', SITE = '#2470bc', QUIET = '#66737f', EXISTING = '#0b8a6a', FORBIDDEN = '#c92a2a', OPENED = '#c2570c';
  const CHOSEN = '#ffc933', FRESH = '#e8590c', BLAMED = '#ffb3b3';
  const { width, height } = view;
  const screenX = node => view.x(plan.x[node]), screenY = node => view.y(plan.y[node]);
  const sides = (x, y) => (x < -20) | (x > width + 20) << 1 | (y < -20) << 2 | (y > height + 20) << 3;

  // Strokes some links, or without a list all of them.
  function stroke(links, colour, thickness, dashes = []) {
    pen.setLineDash(dashes);
    pen.strokeStyle = colour;
    pen.lineWidth = thickness;
    pen.beginPath();
    for (let i = 0, drawn = 0; i < (links ?? plan.from).length; i++) {
      const link = links ? links[i] : i, bends = plan.bends[link] ?? [];
      const ax = screenX(plan.from[link]), ay = screenY(plan.from[link]), bx = screenX(plan.to[link]), by = screenY(plan.to[link]);
      let outside = sides(ax, ay) & sides(bx, by);
      for (let k = 0; outside && k < bends.length; k += 2) outside &= sides(view.x(bends[k]), view.y(bends[k + 1]));
      if (outside) continue;
      pen.moveTo(ax, ay);
      for (let k = 0; k < bends.length; k += 2) pen.lineTo(view.x(bends[k]), view.y(bends[k + 1]));
      pen.lineTo(bx, by);
      // Browsers stroke many short paths much faster than one long one.
      if (++drawn % 64 === 0) {
        pen.stroke();
        pen.beginPath();
      }
    }
    pen.stroke();
    pen.setLineDash([]);
  }

  // An arrowhead sits past the middle, so that those of opposite arcs do not cover each other.
  function drawArrows(links, colour, length) {
    pen.fillStyle = colour;
    for (const link of links) {
      const shape = shapeOf(plan, link), k = 2 * Math.floor(0.65 * (shape.length / 2 - 1));
      const [ax, ay, bx, by] = [view.x(shape[k]), view.y(shape[k + 1]), view.x(shape[k + 2]), view.y(shape[k + 3])];
      const dx = bx - ax, dy = by - ay, atX = ax + 0.65 * dx, atY = ay + 0.65 * dy, part = length / Math.hypot(dx, dy);
      if (part < 0.5 && !sides(atX, atY)) {
        pen.beginPath();
        pen.moveTo(atX, atY);
        pen.lineTo(atX - part * (dx + 0.45 * dy), atY - part * (dy - 0.45 * dx));
        pen.lineTo(atX - part * (dx - 0.45 * dy), atY - part * (dy + 0.45 * dx));
        pen.fill();
      }
    }
  }

  function disc(node, radius, fill, outline, thickness) {
    pen.beginPath();
    pen.arc(screenX(node), screenY(node), radius, 0, 2 * Math.PI);
    pen.fillStyle = fill;
    pen.fill();
    if (outline) {
      pen.strokeStyle = outline;
      pen.lineWidth = thickness;
      pen.stroke();
    }
  }

  // A square for a root, a diamond for an opened node, and a cross for a forbidden one.
  function drawMark(node, half) {
    pen.save();
    pen.translate(screenX(node), screenY(node));
    if (!plan.isRoot[node]) pen.rotate(Math.PI / 4);
    if (plan.isForbidden[node]) {
      pen.fillStyle = FORBIDDEN;
      pen.fillRect(-half - 1, -1, 2 * half + 2, 2);
      pen.fillRect(-1, -half - 1, 2, 2 * half + 2);
    } else {
      pen.fillStyle = plan.isRoot[node] ? INK : OPENED;
      pen.strokeStyle = '#fff';
      pen.lineWidth = half / 2;
      pen.strokeRect(-half, -half, 2 * half, 2 * half);
      pen.fillRect(-half, -half, 2 * half, 2 * half);
    }
    pen.restore();
  }

  // Tries each side of a node, and leaves out a label that would cover another. Only a root's may cover a dot.
  function drawLabels(nodes, dots) {
    const taken = dots.map(node => [screenX(node) - radius(node), screenY(node) - radius(node), 2 * radius(node), 2 * radius(node)]);
    pen.font = '12px system-ui, sans-serif';
    pen.lineWidth = 3;
    pen.strokeStyle = '#fff';
    for (const node of nodes) {
      const text = plan.name[node].slice(0, 32), length = pen.measureText(text).width;
      const x = screenX(node), y = screenY(node), gap = (plan.isRoot[node] ? 7 : radius(node)) + 3;
      const covers = plan.isRoot[node] ? taken.slice(dots.length) : taken;
      const place = [[x + gap, y - 7], [x - gap - length, y - 7], [x - length / 2, y - gap - 14], [x - length / 2, y + gap]].find(([left, top]) =>
        left >= 0 && left + length <= width && top >= 0 && top + 14 <= height
        && covers.every(([ax, ay, across, down]) => left > ax + across + 2 || ax > left + length + 2 || top > ay + down || ay > top + 14));
      if (place) {
        taken.push([place[0] - 4, place[1], length + 8, 14]);
        pen.fillStyle = plan.isConnected[node] || plan.isRoot[node] ? INK : '#66737f';
        pen.strokeText(text, place[0], place[1] + 11);
        pen.fillText(text, place[0], place[1] + 11);
      }
    }
  }

  function drawScale() {
    const most = Math.min(140, width / 4) / view.scale * plan.kilometres;
    const power = 10 ** Math.floor(Math.log10(most));
    const length = power * [5, 2, 1].find(step => step * power <= most * 1.0001);
    const text = length < 1 ? `${amount(length * 1000)} m` : `${amount(length)} km`;
    pen.fillStyle = '#52606d';
    pen.fillRect(8, height - 10, length / plan.kilometres * view.scale, 2);
    pen.strokeText(text, 8, height - 16);
    pen.fillText(text, 8, height - 16);
  }

  const visible = plan.byRank.filter(node => !sides(screenX(node), screenY(node)));
  const sites = visible.filter(node => plan.isSite[node]);
  // The width of the square that each node has to itself, in the parts of the map that have any.
  const CELL = 80, cellOf = node => Math.floor(plan.x[node] * view.scale / CELL) * 1e7 + Math.floor(plan.y[node] * view.scale / CELL);
  const roomOf = nodes => CELL * Math.sqrt((new Set(nodes.map(cellOf)).size || 1) / (nodes.length || 1));
  const room = roomOf(sites), sparse = roomOf(visible) > 35;
  const size = Math.min(1.3, width / 400, Math.max(0.14, room / 48));
  const radius = node => size * (!plan.isSite[node] ? 2.2 : plan.topWorth ? 3.5 + 6.5 * Math.sqrt(plan.worth[node] / plan.topWorth) : 6);
  const bold = Math.max(room < 6 ? 0.8 : 1.4, 2.1 * size);

  pen.lineCap = pen.lineJoin = 'round';
  stroke(null, plan.from.length > 2.5 * plan.x.length ? '#e2e7ec' : '#cfd6dd', room < 12 ? 0.6 : 1);
  drawArrows(plan.arcs, '#aab4be', 8);
  stroke(plan.blamedLinks, BLAMED, 9);
  for (const node of plan.blamedNodes) disc(node, 14, BLAMED);
  stroke(chosen?.links ?? [], CHOSEN, bold + 8);
  stroke(plan.closed, FORBIDDEN, 1.5, [1, 4]);
  stroke(plan.existing, EXISTING, 1, [6, 6]);
  stroke(plan.used.filter(link => plan.isExisting[link]), EXISTING, 1.3 * bold, [6, 6]);
  stroke(plan.built, INK, bold);
  stroke(plan.fresh, FRESH, bold + 0.7);
  drawArrows(plan.used.filter(link => plan.isArc[link]), INK, 11);
  if (chosen?.node !== undefined) disc(chosen.node, radius(chosen.node) + 8, CHOSEN);

  const isMarked = node => plan.isRoot[node] || plan.isOpened[node] || plan.isForbidden[node];
  // Dots closer than a few pixels would only hide the network.
  for (const node of (sparse ? visible : room > 3 ? sites : []).filter(node => !isMarked(node)).reverse()) {
    const colour = plan.colour[node] ?? (plan.isSite[node] && !plan.clusters.length ? SITE : QUIET);
    if (plan.isConnected[node]) disc(node, radius(node), colour, room > 12 && '#fff', 0.8 * Math.min(1, size));
    else if (room > 12) disc(node, 0.9 * radius(node), '#fff', colour, Math.max(0.7, 1.5 * Math.min(1, size)));
    else disc(node, 0.7 * radius(node), '#b8c2cc');
  }
  const marked = visible.filter(isMarked).reverse(), roots = visible.filter(node => plan.isRoot[node]);
  for (const node of marked) drawMark(node, (plan.isRoot[node] ? roots : marked).length <= 30 ? 6 : Math.max(2, 0.8 * radius(node)));

  const others = (visible.length <= 60 ? visible : sites).filter(node => !plan.isRoot[node]);
  const labelled = others.slice(0, room > 45 ? 80 : room > 25 ? Math.round(width / 30) : 0);
  // The names of a whole grid of roots would hide the network.
  drawLabels((roots.length <= 30 ? roots : []).concat(labelled), labelled.length ? sites : []);
  if (plan.kilometres > 0) drawScale();
  return visible.length;
}
