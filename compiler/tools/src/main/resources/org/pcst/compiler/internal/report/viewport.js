// The part of a map that is in view, moved by mouse, wheel, keys and fingers.
function createViewport(surface, { changed, pointed, tapped }) {
  const view = { width: 0, height: 0, scale: 1, left: 0, top: 0, home: 1 };
  view.x = x => (x - view.left) * view.scale;
  view.y = y => (y - view.top) * view.scale;

  function moved() {
    // Until the map is zoomed in, a finger that moves up or down scrolls the page.
    surface.style.touchAction = view.scale > 1.05 * view.home ? 'none' : 'pan-y';
    changed();
  }

  // Returns the box of some points, given as x and y in turn.
  view.boxOf = points => {
    const box = { left: Infinity, right: -Infinity, top: Infinity, bottom: -Infinity };
    for (let i = 0; i < points.length; i += 2) {
      box.left = Math.min(box.left, points[i]);
      box.right = Math.max(box.right, points[i]);
      box.top = Math.min(box.top, points[i + 1]);
      box.bottom = Math.max(box.bottom, points[i + 1]);
    }
    return box;
  };

  view.scaleFor = (box, margin) => Math.max(1e-7, Math.min(1,
    (view.width - 2 * margin) / (box.right - box.left || 1), (view.height - 64) / (box.bottom - box.top || 1)));

  view.centre = (box, scale) => {
    view.scale = scale;
    view.left = (box.left + box.right - view.width / scale) / 2;
    view.top = (box.top + box.bottom - view.height / scale) / 2;
    moved();
  };

  view.zoom = (factor, atX = view.width / 2, atY = view.height / 2) => {
    const next = Math.min(Math.max(view.scale * factor, view.home / 8), 10);
    view.left += atX / view.scale - atX / next;
    view.top += atY / view.scale - atY / next;
    view.scale = next;
    moved();
  };

  function pan(across, down) {
    view.left -= across / view.scale;
    view.top -= down / view.scale;
    moved();
  }

  const fingers = new Map();
  let travelled = 0;
  const at = event => {
    const box = surface.getBoundingClientRect();
    return [event.clientX - box.left, event.clientY - box.top];
  };
  surface.addEventListener('pointerdown', event => {
    travelled = fingers.size ? Infinity : 0;
    fingers.set(event.pointerId, at(event));
    if (event.isTrusted) surface.setPointerCapture(event.pointerId);
  });
  surface.addEventListener('pointermove', event => {
    const [x, y] = at(event), last = fingers.get(event.pointerId);
    if (!last) return pointed(x, y);
    fingers.set(event.pointerId, [x, y]);
    const other = [...fingers].find(([id]) => id !== event.pointerId)?.[1];
    travelled += Math.hypot(x - last[0], y - last[1]);
    pan((x - last[0]) / fingers.size, (y - last[1]) / fingers.size);
    if (other) {
      const apart = point => Math.max(1, Math.hypot(point[0] - other[0], point[1] - other[1]));
      view.zoom(apart([x, y]) / apart(last), (x + other[0]) / 2, (y + other[1]) / 2);
    }
  });
  surface.addEventListener('pointerup', event => {
    if (fingers.delete(event.pointerId) && travelled < 8) tapped(...at(event), event.pointerType === 'touch');
  });
  surface.addEventListener('pointercancel', event => fingers.delete(event.pointerId));
  surface.addEventListener('pointerleave', () => pointed(-Infinity, -Infinity));
  surface.addEventListener('wheel', event => {
    event.preventDefault();
    view.zoom(Math.exp(-event.deltaY * (event.deltaMode ? 0.05 : 0.002)), ...at(event));
  }, { passive: false });
  surface.addEventListener('keydown', event => {
    const step = { ArrowLeft: [60, 0], ArrowRight: [-60, 0], ArrowUp: [0, 60], ArrowDown: [0, -60] }[event.key];
    if (step) {
      event.preventDefault();
      pan(...step);
    }
  });
  return view;
}
