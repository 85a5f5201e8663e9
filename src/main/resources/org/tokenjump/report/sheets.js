// The printed work order: a sheet for each phase, with its map and all its moves. A sequence without phases is one sheet.
'use strict';
function appendSheets(parent, plan) {
  const WIDTH = 900, HEIGHT = 480, MOST_PIXELS = 8e7, MOST_ROOMY_COLUMNS = 13;
  const painter = painterOf(plan);
  const parts = plan.hasPhases && plan.moves.length ? plan.steps.map((moves, step) => ({ step, moves })).filter(({ moves }) => moves.length) : [{ step: 0, moves: plan.moves }];
  const density = Math.min(2.5, Math.sqrt(MOST_PIXELS / (parts.length * WIDTH * HEIGHT)));
  const columns = [{ title: 'Done', value: () => '☐' }, ...workColumnsOf(plan).filter(({ isPlace }) => !isPlace)];
  parent.classList.toggle('crowded', columns.length > MOST_ROOMY_COLUMNS);
  const namesOf = vertices => vertices.map(vertex => plan.nameOf(vertex)).join(', ');

  for (const { step, moves } of parts) {
    const sheet = append(parent, 'div', undefined, 'sheet');
    append(sheet, 'h2', plan.id + (step ? `: phase ${step} of ${plan.steps.length - 1}` : ''));
    if (!sheet.previousSibling) appendSummary(sheet, plan.run, plan.record, plan.alerts);
    if (moves.length) {
      append(sheet, 'p', counted(moves.length, 'move') + (!step ? ', to be made in this order.'
        : `, in any order${moves.some(move => move.group) ? '; those of one group switch at the same instant' : ''}. ${step > 1 ? 'All earlier phases must be done first.' : ''}`));
    }
    const parked = plan.parkings.filter(({ leave, back }) => leave.step < step && step < back?.step);
    if (parked.length) append(sheet, 'p', `Parked throughout this phase: ${namesOf(parked.map(({ leave }) => leave.vertex))}.`);
    if (plan.marked.length) append(sheet, 'p', `Marked in red: ${namesOf(plan.marked)}.`);

    // Beyond some hundred sheets, a browser has no memory for maps that can be read.
    if (density >= 0.7) {
      const dots = painter.project(painter.fit(step ? moves.flatMap(move => plan.colours ? [move.vertex] : [move.from, move.to]) : plan.marked, WIDTH, HEIGHT));
      const pen = penOn(append(sheet, 'canvas'), dots, density);
      painter.paintEdges(pen, dots, THEMES.light);
      painter.paintVertices(pen, dots, { step }, THEMES.light);
      append(sheet, 'p', step ? 'The map shows the state after this phase. A ring marks each vertex that has changed.' : 'The map shows the start.', 'note');
    } else {
      append(sheet, 'p', 'There are too many phases for a map on each sheet.', 'note');
    }
    if (moves.length) {
      appendPlainTable(sheet, columns.filter(column => moves.some(move => shownIn(column, move))), inWorkOrder(plan, moves));
      append(sheet, 'p', `End of ${step ? `phase ${step}` : 'the list'}: ${counted(moves.length, 'move')}.`, 'note');
    }
  }
}
