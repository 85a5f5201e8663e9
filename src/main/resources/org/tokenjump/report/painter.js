// Paints a plan on a canvas, for the screen and for paper. Labels are part of the picture, so they stay with their vertices.
'use strict';
const THEMES = {
  light: { paper: '#fff', ink: '#1d2733', grey: '#9aa6b2', edge: '#b4bec8', denseEdge: '#e3e8ed', token: '#0072b2', target: '#d55e00', marked: '#ffb8b2' },
  dark: { paper: '#1a222b', ink: '#e3e8ed', grey: '#6b7885', edge: '#4a5866', denseEdge: '#27313c', token: '#2f8fd0', target: '#f08a3c', marked: '#8c2f29' },
};

// Neighbouring colours get hues far apart, by the golden angle. Those whose hues come close differ in lightness or saturation.
const paintOf = colour => `hsl(${(205 + colour * 137.508) % 360} ${[78, 42][Math.floor(colour / 21) % 2]}% ${[72, 62, 84][Math.floor(colour / 7) % 3]}%)`;

function penOn(canvas, { width, height }, density) {
  Object.assign(canvas, { width: width * density, height: height * density });
  const pen = canvas.getContext('2d');
  pen.scale(density, density);
  return Object.assign(pen, { font: '12px system-ui, sans-serif', textAlign: 'center', textBaseline: 'middle', lineJoin: 'round' });
}

