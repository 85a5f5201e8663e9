// The column beside the map: the search, the card of the chosen vertex, and the lists of vertices that need care.
'use strict';
function detailsOnScreen({ goToVertex, goToMove, chooseColour }) {
  const SHOWN_AT_FIRST = 12, SHOWN_ON_REQUEST = 500;
  let plan, shownVertex;

  const appendVertex = (parent, vertex) => appendButton(parent, plan.nameOf(vertex), () => goToVertex(vertex), 'link');
  const appendStep = (parent, move) => appendButton(parent, plan.stepName(move.step), () => goToMove(move), 'link');

  // A long list shows its first items, and a button for more.
  function appendItems(parent, items, fill, from = 0, count = SHOWN_AT_FIRST) {
    const list = append(parent, 'ul');
    items.slice(from, from + count).forEach(item => fill(append(list, 'li'), item));
    const left = items.length - from - count;
    if (left > 0) {
      const more = appendButton(parent, `Show ${left > SHOWN_ON_REQUEST ? `${SHOWN_ON_REQUEST} of ` : ''}the other ${digits(left)}`, () => {
        more.remove();
        appendItems(parent, items, fill, from + count, SHOWN_ON_REQUEST).querySelector('button')?.focus();
      });
    }
    return list;
  }

  function appendOthers(parent, lead, moves, vertexOf, explain) {
    if (!moves.length) return;
    const line = append(parent, 'div', `${lead} `);
    moves.forEach((move, i) => {
      appendVertex(line, vertexOf(move));
      line.append(explain(move) + (i + 1 < moves.length ? ', ' : '.'));
    });
  }

  function fillMove(item, move) {
    const when = other => ` (${plan.stepName(other.step)})`;
    appendStep(item, move);
    item.append(': ');
    append(item, 'b', plan.inWords(move));
    item.append(move.temporary ? ', temporary' : '');
    appendOthers(item, 'Waits for', plan.waitsOf(move), plan.leaverOf, other => (plan.colours ? ` to leave ${plan.fromOf(other)}` : '') + when(other));
    appendOthers(item, `Switches in group ${move.group} with`, plan.groups.get(move.group)?.filter(other => other !== move) ?? [], other => other.vertex, () => '');
    appendOthers(item, 'Must be done before', plan.waitingFor(move).slice(0, SHOWN_ON_REQUEST), other => other.vertex, when);
  }

  function fillParking(item, { leave, back }) {
    appendVertex(item, leave.vertex);
    item.append(' is parked from ');
    appendStep(item, leave);
    if (!back) return;
    item.append(' to ');
    appendStep(item, back);
    item.append(plan.colours ? '' : `, and returns on ${plan.labels[back.vertex]}`);
  }

  function showCard(vertex) {
    const card = byId('vertex');
    card.replaceChildren();
    if (vertex === undefined) return;
    const { colours, start, target } = plan;
    const heading = append(card, 'div', undefined, 'controls');
    append(heading, 'h3', plan.nameOf(vertex)).tabIndex = -1;
    appendButton(heading, 'Close', () => goToVertex(undefined), 'last');
    const held = (state, none) => state < 0 ? none : colours?.[state] ?? 'a token';
    const facts = append(card, 'dl');
    [['start', held(start[vertex], colours ? 'new' : 'empty')], ['end', held(target[vertex], plan.retired.includes(vertex) ? 'retired' : colours ? 'open' : 'empty')],
      ...plan.columns.map(({ name, cells }) => [name, cells[vertex]])]
      .filter(([, text]) => text).forEach(([name, text]) => { append(facts, 'dt', name); append(facts, 'dd', text); });
    if (vertex >= plan.x.length) append(card, 'p', 'It lies outside the part that the map shows.', 'note');
    if (plan.record.verdict === 'YES' && !plan.movesOf[vertex].length) append(card, 'p', 'It does not move.');
    appendItems(append(card, 'div'), plan.parkings.filter(({ leave }) => leave.vertex === vertex), fillParking);
    appendItems(append(card, 'div'), plan.movesOf[vertex], fillMove);
  }

  function showLists() {
    const vertices = plan.labels.map((_, vertex) => vertex);
    const withStep = (item, vertex) => {
      appendVertex(item, vertex);
      plan.movesOf[vertex].slice(-1).forEach(move => { item.append(', in '); appendStep(item, move); });
    };
    const fillGroup = (item, moves) => {
      appendStep(item, moves[0]);
      appendOthers(item, `Group ${moves[0].group}:`, moves, move => move.vertex, () => '');
    };
    const fillColour = (item, colour) => {
      const chip = appendButton(item, plan.colours[colour], () => chooseColour(colour));
      Object.assign(chip, { value: colour, title: 'Show the vertices that have this colour' }).style.background = paintOf(colour);
    };
    byId('lists').replaceChildren();
    for (const [id, title, items, fill, count] of [
      ['marked', plan.record.verdict === 'NO' ? 'The obstacle' : 'The ends still differ on', plan.marked, appendVertex],
      ['parked', 'Parked', plan.parkings, fillParking],
      ['groups', 'Linked groups', [...plan.groups.values()], fillGroup],
      ['new', 'New', vertices.filter(plan.isNew), withStep],
      ['retired', 'Retired', plan.retired, withStep],
      ['colours', 'Colours', [...(plan.colours ?? []).keys()], fillColour, 80],
    ].filter(list => list[2].length)) {
      const box = Object.assign(append(byId('lists'), 'details'), { id, open: true });
      append(box, 'summary', `${title} (${digits(items.length)})`);
      appendItems(box, items, fill, 0, count);
    }
  }

  // Returns the vertices that the query finds. Those with a cell that equals it come first.
  function search() {
    const query = byId('find').value.trim();
    byId('found').replaceChildren();
    if (!query) return [];
    const matches = matcher(query);
    const textsOf = vertex => [...plan.textsOf(vertex), plan.colours?.[plan.start[vertex]] ?? '', plan.colours?.[plan.target[vertex]] ?? ''];
    const rankOf = vertex => textsOf(vertex).findIndex(text => text.toLowerCase() === query.toLowerCase()) >>> 0;
    const found = [...plan.labels.keys()].filter(vertex => matches(textsOf(vertex))).map(vertex => [vertex, rankOf(vertex)])
      .sort((a, b) => a[1] - b[1]).map(([vertex]) => vertex);
    append(byId('found'), 'p', `${counted(found.length, 'vertex', 'vertices')} found${plan.labels.length < plan.vertices ? ', of those that move or are on the map' : ''}`, 'note');
    appendItems(byId('found'), found, (item, vertex) => {
      appendVertex(item, vertex);
      item.append(` ${plan.textsOf(vertex).slice(1).filter(text => !plan.nameOf(vertex).includes(text) && query.split(/\s+/).some(word => matcher(word)([text]))).join(', ')}`);
    }, 0, 6);
    return found;
  }

  byId('find').oninput = search;
  byId('find').onkeydown = ({ key }) => key === 'Enter' && search().slice(0, 1).forEach(goToVertex);

  return {
    open(chosen) {
      [plan, shownVertex] = [chosen, null];
      search();
      showLists();
    },
    show({ vertex, colour }) {
      if (vertex !== shownVertex) {
        // The button that was pressed goes with the old card, and the keyboard would lose its place.
        const hadFocus = byId('vertex').contains(document.activeElement);
        showCard(vertex);
        if (hadFocus) (byId('vertex').querySelector('h3') ?? byId('find')).focus();
      }
      shownVertex = vertex;
      document.querySelectorAll('#colours li button').forEach(chip => chip.setAttribute('aria-pressed', chip.value === String(colour)));
    },
  };
}
