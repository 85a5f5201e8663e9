// What the sections of a collection are made of: charts that follow the theme and download as SVG, and small tables.
'use strict';
const compact = new Intl.NumberFormat('en', { notation: 'compact' });
const SYMBOLS = ['circle', 'triangle', 'diamond', 'rect'];

// A log scale has no zero.
const positive = value => Math.max(1, value);

const axis = (type, name, nameGap) =>
  ({ type, name, nameGap, nameLocation: 'middle', minInterval: 1, axisLabel: { formatter: value => value < 1 && type === 'log' ? '' : compact.format(value) } });

// Adds a section above the table of records, or above the map if runs are compared, and returns it with its row of controls.
function appendSection(title, className) {
  const section = byId(data.comparison ? 'plan' : 'records-section').insertAdjacentElement('beforebegin', document.createElement('section'));
  section.className = className ?? '';
  const controls = append(section, 'div', undefined, 'controls');
  append(controls, 'h2', title);
  return { section, controls };
}

function appendTotals({ section, controls }, name, columns, rows) {
  section.id ||= `${name}-section`;
  appendDownloads(controls, name, columns, () => rows);
  return Object.assign(appendPlainTable(append(section, 'div', undefined, 'scroll'), columns, rows), { id: name });
}

// The function gives the axes and the series. Returns a function that draws the chart again.
function appendChart({ section, controls }, name, contentOf, onClick) {
  section.id ||= `${name}-section`;
  const element = Object.assign(append(section, 'div', undefined, 'chart'), { id: name });
  const drawOn = (target, isDark, legend) => {
    const view = echarts.init(target, isDark ? 'dark' : null, { renderer: 'svg' });
    view.setOption({
      animation: false,
      backgroundColor: 'transparent',
      color: ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9', '#888888'],
      legend,
      tooltip: { renderMode: 'richText' },
      grid: { left: 60, right: 24, top: 48, bottom: 44 },
      ...contentOf(),
    });
    return view;
  };
  let view;
  const draw = () => {
    view?.dispose();
    view = drawOn(element, darkScheme.matches, { type: 'scroll' });
    if (onClick) view.on('click', onClick);
  };
  // The file is for paper, so it has one size and a light background, whatever the screen has.
  appendButton(controls, 'SVG', () => {
    const paper = append(document.body, 'div');
    paper.style.cssText = 'position: fixed; visibility: hidden; width: 640px; height: 420px';
    const copy = drawOn(paper, false, {});
    download(`${name}.svg`, 'image/svg+xml', new XMLSerializer().serializeToString(paper.querySelector('svg')));
    copy.dispose();
    paper.remove();
  }, 'last');
  addEventListener('resize', () => view.resize());
  darkScheme.addEventListener('change', draw);
  draw();
  return draw;
}
