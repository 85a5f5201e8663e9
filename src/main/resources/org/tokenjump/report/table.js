// The table of records: errors first and then the slowest, until a heading is clicked.
'use strict';
(() => {
  const MOST_SHOWN = 300;
  const columns = [
    ['run', 'Run'], ['id', 'Instance'], ['verdict', 'Verdict'], ['length', 'Length', true], ['optimal', 'Optimal'],
    ['decidedBy', 'Decided by'], ['vertices', 'Vertices', true], ['kernelVertices', 'Kernel', true],
    ['tokens', 'Tokens', true], ['phases', 'Phases', true], ['parking', 'Parking', true], ['millis', 'ms', true], ['reason', 'Reason'],
  ].map(([field, title, numeric]) => ({ field, title, numeric }))
    .filter(({ field }) => !['phases', 'parking'].includes(field) || runs.some(run => run.rows.some(row => field in row)));
  const blank = Object.fromEntries(columns.map(({ field }) => [field, '']));
  const rows = runs.flatMap(run => run.rows.map(row => ({ ...blank, run: run.name, ...row })));
  rows.sort((a, b) => (b.verdict === 'ERROR') - (a.verdict === 'ERROR') || b.millis - a.millis);
  const total = sum(runs.map(recordCount));

  function render() {
    const words = byId('filter').value.toLowerCase();
    const verdict = byId('verdict').value;
    const matches = rows.filter(row => (!verdict || row.verdict === verdict)
      && Object.values(row).some(text => text.toLowerCase().includes(words)));
    const body = byId('records').tBodies[0];
    body.replaceChildren();
    for (const row of matches.slice(0, MOST_SHOWN)) {
      const line = append(body, 'tr', undefined, row.verdict);
      columns.forEach(({ field, numeric }) => append(line, 'td', row[field], numeric && 'number'));
    }
    byId('records-note').textContent = `Showing ${body.rows.length} of ${matches.length} matches.` + (rows.length < total
      ? ` Of ${total.toLocaleString('en')} records, this page holds ${rows.length}: errors and the slowest. The charts count all.` : '');
  }

  const heading = append(byId('records').tHead, 'tr');
  for (const { field, title, numeric } of columns) {
    const cell = append(heading, 'th', undefined, numeric && 'number');
    append(cell, 'button', title);
    cell.onclick = () => {
      const sign = cell.getAttribute('aria-sort') === 'ascending' ? -1 : 1;
      [...heading.cells].forEach(other => other.removeAttribute('aria-sort'));
      cell.setAttribute('aria-sort', sign > 0 ? 'ascending' : 'descending');
      rows.sort((a, b) => sign * (numeric ? a[field] - b[field] : a[field].localeCompare(b[field], 'en', { numeric: true })));
      render();
    };
  }
  byId('filter').oninput = byId('verdict').onchange = render;
  render();
})();
