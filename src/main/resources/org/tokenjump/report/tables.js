// Tables, and the files that they download as. A column has a title and gives a row's value; it may show that as another text, and wrap that at a width.
'use strict';

function download(name, type, text) {
  const link = Object.assign(document.createElement('a'), { download: name.replace(/[^\p{L}\p{N}_.-]+/gu, '-'), href: URL.createObjectURL(new Blob([text], { type })) });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60000);
}

// As in the program's own CSV files, an apostrophe keeps a spreadsheet from running or changing a text.
function csvOf(columns, rows) {
  const unsafe = new RegExp(`^(?:${data.unsafeCell})$`, 'is');
  const cell = (value, isNumber) => {
    const text = (typeof value === 'string' && !isNumber && unsafe.test(value) ? "'" : '') + (value ?? '');
    return /[",;\0-\x1f]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
  };
  const text = [columns.map(({ title }) => cell(title)), ...rows.map(row => columns.map(column => cell(column.value(row), column.isNumber)))]
    .map(cells => `${cells.join(',')}\n`).join('');
  return (/[^\0-\x7f]/.test(text) ? '\ufeff' : '') + text;
}

const shownIn = (column, row) => column.text?.(row) ?? String(column.value(row) ?? '');

function latexOf(columns, rows) {
  const words = { '\\': 'textbackslash', '~': 'textasciitilde', '^': 'textasciicircum', '<': 'textless', '>': 'textgreater', '|': 'textbar' };
  const escaped = text => text.replace(/\s+/g, ' ').replace(/[&%$#_{}\\~^<>|]|^[[*]/g, sign => words[sign] ? `\\${words[sign]}{}` : '[*'.includes(sign) ? `{${sign}}` : `\\${sign}`);
  const line = cells => `${cells.map(escaped).join(' & ')} \\\\`;
  return [`\\begin{tabular}{${columns.map(({ isNumber }) => isNumber ? 'r' : 'l').join('')}}`, '\\hline', line(columns.map(({ title }) => title)), '\\hline',
    ...rows.map(row => line(columns.map(column => shownIn(column, row)))), '\\hline', '\\end{tabular}', ''].join('\n');
}

function appendDownloads(parent, name, columns, rows) {
  const buttons = append(parent, 'span', undefined, 'buttons last');
  appendButton(buttons, 'CSV', () => download(`${name}.csv`, 'text/csv', csvOf(columns, rows())));
  appendButton(buttons, 'LaTeX', () => download(`${name}.tex`, 'application/x-tex', latexOf(columns, rows())));
}

// A table with all its rows in the document, as a few totals or a printed sheet need.
function appendPlainTable(parent, columns, rows) {
  const table = append(parent, 'table');
  const heading = append(append(table, 'thead'), 'tr');
  columns.forEach(({ title, isNumber }) => append(heading, 'th', title, isNumber && 'number'));
  const body = append(table, 'tbody');
  for (const row of rows) {
    const line = append(body, 'tr');
    columns.forEach(column => append(line, 'td', shownIn(column, row), column.isNumber && 'number'));
  }
  return table;
}

// A table of any length that can be sorted, filtered and paged. A click on a row, or Enter on its link, opens the row.
function longTable(element, columns, rows, { open, classOf, onFiltered }) {
  const asText = text => Object.assign(document.createElement('span'), { textContent: text });
  const table = new Tabulator(element, {
    data: rows.map(row => ({ row })),
    layout: 'fitDataFill',
    renderVertical: 'basic',
    pagination: true,
    paginationSize: 25,
    paginationSizeSelector: [25, 100, 1000],
    paginationCounter: 'rows',
    keybindings: false,
    placeholder: 'None',
    columns: columns.map((column, index) => ({
      field: `column${index}`,
      title: '',
      titleFormatter: () => Object.assign(document.createElement('button'), { className: 'link heading', textContent: column.title }),
      hozAlign: column.isNumber ? 'right' : 'left',
      ...column.wraps && { width: column.wraps, cssClass: 'wraps', variableHeight: true },
      sorter: (_a, _b, ...lines) => (column.isNumber ? (a, b) => a - b : naturalOrder)(...lines.slice(0, 2).map(line => column.value(line.getData().row) ?? '')),
      formatter: cell => {
        const text = shownIn(column, cell.getData().row);
        return column.isLink && text ? Object.assign(document.createElement('button'), { className: 'link', textContent: text }) : asText(text);
      },
    })),
    rowFormatter: line => classOf && line.getElement().classList.add(classOf(line.getData().row)),
  });
  table.on('rowClick', (_, line) => open(line.getData().row));
  table.on('dataFiltered', (_, lines) => onFiltered?.(lines.length));
  // The table is built after this script has ended.
  const built = new Promise(resolve => table.on('tableBuilt', resolve));
  return {
    filter: test => built.then(() => table.setFilter(({ row }) => test(row))),
    rows: () => table.getData('active').map(({ row }) => row),
    destroy: () => built.then(() => { table.destroy(); element.remove(); }),
  };
}
