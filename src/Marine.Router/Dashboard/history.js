// The router keeps only totals. Rates and their past are worked out here, so they cost it nothing when nobody looks.

export const span = 120;

/** Most instruments speak once a second, which a rate over just one would make jump about. */
const smoothing = 3;

const looks = new Map();

const sum = counts => Object.values(counts).reduce((a, b) => a + b, 0);

/** The endpoints and routes of a status, each with a `kind`, an `id`, its `rates` and their `past`. */
export function nodesOf(status) {
  const nodes = [...status.endpoints.map(endpoint => ({ ...endpoint, kind: 'endpoint' })), ...status.routes.map(route => ({ ...route, kind: 'route' }))];
  for (const node of nodes) {
    node.id = `${node.kind} ${node.name}`;
    const totals = { in: node.messagesIn, out: node.messagesOut, dropped: sum(node.dropped), heard: node.bytesIn, offered: node.bytesOffered, sent: node.bytesOut };

    // Totals start again when an endpoint is reopened, or the router restarted.
    const past = (looks.get(node.id) ?? []).filter(look => look.seconds < status.seconds && status.seconds - look.seconds <= span);
    const since = past.filter(look => status.seconds - look.seconds <= smoothing + 0.5 && !Object.keys(totals).some(key => totals[key] < look.totals[key]))[0];
    node.rates = Object.fromEntries(Object.keys(totals).map(key => [key, since ? (totals[key] - since.totals[key]) / (status.seconds - since.seconds) || 0 : 0]));
    looks.set(node.id, [...past, { seconds: status.seconds, totals, rates: since && node.rates }]);
    node.past = looks.get(node.id).filter(look => look.rates).map(look => ({ ago: status.seconds - look.seconds, ...look.rates }));
  }

  const ids = new Set(nodes.map(node => node.id));
  [...looks.keys()].filter(id => !ids.has(id)).forEach(id => looks.delete(id));
  return nodes;
}
