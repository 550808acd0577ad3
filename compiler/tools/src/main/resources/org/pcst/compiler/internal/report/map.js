// Draws the network on a canvas. Only what is in view is drawn, in one path for each colour.
(() => {
  'use strict';
  const data = JSON.parse(document.getElementById('network').textContent);
  const { x, y } = data;
  const count = x.length;
  const box = document.getElementById('map');
  const canvas = box.querySelector('canvas');
  const tip = document.getElementById('tip');
  const pen = canvas.getContext('2d');
  const INK = '#1f2933';
  const EXISTING = '#0b8a6a', FORBIDDEN = '#c92a2a', OPENED = '#c2570c';
  const roots = new Set(data.roots), opened = new Set(data.opened), forbidden = new Set(data.forbidden);
  const isSource = node => roots.has(node) || opened.has(node);
  const LARGE = count > 3000;
  const largest = values => values.reduce((a, b) => Math.max(a, b), 0);

  const colours = new Array(count).fill('#2470bc');
  const clusterNames = new Map();
  for (const [name, colour, members] of data.clusters) {
    for (const node of members) {
      if (!clusterNames.has(node)) {
        colours[node] = colour;
        clusterNames.set(node, []);
      }
      clusterNames.get(node).push(name);
    }
  }
  const worth = largest(data.profit) > 0 ? data.profit : data.penalty;
  const topWorth = largest(worth) || 1;
  const matters = node => worth[node] > 0 || data.required[node];
  const rank = node => (isSource(node) ? 4 : 0) + 2 * data.required[node] + data.connected[node] * 0.05 + worth[node] / topWorth;
  const byRank = [...x.keys()].sort((a, b) => rank(b) - rank(a));

  let width = 0, height = 0, scale = 1, left = 0, top = 0, pending = false;
  const screenX = node => (x[node] - left) * scale;
  const screenY = node => (y[node] - top) * scale;

  function fit() {
    const across = largest(x), down = largest(y);
    scale = Math.min((width - 160) / (across || 1), (height - 60) / (down || 1));
    scale = Math.max(scale, 1e-5);
    left = across / 2 - width / 2 / scale;
    top = down / 2 - height / 2 / scale;
    redraw();
  }

  function zoom(factor, atX, atY) {
    const next = Math.min(Math.max(scale * factor, 1e-5), 1e3);
    left += atX / scale - atX / next;
    top += atY / scale - atY / next;
    scale = next;
    redraw();
  }

  function redraw() {
    if (!pending) {
      pending = true;
      requestAnimationFrame(draw);
    }
  }

  function strokeLinks(ends, colour, thickness, dashes = []) {
    pen.setLineDash(dashes);
    pen.strokeStyle = colour;
    pen.lineWidth = thickness;
    pen.beginPath();
    for (let i = 0, drawn = 0; i < ends.length; i += 2) {
      const ax = screenX(ends[i]), ay = screenY(ends[i]), bx = screenX(ends[i + 1]), by = screenY(ends[i + 1]);
      if (Math.max(ax, bx) >= 0 && Math.min(ax, bx) <= width && Math.max(ay, by) >= 0 && Math.min(ay, by) <= height) {
        pen.moveTo(ax, ay);
        pen.lineTo(bx, by);
        // Browsers stroke many short paths much faster than one long one.
        if (++drawn % 64 === 0) {
          pen.stroke();
          pen.beginPath();
        }
      }
    }
    pen.stroke();
    pen.setLineDash([]);
  }

  // An arrowhead sits past the middle, so that those of opposite arcs do not cover each other.
  function drawArrows(ends, colour, length) {
    pen.fillStyle = colour;
    for (let i = 0; i < ends.length; i += 2) {
      const dx = screenX(ends[i + 1]) - screenX(ends[i]), dy = screenY(ends[i + 1]) - screenY(ends[i]);
      const atX = screenX(ends[i]) + 0.65 * dx, atY = screenY(ends[i]) + 0.65 * dy, part = length / Math.hypot(dx, dy);
      if (part < 0.5 && atX >= 0 && atX <= width && atY >= 0 && atY <= height) {
        pen.beginPath();
        pen.moveTo(atX, atY);
        pen.lineTo(atX - part * (dx + 0.45 * dy), atY - part * (dy - 0.45 * dx));
        pen.lineTo(atX - part * (dx - 0.45 * dy), atY - part * (dy + 0.45 * dx));
        pen.fill();
      }
    }
  }

  function drawLinks(size, crowded) {
    const bold = Math.max(1.3, 1.9 * size);
    strokeLinks(data.edges, data.edges.length > 5 * count && !LARGE ? '#e9edf1' : '#d3dae1', crowded ? 0.6 : 1);
    drawArrows(data.arcs, '#aab4be', 8);
    strokeLinks(data.closed, FORBIDDEN, 1.5, [1, 4]);
    strokeLinks(data.existing, EXISTING, 1, [6, 6]);
    strokeLinks(data.kept, EXISTING, 1.3 * bold, [6, 6]);
    strokeLinks(data.built, crowded ? '#174a80' : INK, bold);
    drawArrows(data.treeArcs, INK, 11);
  }

  // A square for a root, a diamond for an opened node, and a cross for a forbidden one.
  function drawMark(node, half) {
    pen.save();
    pen.translate(screenX(node), screenY(node));
    if (!roots.has(node)) pen.rotate(Math.PI / 4);
    if (forbidden.has(node)) {
      pen.fillStyle = FORBIDDEN;
      pen.fillRect(-half - 1, -1, 2 * half + 2, 2);
      pen.fillRect(-1, -half - 1, 2, 2 * half + 2);
    } else {
      pen.fillStyle = roots.has(node) ? INK : OPENED;
      pen.strokeStyle = '#fff';
      pen.lineWidth = half / 4;
      pen.fillRect(-half, -half, 2 * half, 2 * half);
      pen.strokeRect(-half, -half, 2 * half, 2 * half);
    }
    pen.restore();
  }

  function draw() {
    pending = false;
    const ratio = window.devicePixelRatio || 1;
    pen.setTransform(ratio, 0, 0, ratio, 0, 0);
    pen.clearRect(0, 0, width, height);
    pen.lineCap = 'round';
    const visible = byRank.filter(node => screenX(node) > -20 && screenX(node) < width + 20 && screenY(node) > -20 && screenY(node) < height + 20);
    const size = Math.min(1.3, Math.max(0.1, 14 / Math.sqrt(visible.length || 1)));
    const radius = node => size * (matters(node) ? 3 + 7 * Math.sqrt(worth[node] / topWorth) : 2.2);
    const crowded = visible.length > 6000;
    drawLinks(size, crowded);
    for (let i = visible.length - 1; i >= 0; i--) {
      const node = visible[i];
      if (crowded && !(data.connected[node] && matters(node))) continue;
      pen.beginPath();
      pen.arc(screenX(node), screenY(node), radius(node), 0, 2 * Math.PI);
      pen.fillStyle = data.connected[node] ? colours[node] : '#fff';
      pen.fill();
      if (!crowded) {
        pen.strokeStyle = data.connected[node] ? '#fff' : colours[node];
        pen.lineWidth = (data.connected[node] ? 0.8 : 1.5) * Math.min(1, size);
        pen.stroke();
      }
    }
    const marked = visible.filter(node => isSource(node) || forbidden.has(node));
    for (const node of marked) drawMark(node, marked.length > 100 && !roots.has(node) ? 3 : 6);
    drawLabels(visible.length > 400 ? visible.filter(isSource).slice(0, 100) : visible, radius);
    drawScale();
    box.dataset.drawn = visible.length;
  }

  function drawLabels(nodes, radius) {
    const taken = [];
    pen.font = '12px system-ui, sans-serif';
    pen.lineJoin = 'round';
    pen.lineWidth = 3;
    pen.strokeStyle = '#fff';
    for (const node of nodes) {
      const text = data.name[node].slice(0, 32);
      const atX = screenX(node) + Math.max(radius(node), isSource(node) ? 7 : 0) + 3, atY = screenY(node) + 4;
      const length = pen.measureText(text).width;
      if (taken.every(([ax, ay, al]) => atX > ax + al + 14 || ax > atX + length + 14 || Math.abs(ay - atY) > 16)) {
        taken.push([atX, atY, length]);
        pen.fillStyle = data.connected[node] ? INK : '#7b8794';
        pen.strokeText(text, atX, atY);
        pen.fillText(text, atX, atY);
      }
    }
  }

  function drawScale() {
    if (data.kilometres > 0) {
      const most = 140 / scale * data.kilometres;
      const power = 10 ** Math.floor(Math.log10(most));
      const length = power * [5, 2, 1].find(step => step * power <= most * 1.0001);
      pen.fillStyle = '#52606d';
      pen.fillRect(4, height - 8, length / data.kilometres * scale, 2);
      pen.fillText(length < 1 ? `${Math.round(length * 1000)} m` : `${length} km`, 4, height - 14);
    }
  }

  function describeNode(atX, atY) {
    let best = -1, least = 12;
    for (let node = 0; node < count; node++) {
      const distance = Math.hypot(screenX(node) - atX, screenY(node) - atY);
      if (distance < least) [best, least] = [node, distance];
    }
    if (best < 0) return '';
    const state = roots.has(best) ? 'root' : opened.has(best) ? 'opened' : forbidden.has(best) ? 'forbidden' : data.connected[best] ? 'connected' : 'left out';
    const numbers = ['profit', 'penalty', 'cost'].filter(key => data[key][best] > 0).map(key => `${key} ${data[key][best].toLocaleString('en')}`);
    return [data.name[best], state + (data.required[best] ? ', required' : ''), numbers.join(', '), data.notes[best], (clusterNames.get(best) || []).join(', ')].filter(Boolean).join('\n');
  }

  function describeLink(atX, atY) {
    for (let i = 0; i < data.tree.length; i += 2) {
      const a = data.tree[i], b = data.tree[i + 1];
      const dx = screenX(b) - screenX(a), dy = screenY(b) - screenY(a), px = atX - screenX(a), py = atY - screenY(a);
      const along = Math.max(0, Math.min(1, (px * dx + py * dy) / (dx * dx + dy * dy || 1)));
      if (Math.hypot(px - along * dx, py - along * dy) < 5) {
        return [`${data.name[a]} \u2013 ${data.name[b]}`, `cost ${data.treeCost[i / 2].toLocaleString('en')}`, data.treeNotes[i / 2]].filter(Boolean).join('\n');
      }
    }
    return '';
  }

  let grabbed = null;
  canvas.addEventListener('pointerdown', event => {
    grabbed = event;
    if (event.isTrusted) canvas.setPointerCapture(event.pointerId);
  });
  for (const type of ['pointerup', 'pointercancel']) canvas.addEventListener(type, () => { grabbed = null; });
  canvas.addEventListener('pointerleave', () => { tip.hidden = true; });
  canvas.addEventListener('pointermove', event => {
    if (grabbed) {
      left -= (event.clientX - grabbed.clientX) / scale;
      top -= (event.clientY - grabbed.clientY) / scale;
      grabbed = event;
      tip.hidden = true;
      redraw();
      return;
    }
    tip.textContent = describeNode(event.offsetX, event.offsetY) || describeLink(event.offsetX, event.offsetY);
    tip.hidden = !tip.textContent;
    tip.style.left = `${Math.min(event.offsetX + 14, width - tip.offsetWidth)}px`;
    tip.style.top = `${Math.min(event.offsetY + 14, height - tip.offsetHeight)}px`;
  });
  canvas.addEventListener('wheel', event => {
    event.preventDefault();
    zoom(Math.exp(-event.deltaY * (event.deltaMode ? 0.05 : 0.002)), event.offsetX, event.offsetY);
  }, { passive: false });
  document.getElementById('in').onclick = () => zoom(1.6, width / 2, height / 2);
  document.getElementById('out').onclick = () => zoom(1 / 1.6, width / 2, height / 2);
  document.getElementById('fit').onclick = fit;

  function resize() {
    [width, height] = [box.clientWidth, box.clientHeight];
    canvas.width = width * (window.devicePixelRatio || 1);
    canvas.height = height * (window.devicePixelRatio || 1);
    fit();
    draw();
  }
  window.addEventListener('resize', resize);
  resize();
})();
