// The map: a graph on a canvas, with its labels above it, that can be dragged and zoomed.
'use strict';
const map = (() => {
  const BLUE = '#0072b2', ORANGE = '#d55e00', INK = '#1d2733', GREY = '#9aa6b2', PALE_RED = '#ffb8b2';
  const MARGIN = 44, MOST_LABELS = 250, LABEL_HEIGHT = 16, MOST_ARROWS = 400, LARGEST_RADIUS = 15;
  const frame = byId('map');
  const canvas = byId('canvas');
  const pen = canvas.getContext('2d');
  // The edges are the slow part, and stay the same from step to step.
  const backdrop = byId('backdrop');
  let drawing, step, spacing, edgesDrawn, pending;
  const view = { x: 0, y: 0, scale: 1 };

  const screenX = v => (drawing.x[v] - view.x) * view.scale + frame.clientWidth / 2;
  const screenY = v => (drawing.y[v] - view.y) * view.scale + frame.clientHeight / 2;
  const everyVertex = () => drawing.labels.map((_, v) => v);

  // Neighbouring colours get hues far apart, by the golden angle.
  const paint = colour => `hsl(${(205 + colour * 137.508) % 360} 72% ${[70, 61, 82][Math.floor(colour / 5) % 3]}%)`;

  // The usual distance from a vertex to its nearest neighbour, which sets the size of the dots.
  function spacingOf({ x, y, edges }) {
    const nearest = x.map(() => Infinity);
    for (let i = 0; i < edges.length; i += 2) {
      const length = Math.hypot(x[edges[i]] - x[edges[i + 1]], y[edges[i]] - y[edges[i + 1]]) || Infinity;
      for (const v of [edges[i], edges[i + 1]]) nearest[v] = Math.min(nearest[v], length);
    }
    const known = nearest.filter(Number.isFinite).sort((a, b) => a - b);
    return known[Math.floor(known.length / 3)] ?? 1e5 / Math.sqrt(x.length);
  }

  function fit(vertices) {
    const [left, right, top, bottom] = [drawing.x, drawing.y].flatMap(values =>
      [Math.min, Math.max].map(pick => vertices.reduce((best, v) => pick(best, values[v]), values[vertices[0]])));
    const room = vertices.length < drawing.x.length ? 4 * spacing : 1;
    view.x = (left + right) / 2;
    view.y = (top + bottom) / 2;
    view.scale = Math.min((frame.clientWidth - 2 * MARGIN) / (right - left + room), (frame.clientHeight - 2 * MARGIN) / (bottom - top + room));
    edgesDrawn = false;
  }

  function cleared(target) {
    target.width = frame.clientWidth * devicePixelRatio;
    target.height = frame.clientHeight * devicePixelRatio;
    const context = target.getContext('2d');
    context.scale(devicePixelRatio, devicePixelRatio);
    return context;
  }

  function drawBackdrop(x, y, inView, radius) {
    const lines = cleared(backdrop);
    lines.fillStyle = PALE_RED;
    for (const v of drawing.marked) {
      lines.beginPath();
      lines.arc(x[v], y[v], radius * 1.5 + 4, 0, 2 * Math.PI);
      lines.fill();
    }
    const { edges } = drawing;
    lines.strokeStyle = edges.length > 12 * x.length ? '#e3e8ed' : '#b4bec8';
    // Short paths of thin lines are far quicker to draw than one long path.
    for (let i = 0; i < edges.length;) {
      lines.beginPath();
      for (const end = Math.min(edges.length, i + 200); i < end; i += 2) {
        if (inView[edges[i]] || inView[edges[i + 1]]) {
          lines.moveTo(x[edges[i]], y[edges[i]]);
          lines.lineTo(x[edges[i + 1]], y[edges[i + 1]]);
        }
      }
      lines.stroke();
    }
    edgesDrawn = true;
  }

  function disc(x, y, radius, fill, stroke, width) {
    pen.beginPath();
    pen.arc(x, y, radius, 0, 2 * Math.PI);
    pen.fillStyle = fill ?? 'transparent';
    pen.fill();
    if (stroke) {
      Object.assign(pen, { strokeStyle: stroke, lineWidth: width });
      pen.stroke();
    }
  }

  function drawVertex(v, x, y, radius) {
    const held = step.state[v], wanted = drawing.target[v];
    if (drawing.colours) {
      disc(x, y, radius, held < 0 ? '#fff' : paint(held), held < 0 || radius > 4 ? paint(wanted) : null, radius * 0.4);
    } else if (held >= 0 && wanted >= 0 && radius < 2.5) {
      // From afar, the tokens that are already in place would hide the others.
      disc(x, y, radius, GREY);
    } else if (held >= 0 || wanted >= 0) {
      disc(x, y, radius, held < 0 ? '#fff' : BLUE, wanted >= 0 ? ORANGE : null, radius * 0.33);
    } else if (radius > 2) {
      disc(x, y, radius * 0.85, '#fff', '#6b7885', 1);
    }
    if (step.movers.has(v) && (drawing.colours || radius > 2)) disc(x, y, radius * 1.3 + 0.5, null, INK, Math.min(2, radius / 3));
  }

  function drawArrow(fromX, fromY, toX, toY, radius) {
    const angle = Math.atan2(toY - fromY, toX - fromX);
    const along = (distance, turn = 0) => [toX - distance * Math.cos(angle + turn), toY - distance * Math.sin(angle + turn)];
    const tip = radius * 1.4, head = Math.max(5, radius * 0.8);
    Object.assign(pen, { strokeStyle: BLUE, fillStyle: BLUE, lineWidth: Math.max(1, radius / 6) });
    pen.beginPath();
    pen.moveTo(fromX + radius * Math.cos(angle), fromY + radius * Math.sin(angle));
    pen.lineTo(...along(tip + head / 2));
    pen.stroke();
    pen.beginPath();
    [along(tip), ...[-1, 1].map(side => along(tip + head, side * 0.45 * head / (tip + head)))].forEach(point => pen.lineTo(...point));
    pen.fill();
  }

  // Each label takes the first free place around its vertex, or is left out. Those that matter go first.
  function drawLabels(visible, x, y, radius) {
    const layer = byId('labels');
    layer.replaceChildren();
    const marked = new Set(drawing.marked);
    const rank = v => marked.has(v) ? 0 : step.movers.has(v) ? 1 : 2;
    const roomy = radius >= 9;
    const boxes = [];
    const dots = visible.length > 2000 ? [] : visible.map(v => [x[v] - radius, y[v] - radius, 2 * radius, 2 * radius]);
    const meet = (a, b) => a[0] < b[0] + b[2] && b[0] < a[0] + a[2] && a[1] < b[1] + b[3] && b[1] < a[1] + a[3];
    pen.font = getComputedStyle(layer).font;
    const write = (text, kind, places) => {
      const width = pen.measureText(text).width + 4;
      const box = places(width).map(([left, top]) => [left, top, width, LABEL_HEIGHT]).find(place =>
        place[0] >= 0 && place[0] + width <= frame.clientWidth && !boxes.some(other => meet(place, other))
        && (kind.includes('inside') || !dots.some(dot => meet(place, dot))));
      if (box) {
        boxes.push(box);
        Object.assign(append(layer, 'span', text, kind).style, { left: `${box[0] + 2}px`, top: `${box[1]}px` });
      }
      return box;
    };
    const wanted = visible.filter(v => rank(v) === 0 || visible.length <= 3 * MOST_LABELS).sort((a, b) => rank(a) - rank(b));
    for (const v of wanted.slice(0, MOST_LABELS)) {
      const inside = width => roomy && width <= 2 * radius + 2 ? [[x[v] - width / 2, y[v] - LABEL_HEIGHT / 2]] : [];
      const gap = radius * 1.35 + 1;
      const beside = width => [[x[v] - width / 2, y[v] + gap], [x[v] - width / 2, y[v] - gap - LABEL_HEIGHT],
        [x[v] + gap, y[v] - LABEL_HEIGHT / 2], [x[v] - gap - width, y[v] - LABEL_HEIGHT / 2]];
      const kind = !drawing.colours && step.state[v] >= 0 ? 'token' : '';
      if (drawing.colours && step.state[v] >= 0) write(drawing.colours[step.state[v]], 'inside', inside);
      if (drawing.colours || !write(drawing.labels[v], `${kind} inside`, inside)) write(drawing.labels[v], kind, beside);
    }
  }

  function render() {
    pending = false;
    const x = everyVertex().map(screenX), y = everyVertex().map(screenY);
    const inView = x.map((_, v) => x[v] > -MARGIN && y[v] > -MARGIN && x[v] < frame.clientWidth + MARGIN && y[v] < frame.clientHeight + MARGIN);
    const visible = everyVertex().filter(v => inView[v]);
    const radius = Math.max(x.length > 5000 ? 1.3 : 2.5, Math.min(LARGEST_RADIUS, 0.36 * spacing * view.scale));
    if (!edgesDrawn) drawBackdrop(x, y, inView, radius);
    cleared(canvas);
    for (const [vertices, dashes] of [[drawing.fenced, [5, 4]], [drawing.frozen, []]]) {
      pen.setLineDash(dashes);
      Object.assign(pen, { strokeStyle: INK, lineWidth: 2 });
      vertices.forEach(v => pen.strokeRect(x[v] - 1.5 * radius, y[v] - 1.5 * radius, 3 * radius, 3 * radius));
    }
    visible.forEach(v => drawVertex(v, x[v], y[v], radius));
    const jumps = step.jumps.filter(([from, to]) => inView[from] && inView[to]);
    if (jumps.length <= MOST_ARROWS) jumps.forEach(([from, to]) => drawArrow(x[from], y[from], x[to], y[to], radius));
    drawLabels(visible, x, y, radius);
  }

  function viewChanged() {
    edgesDrawn = false;
    if (drawing && !pending) requestAnimationFrame(render);
    pending = true;
  }

  // The point at this offset from the centre stays where it is.
  function zoom(factor, offsetX = 0, offsetY = 0) {
    view.x += offsetX / view.scale * (1 - 1 / factor);
    view.y += offsetY / view.scale * (1 - 1 / factor);
    view.scale *= factor;
  }

  frame.onwheel = event => {
    event.preventDefault();
    const { left, top, width, height } = frame.getBoundingClientRect();
    zoom(event.deltaY < 0 ? 1.25 : 0.8, event.clientX - left - width / 2, event.clientY - top - height / 2);
    viewChanged();
  };
  let grip = null;
  frame.onpointerdown = event => { grip = event; };
  addEventListener('pointerup', () => { grip = null; });
  addEventListener('pointermove', event => {
    if (!grip) return;
    view.x -= (event.clientX - grip.clientX) / view.scale;
    view.y -= (event.clientY - grip.clientY) / view.scale;
    grip = event;
    viewChanged();
  });
  addEventListener('resize', viewChanged);
  const button = (id, change) => { byId(id).onclick = () => { change(); edgesDrawn = false; render(); }; };
  button('zoom-in', () => zoom(2));
  button('zoom-out', () => zoom(0.5));
  button('fit', () => fit(everyVertex()));

  return {
    paint,
    // A step has what each vertex holds, the vertices that have just changed, and the jumps between them.
    show(chosen, shownStep) {
      if (chosen !== drawing) {
        drawing = chosen;
        spacing = spacingOf(drawing);
        fit(drawing.marked.length ? drawing.marked : everyVertex());
      }
      step = shownStep;
      render();
    },
  };
})();
