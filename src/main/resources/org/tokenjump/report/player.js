// Shows one record: steps through its moves or phases, and keeps the place in the page's address, so that a reload or a link finds it.
'use strict';
const player = (() => {
  const MOST_BARS = 1000, MOST_MOVES_AT_FIRST = 20000;
  const position = byId('position');
  const drawn = runs.flatMap(run => run.drawings.map(drawing => ({ run, drawing }))).sort((a, b) => b.drawing.moves.length - a.drawing.moves.length);
  let plan, place, timer;
  let scene = { step: 0 };

  const goToVertex = vertex => { map.goTo(vertex); show({ vertex }); };
  const goToMove = move => { pause(); map.goTo(move.vertex); show({ vertex: move.vertex, step: move.step }); };
  const map = mapOnScreen(vertex => show({ vertex }));
  const details = detailsOnScreen({ goToVertex, goToMove, chooseColour: colour => show({ colour: colour === scene.colour ? undefined : colour }) });
  const workList = workListOnScreen(move => {
    if (plan.hasPhases) goToVertex(move.vertex); else goToMove(move);
    byId('stage').scrollIntoView({ block: 'nearest' });
  });

  function legend({ colours, record, marked, frozen, fenced, x, vertices, moves, edges, edgeCount }) {
    return [
      colours ? 'A vertex is filled with its colour, and its rim has that of the target.' : 'A filled vertex holds a token, and an orange rim marks the target.',
      moves.length && 'A ring marks what has just changed. Click a vertex for its moves; orange arrows then come from those that it waits for.',
      marked.length && (record.verdict === 'NO' ? 'The obstacle is marked in red.' : 'The ends still differ on the vertices in red.'),
      frozen.length && 'The tokens in solid boxes are frozen.',
      fenced.length && (colours ? 'The vertices in dashed boxes block each other.' : 'The dashed boxes are the fence: the tokens there can never stand as at the other end.'),
      record.verdict === 'NO' && !(marked.length + frozen.length + fenced.length) && 'A run with --explain marks the obstacle.',
      x.length < vertices && `The map shows the surroundings: ${digits(x.length)} of ${digits(vertices)} vertices.`,
      edges.length / 2 < edgeCount && `It shows the ${digits(edges.length / 2)} shortest of ${digits(edgeCount)} edges.`,
      'Drag or use the arrow keys to pan. Scroll, pinch, or press + and − to zoom.',
    ].filter(Boolean).join(' ');
  }

  function showBars() {
    const phases = plan.hasPhases && plan.steps.length <= MOST_BARS ? plan.steps.slice(1) : [];
    const largest = Math.max(...phases.map(moves => moves.length));
    byId('bars').replaceChildren();
    byId('bars').hidden = !phases.length;
    phases.forEach(({ length }, i) => {
      const bar = appendButton(byId('bars'), undefined, () => jumpTo(i + 1));
      bar.title = bar.ariaLabel = `Phase ${i + 1}: ${counted(length, 'move')}`;
      append(bar, 'span', digits(length), 'note');
      append(bar, 'i').style.height = `${40 * length / largest}px`;
      append(bar, 'span', phases.length > 8 ? i + 1 : `Phase ${i + 1}`);
    });
  }

  function whyNotDrawn(run, record) {
    if (Object.hasOwn(run.omitted, record.id)) return [`This answer is not drawn, as ${run.omitted[record.id]}.`];
    return record.vertices === '' || !holdsAnswers(run) ? [] : ['The page has no room for the map of this instance. solve-one --report draws one by itself, with up to 200,000 moves.'];
  }

  function open(run, record) {
    pause();
    const index = drawn.findIndex(own => own.run === run && own.drawing.id === record.id);
    plan = index < 0 ? null : planOf(run, drawn[index].drawing);
    place = { run: run.name, id: record.id };
    byId('instance').selectedIndex = index;
    byId('summary').replaceChildren();
    if (!plan && !data.isOnePlan) append(byId('summary'), 'h3', record.id);
    const isStale = Object.hasOwn(run.omitted, record.id) && run.omitted[record.id].includes('has changed');
    appendSummary(byId('summary'), run, isStale ? { ...record, verdict: `${record.verdict}, for an earlier input` } : record, plan?.alerts ?? whyNotDrawn(run, record));
    byId('player').hidden = !plan;
    scene = { step: 0 };
    if (plan) {
      byId('player-note').textContent = legend(plan);
      position.max = plan.steps.length - 1;
      showBars();
      [map, details, workList].forEach(part => part.open(plan));
    }
  }

  function show(change) {
    scene = { ...scene, ...change };
    const { step, vertex } = scene;
    remember({ ...place, ...step && { step }, ...vertex !== undefined && { vertex: plan.labels[vertex] } });
    if (!plan) return;
    const last = plan.steps.length - 1;
    const latest = plan.steps[step];
    position.value = step;
    byId('move').textContent = !step ? 'The start' : plan.hasPhases ? `After phase ${step} of ${last}, with ${counted(latest.length, 'move')}`
      : `Move ${step} of ${last}: ${plan.colours ? `${plan.labels[latest[0].vertex]} from ` : ''}${plan.inWords(latest[0])}`;
    [...byId('bars').children].forEach((bar, i) => { bar.ariaCurrent = i + 1 === step ? 'step' : null; });
    map.show(scene);
    details.show(scene);
    workList.show(step);
    byId('back').disabled = !step;
    byId('forward').disabled = step === last;
    byId('play').disabled = !last;
    if (step === last) pause();
  }

  function remember(fields) {
    try {
      history.replaceState(null, '', `#${new URLSearchParams(fields)}`);
    } catch {
      // A viewer that frames the page may forbid this, and only the place is lost then.
    }
  }

  function restore() {
    const wanted = new URLSearchParams(location.hash.slice(1));
    const recordsOf = run => [...run.drawings.map(drawing => drawing.record), ...run.rows];
    const named = runs.find(run => run.name === wanted.get('run'));
    const cells = named && recordsOf(named).find(own => own[0] === wanted.get('id'));
    const first = drawn.find(({ drawing }) => drawing.moves.length <= MOST_MOVES_AT_FIRST) ?? drawn.at(-1);
    const run = cells ? named : first?.run ?? runs.find(own => own.rows.length);
    byId('plan').hidden = !run;
    if (!run) return;
    open(run, recordOf(cells ?? first?.drawing.record ?? run.rows[0]));
    if (!plan || !cells) return show({});
    const vertex = plan.labels.indexOf(wanted.get('vertex'));
    if (vertex >= 0) map.goTo(vertex);
    show({ step: Math.min(plan.steps.length - 1, wanted.get('step') >>> 0), vertex: vertex < 0 ? undefined : vertex });
  }

  function pause() {
    clearInterval(timer);
    timer = null;
    byId('play').textContent = 'Play';
  }

  function jumpTo(step) {
    pause();
    show({ step });
  }

  for (const { run, drawing } of drawn) {
    const { id, verdict, phases } = recordOf(drawing.record);
    const summary = verdict !== 'YES' ? verdict : counted(drawing.moves.length, 'move') + (phases === '' ? '' : ` in ${counted(phases, 'phase')}`);
    append(byId('instance'), 'option', `${id} (${runs.length > 1 ? `${run.name}, ` : ''}${summary})`);
  }
  byId('chooser').hidden = data.isOnePlan || !drawn.length;
  if (data.isOnePlan) document.title = byId('title').textContent = runs[0].rows[0][0];

  byId('instance').onchange = () => {
    const { run, drawing } = drawn[byId('instance').selectedIndex];
    open(run, recordOf(drawing.record));
    show({});
  };
  position.oninput = () => jumpTo(position.valueAsNumber);
  byId('back').onclick = () => jumpTo(scene.step - 1);
  byId('forward').onclick = () => jumpTo(scene.step + 1);
  byId('play').onclick = () => {
    if (timer) return pause();
    if (position.value === position.max) show({ step: 0 });
    byId('play').textContent = 'Pause';
    timer = setInterval(() => show({ step: scene.step + 1 }), 700);
  };
  byId('print').onclick = () => {
    document.body.classList.add('sheets-only');
    print();
  };
  addEventListener('beforeprint', () => {
    byId('sheets').replaceChildren();
    if (plan && data.isOnePlan) document.body.classList.add('sheets-only');
    // Whoever prints the charts of an experiment does not want the thousands of moves that happen to be open.
    if (plan && (plan.hasPhases || document.body.classList.contains('sheets-only'))) appendSheets(byId('sheets'), plan);
  });
  addEventListener('afterprint', () => document.body.classList.remove('sheets-only'));
  addEventListener('hashchange', restore);
  restore();

  return {
    painted: map.painted,
    open(run, record) {
      open(run, record);
      show({});
      byId('plan').scrollIntoView();
    },
  };
})();
