// Steps through the moves or the phases of an instance, and says in words what the map shows.
'use strict';
(() => {
  const MOST_LISTED = 300;
  const drawings = runs.flatMap(run => run.drawings.map(drawing => ({ run: run.name, ...drawing })));
  if (!drawings.length) {
    byId('player').hidden = true;
    byId('player-note').textContent = 'Nothing to draw: the inputs are no longer where the run read them, or every graph or sequence is too large to read here.';
    return;
  }
  const counted = (count, noun) => `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;
  drawings.sort((a, b) => b.moves.length - a.moves.length);
  for (const { run, id, verdict, moves, phaseSizes } of drawings) {
    const summary = verdict !== 'YES' ? verdict
      : counted(moves.length, 'move') + (phaseSizes ? ` in ${counted(phaseSizes.length, 'phase')}` : '');
    append(byId('instance'), 'option', `${id} (${runs.length > 1 ? run + ', ' : ''}${summary})`);
  }
  const position = byId('position');
  let timer = null;

  // A move is [from, to] or [vertex, from, to]. Null is off the graph, and a negative vertex is off the map.
  const nameOf = ({ labels }, vertex) => labels[vertex] ?? 'a vertex off the map';

  function inWords(drawing, move) {
    const { colours, parks } = drawing;
    const [from, to] = move.slice(-2).map(side => side === null ? null : colours ? colours[side] : nameOf(drawing, side));
    if (!parks && (from === null || to === null)) return from === null ? `add ${to}` : `remove ${from}`;
    return `${colours ? nameOf(drawing, move[0]) + ' from ' : ''}${from ?? 'parking'} to ${to ?? 'parking'}`;
  }

  // Returns what each vertex holds after so many moves, and the vertices that parked tokens have left.
  function play({ start, moves, colours }, count) {
    const state = [...start];
    const parked = [];
    for (const move of moves.slice(0, count)) {
      const [from, to] = move.slice(-2);
      if (colours) {
        state[move[0]] = to ?? -1;
      } else {
        state[from] = -1;
        state[to] = 0;
      }
      if (to === null) parked.push(move[0]);
      if (from === null) parked.splice(colours ? parked.indexOf(move[0]) : 0, 1);
    }
    return { state, parked };
  }

  function list(id, items, text) {
    byId(id).replaceChildren();
    items.slice(0, MOST_LISTED).forEach(item => append(byId(id), 'li', text(item)));
    if (items.length > MOST_LISTED) append(byId(id), 'li', `and ${items.length - MOST_LISTED} more`);
    byId(id).parentElement.hidden = !items.length;
  }

  function legend({ colours, verdict, marked, frozen, fenced, labels, vertices, moves }) {
    return [
      colours ? 'A vertex is filled with its colour, and its ring has that of the target.' : 'A filled vertex holds a token, and an orange ring marks the target.',
      moves.length && 'A black ring marks what has just changed.',
      marked.length && (verdict === 'NO' ? 'The obstacle is marked in red.' : 'The ends still differ on the vertices in red.'),
      frozen.length && 'The tokens in solid boxes are frozen.',
      fenced.length && (colours ? 'The vertices in dashed boxes block each other.' : 'The dashed boxes are the fence: the tokens there can never stand as at the other end.'),
      verdict === 'NO' && !(marked.length + frozen.length + fenced.length) && 'A run with --explain marks the obstacle.',
      labels.length < vertices && `The map shows the surroundings: ${labels.length.toLocaleString('en')} of ${vertices.toLocaleString('en')} vertices.`,
      'Drag to pan, and scroll to zoom.',
    ].filter(Boolean).join(' ');
  }

  function show(wanted) {
    const drawing = drawings[byId('instance').selectedIndex];
    const { moves, phaseSizes, colours, verdict } = drawing;
    const steps = (phaseSizes ?? moves).length;
    position.max = steps;
    position.value = wanted;
    const step = position.valueAsNumber;
    const after = count => phaseSizes ? sum(phaseSizes.slice(0, count)) : count;
    const latest = step ? moves.slice(after(step - 1), after(step)) : [];
    const { state, parked } = play(drawing, after(step));
    byId('move').textContent = !step ? 'The start' + (verdict === 'YES' ? '' : `; the verdict is ${verdict}`)
      : phaseSizes ? `After phase ${step} of ${steps}, with ${counted(latest.length, 'move')}` : `Move ${step} of ${steps}: ${inWords(drawing, latest[0])}`;
    byId('reason').textContent = drawing.reason;
    byId('player-note').textContent = legend(drawing);
    list('phase', phaseSizes ? latest : [], move => inWords(drawing, move));
    list('parked', drawing.parks ? parked : [], vertex => (colours ? '' : 'from ') + nameOf(drawing, vertex));
    list('marked', drawing.marked, vertex => nameOf(drawing, vertex));
    list('colours', colours ?? [], name => name);
    [...byId('colours').children].forEach((chip, colour) => { chip.style.background = map.paint(colour); });
    map.show(drawing, { state, movers: new Set(latest.map(move => move[colours ? 0 : 1] ?? move[0])), jumps: colours ? [] : latest });
    byId('back').disabled = !step;
    byId('forward').disabled = step === steps;
    byId('play').disabled = !steps;
    if (step === steps) pause();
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
