// Compares the settings of an experiment, or any runs. A series is the runs of one setting over its seeds.
'use strict';
// A virtual best solver means nothing among runs that answer different questions.
const virtualBest = new Set(runs.map(run => run.question)).size === 1 && data.comparison?.series.length > 1
  && { name: 'virtual best', ...data.comparison.virtualBest };

(() => {
  if (!data.comparison) return;
  const { series, sources, instances, rows } = data.comparison;
  const rounded = (value, places) => value === undefined ? undefined : Number(value.toFixed(places));
  const figure = (title, value, places = 1) => ({ title, isNumber: true, value: row => rounded(value(row), places) });
  const solvers = [...series, virtualBest].filter(Boolean);

  const scores = appendSection('Settings, as means over their seeds', 'wide');
  appendTotals(scores, 'scores', [
    { title: 'Setting', value: own => own.name },
    figure('Seeds', own => own.seeds?.length),
    figure(`Answered, of ${instances}`, own => sum(own.solved)),
    figure('Worst seed', own => own.least),
    figure('Best seed', own => own.most),
    figure('Proven shortest', own => own.optimal),
    figure('Errors', own => own.errors),
    { ...figure('PAR2 (s)', own => own.par2 / 1000, 3), text: own => (own.par2 / 1000).toFixed(3) },
  ], solvers);
  append(scores.section, 'p', 'PAR2 is the mean time, where an instance that is not answered counts as twice the time limit.'
    + (new Set(series.map(own => own.options['time-limit'])).size > 1 ? ' The time limits differ here, so it does not compare all settings fairly.' : '')
    + (virtualBest ? ' The virtual best solver takes the best setting for each instance.' : ''), 'note');

  appendTotals(appendSection('Coverage: the instances that are answered, by source', 'wide'), 'coverage', [
    { title: 'Source', value: ({ name }) => name || 'no folder' },
    figure('Instances', source => source.instances),
    ...solvers.map(own => figure(own.name, source => own.solved[sources.indexOf(source)])),
  ], sources);

  const options = [...new Set(series.flatMap(own => Object.keys(own.options)))].sort();
  appendTotals(appendSection('The options of each setting', 'wide'), 'options', [
    { title: 'Option', value: option => option },
    ...series.map(own => ({ title: own.name, value: option => option === 'seed' ? own.seeds.join(', ') : own.options[option] })),
  ], [...options, 'seed']);

  if (series.length < 2) return;
  const scatter = appendSection('One setting against another', 'wide');
  const choices = ['Across', 'Up'].map((axisName, index) => {
    const select = Object.assign(append(scatter.controls, 'select'), { id: axisName.toLowerCase(), ariaLabel: axisName });
    series.forEach(own => append(select, 'option', own.name));
    return Object.assign(select, { selectedIndex: index });
  });
  const measure = Object.assign(append(scatter.controls, 'select'), { id: 'measure', ariaLabel: 'Measure' });
  ['milliseconds', 'moves'].forEach(name => append(measure, 'option', name));

  // For each series a row has the mean time with PAR2's penalty, the verdicts, and the shortest length.
  const pairs = () => rows.map(([id, ...cells]) => ({
    id,
    sides: choices.map(({ selectedIndex }) => cells[selectedIndex]).map(([millis, verdict, length]) => ({ millis, verdict, length })),
  }));

  function open(id) {
    const run = runs.find(own => own.series === choices[0].value && own.rows.some(cells => cells[0] === id));
    if (run) player.open(run, recordOf(run.rows.find(cells => cells[0] === id)));
  }

  const drawScatter = appendChart(scatter, 'scatter', () => {
    const byTime = measure.selectedIndex === 0;
    const points = pairs().filter(({ sides }) => byTime || sides.every(side => side.length))
      .map(({ id, sides }) => ({ name: id, value: sides.map(side => positive(byTime ? side.millis : Number(side.length))) }));
    const top = 10 ** Math.ceil(Math.log10(points.reduce((most, { value }) => Math.max(most, ...value), 10)));
    const axisOf = (select, gap) => ({ ...axis('log', `${select.value} (${measure.value})`, gap), min: 1, max: top });
    const sourceOf = id => id.slice(0, Math.max(0, id.indexOf('/')));
    return {
      xAxis: axisOf(choices[0], 26),
      yAxis: axisOf(choices[1], 44),
      series: [
        ...sources.map(({ name }, index) => ({
          name, type: 'scatter', symbol: SYMBOLS[index % SYMBOLS.length], symbolSize: 9, itemStyle: { opacity: 0.7 },
          tooltip: { formatter: point => `${point.name}: ${point.value.join(' against ')}` },
          data: points.filter(point => sourceOf(point.name) === name),
        })),
        { type: 'line', silent: true, symbol: 'none', lineStyle: { color: '#888', type: 'dashed', width: 1 }, data: [[1, 1], [top, top]] },
      ],
    };
  }, point => open(point.name));
  append(scatter.section, 'p', 'Above the diagonal, the setting across is the better. An instance that is not answered stands at twice the time limit.'
    + (rows.length < instances ? ` The plot and the list below have ${digits(rows.length)} of ${digits(instances)} instances, first those on which any settings differ.` : ''), 'note');

  const differences = appendSection('Where those two differ in verdict or length', 'wide');
  differences.section.id = 'differences';
  let table;
  function listDifferences() {
    const columns = [{ title: 'Instance', isLink: true, value: row => row.id }, ...choices.flatMap(({ value: name }, side) => [
      { title: name, value: row => row.sides[side].verdict },
      { title: `${name}: moves`, isNumber: true, value: row => row.sides[side].length },
      { title: `${name}: ms`, isNumber: true, value: row => row.sides[side].millis },
    ])];
    table?.destroy();
    differences.controls.querySelector('.buttons')?.remove();
    table = longTable(append(differences.section, 'div'), columns,
      pairs().filter(({ sides: [one, other] }) => one.verdict !== other.verdict || one.length !== other.length), { open: row => open(row.id) });
    appendDownloads(differences.controls, 'differences', columns, table.rows);
  }

  measure.onchange = drawScatter;
  choices.forEach(select => { select.onchange = () => { drawScatter(); listDifferences(); }; });
  listDifferences();
})();
