import { byId, html, show, svg } from './dom.js';
import { loadOf, stateOf, troubleOf } from './health.js';
import { plot } from './plot.js';
import { rate } from './words.js';

// A `place` is where a node is drawn: an endpoint that is both read and written has one at each end.
let drawn = { key: '', places: [], wires: [] };

/**
 * Draws inputs, routes and outputs in layers.
 * `carried(node, side)` tells what a place does with the reading that is being followed, if one is.
 */
export function drawGraph(nodes, selected, select, carried) {
  const key = JSON.stringify(nodes.map(node => [node.id, node.isRead, node.isWritten, node.fromEndpoints, node.fromRoutes, node.to]));
  if (key !== drawn.key) {
    drawn = { key, ...layOut(nodes, select) };
  }

  const current = new Map(nodes.map(node => [node.id, node]));
  for (const { id, side, element } of drawn.places) {
    const node = current.get(id);
    element.className = `card ${node.kind} ${levelOf(node, side)}`;
    element.setAttribute('aria-pressed', id === selected);
    show(element, card(node, side, carried?.(node, side)));
  }

  drawWires(({ id, side }) => carried ? carried(current.get(id), side).level === 'good' : current.get(id).rates[side] > 0);
}

// Silence is no fault of an endpoint's output side, nor a full line of its input side.
const levelOf = (node, side) => (node.state === 'Silent' && side === 'out') || (node.state === 'Up' && side === 'in') ? '' : troubleOf(node)?.level ?? '';

function card(node, side, carried) {
  const load = side === 'out' ? loadOf(node) : undefined;
  const isRoute = node.kind === 'route';
  return [
    html('b', {}, node.name),
    html('span', { class: 'dim' }, isRoute ? node.steps.join(' ▸ ') || 'no steps' : `${node.type}, ${node.protocols.join(' and ')}`),
    html('span', {}, isRoute
      ? `${rate(node.rates.in)} → ${rate(node.rates.out)}`
      : [html('span', { class: 'state' }, troubleOf(node) && !levelOf(node, side) ? '● up' : stateOf(node)), node.connections > 0 && ` ${rate(node.rates[side])}`]),
    load !== undefined && [html('span', { class: 'dim' }, `line ${(100 * load).toFixed(0)} % full`), loadBar(load)],
    carried ? html('span', { class: `carried ${carried.level}` }, carried.text) : plot(node.past, [side]),
  ];
}

function loadBar(load) {
  const bar = html('span', {});
  bar.style.width = `${Math.min(100, 100 * load).toFixed(0)}%`;
  return html('span', { class: load > 1 ? 'load over' : 'load' }, bar);
}

function layOut(nodes, select) {
  const [layers, places, wires] = [[], new Map(), []];
  const put = (layer, from, place) => {
    (layers[layer] ??= []).push(Object.assign(place, { layer, from }));
    return place;
  };

  // A wire that skips layers gets a gap in each, so that it never runs behind a card.
  const join = (from, layer) => {
    const stops = [from];
    while (stops.at(-1).layer < layer - 1) {
      stops.push(put(stops.at(-1).layer + 1, [stops.at(-1)], { element: html('div', { class: 'passage' }) }));
    }

    return stops;
  };
  const add = (node, side, layer, feeders) => {
    const paths = feeders.map(feeder => join(feeder, layer));
    const element = html('button', { type: 'button', 'data-id': node.id, onclick: () => select(node.id) });
    const place = put(layer, paths.map(path => path.at(-1)), { id: node.id, side, element });
    places.set(`${side} ${node.id}`, place);
    wires.push(...paths.map(path => [...path, place]));
  };

  const routes = nodes.filter(node => node.kind === 'route');
  nodes.filter(node => node.isRead).forEach(node => add(node, 'in', 0, []));
  for (const route of routes) {
    const feeders = [...route.fromEndpoints.map(name => places.get(`in endpoint ${name}`)), ...route.fromRoutes.map(name => places.get(`out route ${name}`))].filter(Boolean);
    add(route, 'out', 1 + Math.max(0, ...feeders.map(feeder => feeder.layer)), feeders);
  }

  const last = layers.length;
  for (const output of nodes.filter(node => node.isWritten)) {
    add(output, 'out', last, routes.filter(route => route.to.includes(output.name)).map(route => places.get(`out ${route.id}`)));
  }

  // Each goes beside the middle of what feeds it, which uncrosses most wires.
  for (const layer of layers.filter(Boolean)) {
    const middle = place => place.from.reduce((sum, feeder) => sum + feeder.rank / place.from.length, 0);
    layer.sort((a, b) => middle(a) - middle(b)).forEach((place, i) => place.rank = (i + 0.5) / layer.length);
  }

  byId('graph').replaceChildren(svg('svg', { 'aria-hidden': true }), ...layers.filter(Boolean).map(layer => html('div', { class: 'layer' }, layer.map(place => place.element))));
  return { places: [...places.values()], wires };
}

function drawWires(isLive) {
  const graph = byId('graph');
  const frame = graph.getBoundingClientRect();
  const isDownward = getComputedStyle(graph).flexDirection === 'column';
  const point = (along, across) => (isDownward ? [across, along] : [along, across]).map(value => value.toFixed(0)).join(' ');
  const ends = ({ element }) => {
    const box = element.getBoundingClientRect();
    const [x, y] = [box.left - frame.left, box.top - frame.top];
    return isDownward ? { start: y, end: y + box.height, across: x + box.width / 2 } : { start: x, end: x + box.width, across: y + box.height / 2 };
  };
  const leg = (from, to) => {
    const middle = (from.end + to.start) / 2;
    return `L ${point(from.end, from.across)} C ${point(middle, from.across)} ${point(middle, to.across)} ${point(to.start, to.across)}`;
  };

  show(graph.firstChild, drawn.wires.map(wire => {
    const stops = wire.map(ends);
    const legs = stops.slice(1).map((to, i) => leg(stops[i], to));
    return svg('path', { class: isLive(wire[0]) ? 'live' : '', d: `M ${point(stops[0].end, stops[0].across)} ${legs.join(' ')}` });
  }));
}
