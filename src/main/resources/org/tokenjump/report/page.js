// The page's data, and what all its parts share. Ids, names and messages reach the page only as text, never as markup.
'use strict';
const byId = id => document.getElementById(id);
const data = JSON.parse(byId('data').textContent);
const { runs } = data;
const darkScheme = matchMedia('screen and (prefers-color-scheme: dark)');
const sum = values => values.reduce((total, value) => total + value, 0);
const digits = number => (typeof number === 'string' ? BigInt(number) : number).toLocaleString('en');
const counted = (count, noun, plural = `${noun}s`) => `${digits(count)} ${count === 1 ? noun : plural}`;
const naturalOrder = new Intl.Collator('en', { numeric: true }).compare;
const holdsAnswers = run => !['verify', 'kernelize'].includes(run.command);
const recordOf = cells => Object.fromEntries(data.fields.map((field, i) => [field, cells[i] ?? '']));

function append(parent, tag, text, className) {
  const element = parent.appendChild(document.createElement(tag));
  if (text !== undefined) element.textContent = text;
  if (className) element.className = className;
  return element;
}

function appendButton(parent, text, action, className) {
  return Object.assign(append(parent, 'button', text, className), { onclick: action });
}

// Returns a test for texts that have every word of a query, in any letter case and with or without accents.
function matcher(query) {
  const plain = text => text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();
  const words = plain(query).split(/\s+/).filter(Boolean);
  return texts => {
    const all = words.length ? plain(texts.join(' ')) : '';
    return words.every(word => all.includes(word));
  };
}

// The figures of a record, each with the field of its proven bound.
const FIGURES = [
  { field: 'length', bound: 'lowerBound', title: 'Moves' },
  { field: 'phases', bound: 'phasesBound', title: 'Phases' },
  { field: 'parking', bound: 'parkingBound', title: 'Parked at once' },
  { field: 'parked', bound: 'parkedBound', title: 'Parked in all' },
  { field: 'together', bound: 'togetherBound', title: 'Largest group' },
  { field: 'cost', bound: 'costBound', title: 'Cost' },
];

// Says how far a figure is proven. A figure is called least only if it meets its bound.
function proofOf(record, { field, bound }) {
  if (record[bound] === '') return '';
  if (record[field] === record[bound]) return 'proven least';
  return `${record[field] === '' ? '' : 'not proven least; '}at least ${digits(record[bound])}`;
}

// Lists all that qualifies an answer, besides its bounds and its reason.
function caveatsOf({ warnings, noCertificate, assumes }) {
  return [
    ...warnings.split('\n').filter(Boolean).map(warning => `Warning: ${warning}`),
    noCertificate && `No certificate: ${noCertificate}`,
    assumes && `The answer rests on the graph being ${assumes}, which was not checked.`,
  ].filter(Boolean);
}

function appendSummary(parent, run, record, alerts) {
  const figures = append(parent, 'div', undefined, 'figures');
  const add = (title, value, note) => {
    const box = append(figures, 'div');
    append(box, 'span', `${title} `);
    append(box, 'b', value);
    append(box, 'div', note, 'note');
  };
  add({ verify: 'Status', kernelize: 'Step' }[run.command] ?? 'Verdict', record.verdict, `asked: ${run.question}`);
  FIGURES.filter(({ field, bound }) => record[field] !== '' || record[bound])
    .forEach(figure => add(figure.title, record[figure.field] === '' ? '' : digits(record[figure.field]), proofOf(record, figure)));
  if (record.reason) append(parent, 'p', record.reason, 'reason');
  const list = append(parent, 'ul', undefined, 'alerts');
  [...alerts, ...caveatsOf(record)].forEach(text => append(list, 'li', text));
}