// A view is the point in its middle, its scale, its width and its height. A scene is a step, and perhaps a chosen vertex or colour.
function painterOf(plan) {
  const MARGIN = 40, MOST_LABELS = 300, LABEL_HEIGHT = 14, MOST_ARROWS = 400, LARGEST_RADIUS = 15, ROOMY = 9, NEIGHBOURS = 40;
  const { colours, edges, labels } = plan;
  const onMap = plan.x.map((_, v) => v);
  const isOnMap = v => v !== null && v < onMap.length;

  // The usual distance from a vertex to its nearest neighbour sets the size of the dots.
  const nearest = onMap.map(() => Infinity);
  for (let i = 0; i < edges.length; i += 2) {
    const length = Math.hypot(plan.x[edges[i]] - plan.x[edges[i + 1]], plan.y[edges[i]] - plan.y[edges[i + 1]]) || Infinity;
    for (const v of [edges[i], edges[i + 1]]) nearest[v] = Math.min(nearest[v], length);
  }
  const known = nearest.filter(Number.isFinite).sort((a, b) => a - b);
  const spacing = known[Math.floor(known.length / 3)] ?? 1e5 / Math.sqrt(onMap.length);

  function fit(vertices, width, height) {
    const shown = vertices.some(isOnMap) ? vertices.filter(isOnMap) : onMap;
    const [left, right, top, bottom] = [plan.x, plan.y].flatMap(values =>
      [Math.min, Math.max].map(pick => shown.reduce((best, v) => pick(best, values[v]), values[shown[0]])));
    const room = shown.length < onMap.length ? 4 * spacing : 1;
    const scale = Math.min((width - 2 * MARGIN) / (right - left + room), (height - 2.5 * MARGIN) / (bottom - top + room));
    return { x: (left + right) / 2, y: (top + bottom) / 2, scale: Math.min(32, scale), width, height };
  }

  // Returns where the dots stand. Those that would hide one another, as on one tower, stand side by side on a spiral.
  function project(view) {
    const x = plan.x.map(own => (own - view.x) * view.scale + view.width / 2);
    const y = plan.y.map(own => (own - view.y) * view.scale + view.height / 2);
    const inView = onMap.map(v => x[v] > -MARGIN && y[v] > -MARGIN && x[v] < view.width + MARGIN && y[v] < view.height + MARGIN);
    const visible = onMap.filter(v => inView[v]);
    // Real sites come in clusters, whose spacing would keep the dots small however much room the view has.
    const room = Math.max(spacing * view.scale, plan.isPlaced ? 0.3 * Math.sqrt(view.width * view.height / (1 + visible.length)) : 0);
    const radius = Math.max(onMap.length > 5000 ? 1.3 : 2.5, Math.min(LARGEST_RADIUS, 0.36 * room));
    const widest = Math.max(0, ...(colours ?? []).slice(0, 1000).map(name => name.length)) * 3.6 + 5;
    const reach = radius >= ROOMY && widest <= 0.8 * room ? Math.max(radius, Math.min(widest, 60)) : radius;
    const taken = new Map();
    for (const v of plan.isPlaced ? onMap : []) {
      const spot = [plan.x[v], plan.y[v]].map(own => Math.round(own * view.scale / (2 * radius))).join();
      const earlier = taken.get(spot) ?? 0;
      taken.set(spot, earlier + 1);
      const distance = earlier && 1.3 * Math.sqrt(earlier + 2.5);
      x[v] += distance * reach * Math.cos(earlier * 2.4);
      y[v] += distance * radius * Math.sin(earlier * 2.4);
    }
    return { x, y, radius, reach, inView, visible, width: view.width, height: view.height };
  }

  // A dot is drawn out sideways where that lets it hold the name of its colour.
  function dot(pen, { x, y, radius, reach }, v, size, fill, stroke, lineWidth) {
    const [across, up] = [reach + (size - 1) * radius, size * radius];
    pen.beginPath();
    pen.roundRect(x[v] - across, y[v] - up, 2 * across, 2 * up, up);
    Object.assign(pen, { fillStyle: fill ?? 'transparent', strokeStyle: stroke ?? 'transparent', lineWidth }).fill();
    if (stroke) pen.stroke();
  }

  function paintEdges(pen, dots, theme) {
    const { x, y, radius, inView } = dots;
    plan.marked.filter(isOnMap).forEach(v => dot(pen, dots, v, 1.5 + 4 / radius, theme.marked));
    Object.assign(pen, { strokeStyle: edges.length > 12 * x.length ? theme.denseEdge : theme.edge, lineWidth: 1 });
    // Short paths of thin lines are far quicker to draw than one long path.
    for (let i = 0; i < edges.length;) {
      pen.beginPath();
      for (const end = Math.min(edges.length, i + 200); i < end; i += 2) {
        if (inView[edges[i]] || inView[edges[i + 1]]) {
          pen.moveTo(x[edges[i]], y[edges[i]]);
          pen.lineTo(x[edges[i + 1]], y[edges[i + 1]]);
        }
      }
      pen.stroke();
    }
    if (plan.unplaced.length) {
      const top = y[plan.unplaced[0]] - radius - 20;
      Object.assign(pen, { fillStyle: theme.grey, globalAlpha: 0.25 }).fillRect(0, top, dots.width, Math.max(0, dots.height - top));
      Object.assign(pen, { fillStyle: theme.ink, globalAlpha: 1 }).fillText('Not on the map: these have no usable coordinates', dots.width / 2, top + 10);
    }
  }

  function paintVertex(pen, dots, v, held, theme) {
    const { radius } = dots;
    const wanted = plan.target[v];
    if (colours) {
      dot(pen, dots, v, 1, held < 0 ? theme.paper : paintOf(held), held >= 0 && radius <= 4 ? null : wanted < 0 ? theme.grey : paintOf(wanted), radius * 0.35);
    } else if (held >= 0 && wanted >= 0 && radius < 2.5) {
      // From afar, the tokens that are already in place would hide the others.
      dot(pen, dots, v, 1, theme.grey);
    } else if (held >= 0 || wanted >= 0) {
      dot(pen, dots, v, 1, held < 0 ? theme.paper : theme.token, wanted >= 0 ? theme.target : null, radius * 0.33);
    } else if (radius > 2) {
      dot(pen, dots, v, 0.85, theme.paper, theme.grey, 1);
    }
  }

  function paintArrow(pen, { x, y, radius, reach }, from, to, colour) {
    const angle = Math.atan2(y[to] - y[from], x[to] - x[from]);
    const along = (distance, turn = 0) => [x[to] - distance * Math.cos(angle + turn), y[to] - distance * Math.sin(angle + turn)];
    const rim = Math.hypot(reach * Math.cos(angle), radius * Math.sin(angle));
    const tip = rim + radius * 0.4, head = Math.max(6, radius * 0.8);
    Object.assign(pen, { strokeStyle: colour, fillStyle: colour, lineWidth: Math.max(1.2, radius / 6) });
    pen.beginPath();
    pen.moveTo(x[from] + rim * Math.cos(angle), y[from] + rim * Math.sin(angle));
    pen.lineTo(...along(tip + head / 2));
    pen.stroke();
    pen.beginPath();
    [along(tip), ...[-1, 1].map(side => along(tip + head, side * 0.45 * head / (tip + head)))].forEach(point => pen.lineTo(...point));
    pen.fill();
  }

  // Each label takes the first free spot around its vertex, or is left out. Returns those that are written, with their boxes.
  function paintLabels(pen, { x, y, radius, reach, visible, width, height }, state, rankOf, theme) {
    const written = [];
    const obstacles = visible.filter(v => visible.length <= 600 || rankOf(v) < 2).slice(0, 1000).map(v => [x[v] - reach, y[v] - radius, 2 * reach, 2 * radius]);
    const meet = (a, b) => a[0] < b[0] + b[2] && b[0] < a[0] + a[2] && a[1] < b[1] + b[3] && b[1] < a[1] + a[3];
    const write = (v, text, colour) => {
      const wide = pen.measureText(text).width + 4;
      const [gapX, gapY] = [reach + radius * 0.35 + 1, radius * 1.35 + 1];
      const spots = colour ? (radius >= ROOMY && wide <= 2 * reach + 2 ? [[-wide / 2, -LABEL_HEIGHT / 2]] : [])
        : [[-wide / 2, gapY], [-wide / 2, -gapY - LABEL_HEIGHT], [gapX, -LABEL_HEIGHT / 2], [-gapX - wide, -LABEL_HEIGHT / 2]];
      const box = spots.map(([left, top]) => [x[v] + left, y[v] + top, wide, LABEL_HEIGHT]).find(spot =>
        spot[0] >= 0 && spot[0] + wide <= width && spot[1] >= 0 && spot[1] + LABEL_HEIGHT <= height && !written.some(other => meet(spot, other.box))
        && (colour || rankOf(v) === 0 || !obstacles.some(obstacle => meet(spot, obstacle))));
      if (box) {
        written.push({ vertex: v, text, box });
        const middle = [box[0] + wide / 2, box[1] + LABEL_HEIGHT / 2 + 1];
        if (!colour) Object.assign(pen, { strokeStyle: theme.paper, lineWidth: 3 }).strokeText(text, ...middle);
        Object.assign(pen, { fillStyle: colour ?? theme.ink }).fillText(text, ...middle);
      }
      return box;
    };
    const wanted = visible.filter(v => rankOf(v) < 2 || visible.length <= 2 * MOST_LABELS).sort((a, b) => rankOf(a) - rankOf(b));
    for (const v of wanted.slice(0, MOST_LABELS)) {
      pen.globalAlpha = rankOf(v) === 3 ? 0.55 : 1;
      if (colours && state[v] >= 0) write(v, colours[state[v]], rankOf(v) === 3 ? theme.ink : '#111');
      if (colours || !write(v, labels[v], state[v] >= 0 ? '#fff' : theme.ink)) write(v, labels[v]);
    }
    pen.globalAlpha = 1;
    return written;
  }

  // Returns the arrows to a chosen vertex from those that it waits for.
  const waitsOf = vertex => (plan.movesOf[vertex] ?? []).filter(move => move.vertex === vertex)
    .flatMap(move => plan.waitsOf(move).map(earlier => [plan.leaverOf(earlier), vertex])).filter(([from]) => from !== vertex);

  function paintVertices(pen, dots, { step, vertex, colour }, theme) {
    const { x, y, radius, inView, visible } = dots;
    const state = plan.stateAfter(step);
    const latest = plan.steps[step];
    const movers = new Set(latest.map(move => move.vertex));
    const waits = waitsOf(vertex);
    const first = new Set([vertex, ...waits.map(([from]) => from), ...plan.marked]);
    const fades = colour !== undefined || (colours && plan.hasPhases && step > 0);
    const standsOut = v => colour === undefined ? movers.has(v) : state[v] === colour;
    const rankOf = v => first.has(v) ? 0 : standsOut(v) ? 1 : fades ? 3 : 2;
    for (const [vertices, dashes] of [[plan.fenced, [5, 4]], [plan.frozen, []]]) {
      pen.setLineDash(dashes);
      Object.assign(pen, { strokeStyle: theme.ink, lineWidth: 2 });
      vertices.filter(isOnMap).forEach(v => pen.strokeRect(x[v] - dots.reach - radius / 2, y[v] - 1.5 * radius, 2 * dots.reach + radius, 3 * radius));
    }
    for (const v of [...visible].sort((a, b) => rankOf(b) - rankOf(a))) {
      pen.globalAlpha = rankOf(v) === 3 ? 0.3 : 1;
      paintVertex(pen, dots, v, state[v], theme);
      if (movers.has(v) && (colours || radius > 2)) dot(pen, dots, v, 1.25 + 0.5 / radius, null, theme.ink, Math.min(2, radius / 3));
    }
    pen.globalAlpha = 1;
    const jumps = colours ? [] : latest.filter(({ from, to }) => inView[from] && inView[to]);
    if (jumps.length <= MOST_ARROWS) jumps.forEach(({ from, to }) => paintArrow(pen, dots, from, to, theme.token));
    waits.filter(ends => ends.every(isOnMap)).slice(0, MOST_ARROWS).forEach(([from, to]) => paintArrow(pen, dots, from, to, theme.target));
    if (isOnMap(vertex)) dot(pen, dots, vertex, 1.3 + 4 / radius, null, theme.token, 3);
    return paintLabels(pen, dots, state, rankOf, theme);
  }

  // Returns a vertex with its nearest neighbours on the map, those that it waits for, and those that switch with it.
  function surroundingsOf(vertex) {
    const distances = onMap.map(v => Math.hypot(plan.x[v] - plan.x[vertex], plan.y[v] - plan.y[vertex]));
    const linked = plan.movesOf[vertex].flatMap(move => plan.groups.get(move.group) ?? []).map(move => move.vertex);
    return [vertex, ...[...onMap].sort((a, b) => distances[a] - distances[b]).slice(0, NEIGHBOURS), ...waitsOf(vertex).flat(), ...linked];
  }

  return { fit, project, paintEdges, paintVertices, surroundingsOf, isOnMap };
}
