// The totals of the runs, and the charts that count every record.
'use strict';
const recordCount = run => sum(Object.values(run.verdicts));
const VERDICTS = [...new Set([...runs.some(holdsAnswers) ? ['YES', 'NO', 'UNKNOWN', 'ERROR'] : [], ...runs.flatMap(run => Object.keys(run.verdicts))])];

(() => {
  const MOST_NAMED = 5;
  document.querySelectorAll('.overview').forEach(section => { section.hidden = false; });
  const partsOf = id => ({ section: byId(id), controls: byId(id).querySelector('.controls') });

  appendTotals(partsOf('verdicts'), 'totals', [
    { title: 'Run', value: run => run.name + (run.finished ? '' : ' (unfinished)') },
    { title: 'Asked', value: run => (holdsAnswers(run) ? '' : `${run.command}, `) + run.question },
    ...[['Instances', recordCount], ...runs.some(holdsAnswers) ? [['Answered', run => sum(run.answeredIn.map(bin => bin[1]))]] : [],
      ...VERDICTS.map(verdict => [verdict, run => run.verdicts[verdict] ?? 0])]
      .map(([title, value]) => ({ title, isNumber: true, value, text: run => digits(value(run)) })),
  ], runs);

  const idsByCause = new Map();
  runs.flatMap(run => Object.entries(run.omitted)).forEach(([id, why]) => idsByCause.set(why, (idsByCause.get(why) ?? new Set()).add(id)));
  const alerts = Object.assign(append(byId('verdicts'), 'ul', undefined, 'alerts'), { id: 'omitted' });
  for (const [why, ids] of [...idsByCause].slice(0, 4 * MOST_NAMED)) {
    append(alerts, 'li', `No map for ${[...ids].slice(0, MOST_NAMED).join(', ')}${ids.size > MOST_NAMED ? ` and ${digits(ids.size - MOST_NAMED)} more` : ''}: ${why}.`);
  }

  // The runs of one setting over its seeds have one name, and so one colour.
  const names = [...new Set(runs.map(run => run.series ?? run.name))];
  const chart = (parts, name, xAxis, yAxis, seriesOf, more = []) => appendChart(parts, name, () => ({
    xAxis, yAxis, series: [...runs.map(run => ({ name: run.series ?? run.name, ...seriesOf(run, names.indexOf(run.series ?? run.name)) })), ...more],
  }));
  const guide = (name, points, type) => ({ name, type: 'line', symbol: 'none', itemStyle: { color: '#888' }, lineStyle: { type, width: 1.5 }, data: points });

  if (runs.some(run => run.diameters)) {
    byId('census').hidden = false;
    const diameters = [...new Set(runs.flatMap(run => Object.keys(run.diameters ?? {})))].sort((a, b) => a - b);
    chart(partsOf('census'), 'diameters', { type: 'category', data: diameters }, { ...axis('log', 'graphs (log scale)', 44), min: 0.1 },
      run => ({ type: 'bar', barMaxWidth: 48, label: { show: true, position: 'top' }, data: diameters.map(diameter => run.diameters?.[diameter]) }));
  }

  if (runs.some(run => run.answeredIn.length)) {
    const longest = Math.max(10, ...runs.flatMap(run => run.answeredIn.map(bin => bin[0])));
    const stepsOf = ({ answeredIn }) => {
      let answered = 0;
      return [...answeredIn.map(([millis, count]) => [positive(millis), answered += count]), [longest, answered]];
    };
    chart(appendSection('Instances answered within a time'), 'cactus', axis('log', 'milliseconds for an instance', 26), axis('value', 'answered', 44),
      run => ({ type: 'line', step: 'end', symbolSize: 3, data: stepsOf(run) }), virtualBest ? [{ ...guide(virtualBest.name, stepsOf(virtualBest), 'dashed'), step: 'end' }] : []);
  }

  const deciders = [...new Set(runs.flatMap(run => Object.keys(run.decidedBy)))].sort();
  if (deciders.length) {
    chart(appendSection('Decided by'), 'decided', { type: 'category', data: deciders, axisLabel: { interval: 0, fontSize: 11 } }, axis('value', 'instances', 44),
      run => ({ type: 'bar', barMaxWidth: 48, data: deciders.map(name => run.decidedBy[name] ?? 0) }));
  }

  // The function gives the lines to compare with, from the least x and the most.
  function plot(id, title, field, across, up, guidesOf = () => [], headroom = 1) {
    const points = runs.flatMap(run => run[field]);
    if (!points.length) return;
    const [least, most, highest] = [[Math.min, 0], [Math.max, 0], [Math.max, 1]].map(([pick, side]) => positive(points.reduce((best, point) => pick(best, point[side]), points[0][side])));
    const yAxis = { ...axis('log', up, 44), max: 10 ** Math.ceil(Math.log10(1 + headroom * highest)) };
    chart(appendSection(title), id, axis('log', across, 26), yAxis, (run, index) => ({
      type: 'scatter',
      symbol: SYMBOLS[index % SYMBOLS.length],
      symbolSize: point => 7 + 3 * Math.log10(point[2]),
      itemStyle: { opacity: 0.65 },
      tooltip: { formatter: ({ value }) => `${value[2]} with about ${value[0]} ${across} and ${value[1]} ${up}` },
      data: run[field].map(([x, y, count]) => [positive(x), positive(y), count]),
    }), guidesOf(least, most));
  }

  // The bound of Ito, Kamiński and Ono leaves any plot after a few tokens.
  const paperBound = [1, 2, 3, 4, 5, 6, 7, 8].map(k => [k, 2 ** (6 * k + 1) + 180 * k ** 3]);
  plot('kernels', 'Kernel size against input size', 'kernelSizes', 'input vertices', 'kernel vertices',
    (least, most) => [guide('no reduction', [[least, least], [most, most]], 'dotted')], 10);
  plot('bounds', 'Kernel size against the bounds for planar graphs', 'kernelsByTokens', 'tokens', 'kernel vertices',
    (_, most) => [guide("the paper's bound", paperBound, 'dashed'), guide('42k', [[1, 42], [most, 42 * most]], 'dotted')], 1e4);
  plot('times', 'Time against input size', 'times', 'input vertices', 'milliseconds');
})();
