// Draws a small instance, and steps through its moves.
'use strict';
(() => {
  const drawings = runs.flatMap(run => run.drawings.map(drawing => ({ run: run.name, ...drawing })));
  if (!drawings.length) {
    byId('player').hidden = true;
    byId('player-note').textContent = 'Nothing to draw: no instance is small enough, or the inputs are no longer where the run read them.';
    return;
  }
  drawings.sort((a, b) => b.moves.length - a.moves.length);
  for (const { run, id, verdict, moves } of drawings) {
    append(byId('instance'), 'option', `${id} (${runs.length > 1 ? run + ', ' : ''}${verdict === 'YES' ? moves.length + ' moves' : verdict})`);
  }
  const position = byId('position');
  const tokenNote = byId('player-note').textContent;
  let timer = null;

  function shape(parent, tag, attributes) {
    const element = parent.appendChild(document.createElementNS(byId('graph').namespaceURI, tag));
    Object.entries(attributes).forEach(([name, value]) => element.setAttribute(name, value));
    return element;
  }

  function stretched(vertices, key, extent) {
    const values = vertices.map(vertex => vertex[key]);
    const low = Math.min(...values);
    const span = Math.max(...values) - low;
    return values.map(value => span ? (value - low) * extent / span : extent / 2);
  }

  const inWords = ([from, to]) => from === undefined ? `add ${to}` : to === undefined ? `remove ${from}` : `${from} to ${to}`;

  function show(step) {
    const { vertices, edges, start, target, moves, verdict, choices, frozen = [], fenced = [] } = drawings[byId('instance').selectedIndex];
    position.max = moves.length;
    position.value = step;
    const played = moves.slice(0, position.value);
    const tokens = new Set(start);
    played.forEach(([from, to]) => { tokens.delete(from); tokens.add(to); });
    const x = stretched(vertices, 'x', 1000);
    const y = stretched(vertices, 'y', 560);
    const graph = byId('graph');
    const line = ([u, v], kind) => shape(graph, 'line', { x1: x[u], y1: y[u], x2: x[v], y2: y[v], class: kind });
    const last = played[played.length - 1];
    graph.replaceChildren();
    edges.forEach(edge => line(edge, 'edge'));
    if (last && !last.includes(null) && !choices) line(last, 'jump');
    // Under recolouring a token stands on a choice, which is a vertex with a colour.
    const at = (positions, v) => [...positions].find(position => (choices ? choices[position][0] : position) === v);
    const palette = [...new Set(Object.values(choices ?? {}).map(([, colour]) => colour))];
    const paint = choice => `hsl(${palette.indexOf(choices[choice][1]) * 360 / palette.length} 70% 72%)`;
    vertices.forEach(({ label }, v) => {
      const [held, wanted, isFrozen, isFenced] = [tokens, target, frozen, fenced].map(positions => at(positions, v) !== undefined);
      const kind = choices ? '' : (held ? 'token ' : '') + (wanted ? 'target' : '');
      const group = shape(graph, 'g', { class: kind, transform: `translate(${x[v]} ${y[v]})` });
      if (isFrozen || isFenced) {
        shape(group, 'rect', { x: -25, y: -25, width: 50, height: 50, rx: 5, class: isFrozen ? 'frozen' : 'fenced' });
      }
      const circle = shape(group, 'circle', { r: 16 });
      if (choices) {
        Object.assign(circle.style, { fill: paint(at(tokens, v)), stroke: paint(at(target, v)), strokeWidth: 7 });
        shape(group, 'text', { class: 'colour' }).textContent = choices[at(tokens, v)][1];
      }
      shape(group, 'text', choices || label.length > 3 ? { y: 32, class: 'name' } : {}).textContent = label;
    });
    const said = move => choices ? `${vertices[choices[move[0]][0]].label} from ${inWords(move.map(choice => choices[choice][1]))}`
      : inWords(move.map(v => vertices[v]?.label));
    byId('player-note').textContent = choices ? 'A vertex is filled with its colour, and its ring has that of the target.' : tokenNote;
    byId('move').textContent = last ? `Move ${played.length} of ${moves.length}: ${said(last)}`
      : verdict === 'YES' ? 'The start' : `The start; the verdict is ${verdict}`
        + (frozen.length ? '. The tokens in solid boxes are frozen' : '')
        + (!fenced.length ? '' : choices ? '. The vertices in dashed boxes block each other'
          : '. The dashed boxes are the fence: the tokens there can never stand as at the other end');
    byId('back').disabled = !last;
    byId('forward').disabled = played.length === moves.length;
    byId('play').disabled = !moves.length;
    if (played.length === moves.length) pause();
  }

  function pause() {
    clearInterval(timer);
    timer = null;
    byId('play').textContent = 'Play';
  }

  const jumpTo = step => { pause(); show(step); };
  byId('instance').onchange = () => jumpTo(0);
  position.oninput = () => jumpTo(position.valueAsNumber);
  byId('back').onclick = () => jumpTo(position.valueAsNumber - 1);
  byId('forward').onclick = () => jumpTo(position.valueAsNumber + 1);
  byId('play').onclick = () => {
    if (timer) return pause();
    if (position.value === position.max) show(0);
    byId('play').textContent = 'Pause';
    timer = setInterval(() => show(position.valueAsNumber + 1), 700);
  };
  show(0);
})();
