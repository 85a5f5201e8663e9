// The map on the screen. Leaflet keeps the view, and follows the mouse, the fingers and the keys; the painter draws it.
'use strict';
function mapOnScreen(choose) {
  const frame = byId('frame');
  const tooltip = byId('tooltip');
  const leaflet = L.map('map', {
    crs: L.CRS.Simple, minZoom: -14, maxZoom: 6, zoomSnap: 0, wheelPxPerZoomLevel: 90, zoomAnimation: false, zoomControl: false, attributionControl: false,
  }).setView([0, 0], 0);
  let plan, painter, scene, dots, labels, isPending;

  function view() {
    const [width, height] = [frame.clientWidth, frame.clientHeight];
    const { lng, lat } = leaflet.containerPointToLatLng([width / 2, height / 2]);
    return { x: lng, y: -lat, scale: 2 ** leaflet.getZoom(), width, height };
  }

  function render() {
    isPending = false;
    if (!plan || !frame.clientWidth) return;
    const theme = darkScheme.matches ? THEMES.dark : THEMES.light;
    // The edges are the slow part, and stay the same until the view changes.
    if (!dots) {
      dots = painter.project(view());
      painter.paintEdges(penOn(byId('backdrop'), dots, devicePixelRatio), dots, theme);
    }
    labels = painter.paintVertices(penOn(byId('canvas'), dots, devicePixelRatio), dots, scene, theme);
  }

  function viewChanged() {
    dots = null;
    tooltip.hidden = true;
    if (!isPending) requestAnimationFrame(render);
    isPending = true;
  }

  function fit(vertices) {
    leaflet.invalidateSize({ pan: false });
    const { x, y, scale } = painter.fit(vertices, frame.clientWidth, frame.clientHeight);
    leaflet.setView([-y, x], Math.log2(scale), { animate: false });
    dots = null;
  }

  function vertexAt({ x, y }) {
    const distance = v => Math.hypot(Math.max(0, Math.abs(dots.x[v] - x) - dots.reach + dots.radius), dots.y[v] - y);
    return dots?.visible.filter(v => distance(v) < dots.radius + 8).sort((a, b) => distance(a) - distance(b))[0];
  }

  function describe({ containerPoint: point }) {
    const vertex = vertexAt(point);
    tooltip.hidden = vertex === undefined;
    byId('map').style.cursor = tooltip.hidden ? '' : 'pointer';
    if (tooltip.hidden) return;
    const { colours, target } = plan;
    tooltip.textContent = [
      plan.labels[vertex],
      ...plan.columns.filter(({ isNumber }) => !isNumber).slice(0, 2).map(({ cells }) => cells[vertex].slice(0, 60)),
      colours && `now ${colours[plan.stateAfter(scene.step)[vertex]] ?? 'none'}, at the end ${colours[target[vertex]] ?? 'none'}`,
    ].filter(Boolean).join('\n');
    tooltip.style.left = `${Math.max(0, Math.min(point.x + 14, frame.clientWidth - tooltip.offsetWidth))}px`;
    tooltip.style.top = `${Math.max(0, point.y - tooltip.offsetHeight - 8)}px`;
  }

  leaflet.on('move zoom resize', viewChanged);
  leaflet.on('mousemove', describe);
  leaflet.on('mouseout', () => { tooltip.hidden = true; });
  leaflet.on('click', ({ containerPoint }) => choose(vertexAt(containerPoint)));
  darkScheme.addEventListener('change', viewChanged);
  byId('zoom-in').onclick = () => leaflet.zoomIn();
  byId('zoom-out').onclick = () => leaflet.zoomOut();
  byId('fit').onclick = () => fit([]);

  return {
    open(chosen) {
      plan = chosen;
      painter = painterOf(plan);
      fit(plan.marked);
    },
    show(shown) {
      scene = shown;
      render();
    },
    goTo(vertex) {
      if (painter.isOnMap(vertex)) fit(painter.surroundingsOf(vertex));
    },
    painted: () => ({ ...view(), dots, labels }),
  };
}
