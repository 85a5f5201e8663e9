// The table of records. Those that need a look come first, and then the slowest. A row opens its record and its map.
'use strict';
(() => {
  const urgency = ({ verdict, warnings }) => /ERROR|failed|refuted/.test(verdict) ? 3 : /UNKNOWN|unconfirmed|unanswered/.test(verdict) ? 2 : warnings ? 1 : 0;
  const rows = runs.flatMap(run => run.rows.map(cells => ({ ...recordOf(cells), run }))).sort((a, b) => urgency(b) - urgency(a) || b.millis - a.millis);
  const column = (title, field, more) => ({ title, value: row => row[field], ...more });
  const number = (title, field) => column(title, field, { isNumber: true });
  const columns = [
    runs.length > 1 && { title: 'Run', value: row => row.run.name },
    column('Instance', 'id', { isLink: true }),
    column('Verdict', 'verdict'),
    ...FIGURES.flatMap(({ field, bound, title }) => [number(title, field),
      { ...number('at least', bound), text: row => row[bound] !== '' && row[bound] === row[field] ? 'proven' : String(row[bound]) }]),
    column('Decided by', 'decidedBy'),
    number('Vertices', 'vertices'),
    number('Kernel', 'kernelVertices'),
    number('Tokens', 'tokens'),
    number('ms', 'millis'),
    number('CPU ms', 'cpuMillis'),
    { title: 'Peak MiB', isNumber: true, value: row => row.peakMemory && Math.ceil(row.peakMemory / 2 ** 20) },
    column('Stages (ms)', 'stageMillis'),
    { title: 'Reason and warnings', wraps: 440, value: row => [
      row.reason, Object.hasOwn(row.run.omitted, row.id) && `No map: ${row.run.omitted[row.id]}.`, ...caveatsOf(row)].filter(Boolean).join(' ') },
  ].filter(own => own && rows.some(row => own.value(row) !== ''));

  const table = longTable(byId('records'), columns, rows, { open: row => player.open(row.run, row), classOf: row => row.verdict.replace(/\W/g, '') || 'none' });
  appendDownloads(byId('filter').parentElement, 'records', columns, table.rows);
  VERDICTS.forEach(verdict => append(byId('verdict'), 'option', verdict));
  byId('filter').oninput = byId('verdict').onchange = () => {
    const [matches, verdict] = [matcher(byId('filter').value), byId('verdict').value];
    table.filter(row => (!verdict || row.verdict === verdict) && matches(columns.map(own => own.value(row))));
  };

  const total = sum(runs.map(recordCount));
  byId('records-note').textContent = rows.length === total ? ''
    : `Of ${digits(total)} records, this page holds ${digits(rows.length)}: for each verdict those with warnings, and then the slowest. The charts count all, and export writes all.`;
})();
