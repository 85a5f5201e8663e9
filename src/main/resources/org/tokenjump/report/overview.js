// The totals of the runs, and the charts that count every record.
'use strict';
const recordCount = run => sum(Object.values(run.verdicts));
const VERDICTS = [...new Set(['YES', 'NO', 'UNKNOWN', 'ERROR', ...runs.flatMap(run => Object.keys(run.verdicts))])];

(() => {
  const MOST_NAMED = 5;
  document.querySelectorAll('.overview').forEach(section => { section.hidden = false; });
  const partsOf = id => ({ section: byId(id), controls: byId(id).querySelector('.controls') });

  appendTotals(partsOf('verdicts'), 'totals', [
    { title: 'Run', value: run => run.name + (run.finished ? '' : ' (unfinished)') },
    { title: 'Asked', value: run => run.question },
    ...[['Instances', recordCount], ['Answered', run => sum(run.answeredIn.map(bin => bin[1]))], ...VERDICTS.map(verdict => [verdict, run => run.verdicts[verdict] ?? 0])]
      .map(([title, value]) => ({ title, isNumber: true, value, text: run => digits(value(run)) })),
  ], runs);

  const idsByCause = new Map();
  runs.flatMap(run => Object.entries(run.omitted)).forEach(([id, why]) => idsByCause.set(why, (idsByCause.get(why) ?? new Set()).add(id)));
  const alerts = Object.assign(append(byId('verdicts'), 'ul', undefined, 'alerts'), { id: 'omitted' });
  for (const [why, ids] of [...idsByCause].slice(0, 4 * MOST_NAMED)) {
    append(alerts, 'li', `No map for ${[...ids].slice(0, MOST_NAMED).join(', ')}${ids.size > MOST_NAMED ? ` and ${digits(ids.size - MOST_NAMED)} more` : ''}: ${why}.`);
  }

  const chart = (parts, name, xAxis, yAxis, seriesOf) =>
    appendChart(parts, name, () => ({ xAxis, yAxis, series: runs.map((run, index) => ({ name: run.name, ...seriesOf(run, index) })) }));

  if (runs.some(run => run.diameters)) {
    byId('census').hidden = false;
    const diameters = [...new Set(runs.flatMap(run => Object.keys(run.diameters ?? {})))].sort((a, b) => a - b);
    chart(partsOf('census'), 'diameters', { type: 'category', data: diameters }, { ...axis('log', 'graphs (log scale)', 44), min: 0.1 },
      run => ({ type: 'bar', barMaxWidth: 48, label: { show: true, position: 'top' }, data: diameters.map(diameter => run.diameters?.[diameter]) }));
  }

  const longest = Math.max(10, ...runs.flatMap(run => run.answeredIn.map(bin => bin[0])));
  chart(appendSection('Instances answered within a time'), 'cactus', axis('log', 'milliseconds for an instance', 26), axis('value', 'answered', 44), run => {
    let answered = 0;
    const points = run.answeredIn.map(([millis, count]) => [positive(millis), answered += count]);
    return { type: 'line', step: 'end', symbolSize: 3, data: [...points, [longest, answered]] };
  });

  const deciders = [...new Set(runs.flatMap(run => Object.keys(run.decidedBy)))].sort();
  chart(appendSection('Decided by'), 'decided', { type: 'category', data: deciders, axisLabel: { interval: 0, fontSize: 11 } }, axis('value', 'instances', 44),
    run => ({ type: 'bar', barMaxWidth: 48, data: deciders.map(name => run.decidedBy[name] ?? 0) }));

  for (const [id, title, field, name] of [['kernels', 'Kernel size against input size', 'kernelSizes', 'kernel vertices'], ['times', 'Time against input size', 'times', 'milliseconds']]) {
    chart(appendSection(title), id, axis('log', 'input vertices', 26), axis('log', name, 44), (run, index) => ({
      type: 'scatter',
      symbol: SYMBOLS[index % SYMBOLS.length],
      symbolSize: point => 7 + 3 * Math.log10(point[2]),
      itemStyle: { opacity: 0.65 },
      tooltip: { formatter: ({ value }) => `${value[2]} with about ${value[0]} vertices and ${value[1]} ${name}` },
      data: run[field].map(([x, y, count]) => [positive(x), positive(y), count]),
    }));
  }
})();
