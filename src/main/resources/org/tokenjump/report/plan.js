// One instance with its moves, and what can be asked about them. A step is a phase if the record has phases, and else a move.
'use strict';
function planOf(run, drawing) {
  const { colours, labels, parks, columns, start } = drawing;
  const retired = new Set(drawing.retired);
  const hasPhases = Boolean(drawing.phaseOf);

  // In the data a move is [vertex, from, to] with colours, and else [from, to]. Null is off the graph.
  const moves = drawing.moves.map((sides, index) => {
    const [from, to] = sides.slice(-2);
    return {
      index, from, to,
      vertex: colours ? sides[0] : to ?? from,
      step: hasPhases ? drawing.phaseOf[index] : index + 1,
      temporary: Boolean(drawing.temporary[index]),
      group: drawing.groupOf[index],
    };
  });
  const steps = Array.from({ length: (moves.at(-1)?.step ?? 0) + 1 }, () => []);
  const movesOf = labels.map(() => []);
  const groups = new Map();
  for (const move of moves) {
    steps[move.step].push(move);
    (colours ? [move.vertex] : [move.from, move.to]).forEach(vertex => movesOf[vertex]?.push(move));
    if (move.group) groups.set(move.group, (groups.get(move.group) ?? []).concat(move));
  }

  // Where vertices go by numbers, people know them by a column that tells them apart, such as a call sign.
  const alias = labels.every(label => /^\d+$/.test(label))
    && columns.find(({ isNumber, cells }) => !isNumber && new Set(cells).size > 0.9 * cells.length && cells.every(cell => cell.length <= 24));
  const nameOf = vertex => `${labels[vertex]} ${alias ? alias.cells[vertex] : ''}`.trimEnd();
  const isNew = vertex => Boolean(colours) && start[vertex] < 0;
  const sideOf = side => side === null ? null : (colours ?? labels)[side];

  // A wait off the graph is the move that begins it and the move that ends it. Tokens are alike, so they return in order.
  const parkings = [];
  const away = [];
  for (const move of parks ? moves : []) {
    if (move.to === null && move.temporary) {
      parkings.push({ leave: move });
      away.push(parkings.at(-1));
    } else if (move.from === null && !isNew(move.vertex)) {
      away.splice(colours ? away.findIndex(({ leave }) => leave.vertex === move.vertex) : 0, 1).forEach(parking => { parking.back = move; });
    }
  }

  const nowhere = move => !colours && !parks ? '' : isNew(move.vertex) ? 'new' : retired.has(move.vertex) ? 'off' : 'parking';
  const fromOf = move => sideOf(move.from) ?? nowhere(move);
  const toOf = move => sideOf(move.to) ?? nowhere(move);

  return {
    ...drawing, run, hasPhases, moves, steps, movesOf, groups, parkings, nameOf, isNew, sideOf, fromOf, toOf,
    record: recordOf(drawing.record),
    stepName: step => `${hasPhases ? 'phase' : 'move'} ${step}`,
    waitsOf: move => drawing.waits[move.index].map(index => moves[index]),
    waitingFor: move => moves.filter(other => drawing.waits[other.index].includes(move.index)),
    // The vertex that a move clears.
    leaverOf: move => colours ? move.vertex : move.from,
    textsOf: vertex => [labels[vertex], ...columns.map(({ cells }) => cells[vertex])],

    inWords(move) {
      if (!colours && !parks && (move.from === null || move.to === null)) return move.from === null ? `add ${toOf(move)}` : `remove ${fromOf(move)}`;
      return `${fromOf(move)} to ${toOf(move)}`;
    },

    stateAfter(step) {
      const state = [...start];
      for (const { vertex, from, to, step: own } of moves) {
        if (own > step) break;
        if (colours) {
          state[vertex] = to ?? -1;
        } else {
          if (from !== null) state[from] = -1;
          if (to !== null) state[to] = 0;
        }
      }
      return state;
    },

    alerts: drawing.unread.length ? [`The coordinates of ${counted(drawing.unread.length, 'vertex', 'vertices')} cannot be read, so the map does not place ${
      drawing.unread.slice(0, 8).map(vertex => labels[vertex]).join(', ')}${drawing.unread.length > 8 ? ' and the others' : ''}.`] : [],
  };
}
