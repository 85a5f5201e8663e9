// The work list: every move, by phase and then by name, on the screen and as CSV.
'use strict';
const inWorkOrder = (plan, moves) => [...moves].sort((a, b) => a.step - b.step || a.group - b.group || naturalOrder(plan.labels[a.vertex], plan.labels[b.vertex]));
const ownColumnsOf = plan => plan.columns.map(({ name, isNumber, isPlace, cells }) => ({ title: name, isNumber, isPlace, value: move => cells[move.vertex] }));

// These are the columns that people read. One that would be empty throughout is left out.
function workColumnsOf(plan) {
  const { colours, labels, moves } = plan;
  const withPhase = move => plan.nameOf(plan.leaverOf(move)) + (plan.hasPhases ? ` (${move.step})` : '');
  return [
    { title: plan.hasPhases ? 'Phase' : 'Move', isNumber: true, value: move => move.step },
    colours && { title: 'Vertex', isLink: true, value: move => labels[move.vertex] },
    { title: 'From', isLink: !colours, value: plan.fromOf },
    { title: 'To', isLink: !colours, value: plan.toOf },
    moves.some(move => move.temporary) && { title: 'Temporary', value: move => move.temporary ? 'temporary' : '' },
    plan.groups.size && { title: 'Group', isNumber: true, value: move => move.group || '' },
    ...ownColumnsOf(plan),
    plan.waits.some(own => own.length) && { title: plan.hasPhases ? 'Waits for (in phase)' : 'Waits for', wraps: 320, value: move => plan.waitsOf(move).map(withPhase).join(', ') },
  ].filter(Boolean);
}

// These are the columns of export --moves.
function exportedColumnsOf(plan) {
  const { colours, labels } = plan;
  const word = name => /[\0- ,"\u00a0\ufeff]/.test(name) ? `"${name.replaceAll('"', '""')}"` : name;
  const typed = name => /^(0|-?[1-9]\d{0,14})$/.test(name) ? Number(name) : name;
  return Object.entries({
    run: () => plan.run.name,
    id: () => plan.id,
    phase: move => move.step,
    step: move => move.index + 1,
    vertex: move => colours && typed(labels[move.vertex]),
    from: move => typed(plan.sideOf(move.from)),
    to: move => typed(plan.sideOf(move.to)),
    temporary: move => move.temporary,
    group: move => move.group || null,
    waitsFor: move => plan.waitsOf(move).map(earlier => word(labels[plan.leaverOf(earlier)])).join(' '),
  }).map(([title, value]) => ({ title, value })).concat(ownColumnsOf(plan));
}

function workListOnScreen(openMove) {
  let plan, columns, table, phase;

  function filter() {
    const matches = matcher(byId('work-filter').value);
    const isFiltered = byId('work-filter').value.trim() !== '';
    const only = byId('all-phases').checked ? 0 : phase;
    table?.filter(move => (!only || move.step === only) && (!isFiltered || matches(columns.map(column => column.value(move)))));
  }

  byId('work-filter').oninput = byId('all-phases').onchange = filter;
  byId('work-csv').onclick = () => download(`${plan.id}-moves.csv`, 'text/csv', csvOf(exportedColumnsOf(plan), table.rows()));

  return {
    open(chosen) {
      table?.destroy();
      [plan, columns, table, phase] = [chosen, workColumnsOf(chosen), null, 0];
      byId('work').hidden = !plan.moves.length;
      byId('work-scope').hidden = true;
      byId('work-filter').value = '';
      if (plan.moves.length) {
        const onFiltered = count => { byId('work-count').textContent = `${digits(count)} of ${counted(chosen.moves.length, 'move')}`; };
        table = longTable(append(byId('work-list'), 'div'), columns, inWorkOrder(plan, plan.moves), { open: openMove, onFiltered });
      }
    },
    show(step) {
      if (plan.hasPhases && step !== phase) {
        phase = step;
        byId('work-scope').hidden = !step;
        filter();
      }
    },
  };
}
