// The panels beneath the graph, for one node or for the whole boat.

import { byId, html, show, table } from './dom.js';
import { loadOf, stateOf } from './health.js';
import { legend, plot } from './plot.js';
import * as words from './words.js';

export function showBoat(nodes, readings) {
  const [inputs, outputs] = [nodes.filter(node => node.isRead), nodes.filter(node => node.isWritten)];
  const total = (some, name, back) => some.reduce((sum, node) => sum + (node.past.at(back)?.[name] ?? 0), 0);
  const longest = nodes.reduce((a, b) => a.past.length >= b.past.length ? a : b).past;
  const past = longest.map(({ ago }, i) => {
    const back = i - longest.length;
    return { ago, in: total(inputs, 'in', back), out: total(outputs, 'out', back), dropped: total(nodes, 'dropped', back) };
  });

  showHead('Whole boat', [html('p', { class: 'dim' }, 'Select an endpoint or a route to see its messages.')], past, ['in', 'out', 'dropped']);
  show(byId('types'));
  showReadings(Object.values(readings.endpoints).flat().filter(seen => seen.outcome.side === 'In'), seen => seen.source);
}

export function showNode(node, sights) {
  const isRoute = node.kind === 'route';
  const drops = Object.entries(node.dropped).sort(([, a], [, b]) => b - a);
  const facts = [
    isRoute ? `From ${[...node.fromEndpoints, ...node.fromRoutes].join(', ')}${node.to.length ? ` to ${node.to.join(', ')}` : ''}.` : `${stateOf(node)}; ${node.type}.`,
    node.lineRate && `The line carries ${node.lineRate.toFixed(0)} bytes a second. It is given ${(100 * loadOf(node)).toFixed(0)} % of that, and sends ${Math.min(100, 100 * node.rates.sent / node.lineRate).toFixed(0)} %.`,
    node.queuedBytes > 0 && `${node.queuedBytes} bytes are waiting.`,
    node.lastError && `Last error, ${words.age(node.lastErrorSeconds)} ago: ${node.lastError}`,
    drops.length > 0 && `Dropped so far: ${drops.map(([reason, count]) => `${count} ${reason}`).join(', ')}.`,
  ];
  const series = [(isRoute || node.isRead) && 'in', (isRoute || node.isWritten) && 'out', 'dropped'].filter(Boolean);
  showHead(`${isRoute ? 'Route' : 'Endpoint'} ${node.name}`, facts.filter(Boolean).map(fact => html('p', {}, fact)), node.past, series);

  // All that enters a route shows again as what it sends on or drops.
  const isShown = seen => !isRoute || seen.outcome.side !== 'In';
  show(byId('types'), table(['Type', 'Fate', 'Rate', 'Age'], sights.types.filter(isShown).map(kind => html('tr', {},
    html('td', {}, kind.type || kind.protocol),
    html('td', { class: kind.outcome.reason ? 'lost' : '' }, words.outcome(kind.outcome)),
    html('td', { class: 'figure' }, words.rate(kind.rate)),
    html('td', { class: 'figure' }, words.age(kind.ageSeconds))))));
  showReadings(sights.readings.filter(isShown), seen => `${seen.source}, ${words.outcome(seen.outcome)}`);
}

function showHead(title, facts, past, series) {
  show(byId('subject'), title);
  show(byId('facts'), facts);
  show(byId('plot'), legend(past, series), plot(past, series));
}

function showReadings(readings, whence) {
  const rows = [...readings].sort((a, b) => a.path.localeCompare(b.path)).map(seen => html('tr', { class: seen.isStale ? 'stale' : '' },
    html('td', { title: seen.path }, words.readingName(seen.path), html('small', { class: seen.outcome.reason ? 'lost' : 'dim' }, whence(seen))),
    html('td', { class: 'value' }, words.readingValue(seen)),
    html('td', { class: 'dim figure' }, words.age(seen.ageSeconds))));
  show(byId('readings'), rows.length ? table(['Reading', 'Value', 'Age'], rows) : html('p', { class: 'dim' }, 'None yet.'));
}
