// The totals and the charts. Ids, names and messages reach the page only as text, never as markup.
'use strict';
const runs = JSON.parse(document.getElementById('data').textContent);
const byId = id => document.getElementById(id);
const sum = values => values.reduce((total, value) => total + value, 0);
const recordCount = run => sum(Object.values(run.verdicts));

function append(parent, tag, text, className) {
  const element = parent.appendChild(document.createElement(tag));
  if (text !== undefined) element.textContent = text;
  if (className) element.className = className;
  return element;
}

(() => {
  const verdicts = ['YES', 'NO', 'UNKNOWN', 'ERROR'];
  const heading = append(byId('totals'), 'tr');
  ['Run', 'Rule'].forEach(name => append(heading, 'th', name));
  ['Instances', 'Answered', ...verdicts].forEach(name => append(heading, 'th', name, 'number'));
  for (const run of runs) {
    const row = append(byId('totals'), 'tr');
    append(row, 'td', run.name + (run.finished ? '' : ' (unfinished)'));
    append(row, 'td', run.question);
    const answered = sum(run.answeredIn.map(bin => bin[1]));
    [recordCount(run), answered, ...verdicts.map(verdict => run.verdicts[verdict] || 0)]
      .forEach(count => append(row, 'td', count.toLocaleString('en'), 'number'));
  }

  const compact = new Intl.NumberFormat('en', { notation: 'compact' });
  const axis = (type, name, nameGap) =>
    ({ type, name, nameGap, nameLocation: 'middle', minInterval: 1, axisLabel: { formatter: value => compact.format(value) } });
  const symbols = ['circle', 'triangle', 'diamond', 'rect'];
  // A log scale has no zero.
  const positive = value => Math.max(1, value);

  function chart(id, xAxis, yAxis, seriesOf) {
    const view = echarts.init(byId(id), null, { renderer: 'svg' });
    view.setOption({
      animation: false,
      color: ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9', '#333333'],
      legend: { type: 'scroll' },
      tooltip: { renderMode: 'richText' },
      grid: { left: 60, right: 24, top: 36, bottom: 44 },
      xAxis,
      yAxis,
      series: runs.map((run, index) => ({ name: run.name, ...seriesOf(run, index) })),
    });
    addEventListener('resize', () => view.resize());
  }

  const longest = Math.max(10, ...runs.flatMap(run => run.answeredIn.map(bin => bin[0])));
  chart('cactus', axis('log', 'milliseconds for an instance', 26), axis('value', 'answered', 44), run => {
    let answered = 0;
    const data = run.answeredIn.map(([millis, count]) => [positive(millis), answered += count]);
    return { type: 'line', step: 'end', symbolSize: 3, data: [...data, [longest, answered]] };
  });

  if (runs.some(run => run.diameters)) {
    byId('census').hidden = false;
    const diameters = [...new Set(runs.flatMap(run => Object.keys(run.diameters || {})))].sort((a, b) => a - b);
    chart('diameters', { type: 'category', data: diameters }, { ...axis('log', 'graphs (log scale)', 44), min: 0.1, axisLabel: { formatter: value => value < 1 ? '' : compact.format(value) } },
      run => ({ type: 'bar', barMaxWidth: 48, label: { show: true, position: 'top' }, data: diameters.map(diameter => run.diameters?.[diameter]) }));
  }

  const deciders = [...new Set(runs.flatMap(run => Object.keys(run.decidedBy)))].sort();
  chart('decided', { type: 'category', data: deciders, axisLabel: { interval: 0, fontSize: 11 } }, axis('value', 'instances', 44),
    run => ({ type: 'bar', barMaxWidth: 48, data: deciders.map(name => run.decidedBy[name] || 0) }));

  for (const [id, field, name] of [['kernels', 'kernelSizes', 'kernel vertices'], ['times', 'times', 'milliseconds']]) {
    chart(id, axis('log', 'input vertices', 26), axis('log', name, 44), (run, index) => ({
      type: 'scatter',
      symbol: symbols[index % symbols.length],
      symbolSize: point => 7 + 3 * Math.log10(point[2]),
      itemStyle: { opacity: 0.65 },
      tooltip: { formatter: ({ value }) => `${value[2]} with about ${value[0]} vertices and ${value[1]} ${name}` },
      data: run[field].map(([x, y, count]) => [positive(x), positive(y), count]),
    }));
  }
})();
