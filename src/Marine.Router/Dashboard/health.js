import { age } from './words.js';

/** The share of a slow line that the routes ask for, or undefined. */
export const loadOf = node => node.lineRate && node.rates.offered / node.lineRate;

/** What is wrong with an endpoint or a route: a `level`, a `label` for its card, and a `sentence`. Undefined if nothing is. */
export function troubleOf(node) {
  switch (node.state) {
    case 'Failed':
      return { level: 'bad', label: '✕ failed', sentence: `has failed: ${node.lastError}` };
    case 'Down':
      return { level: 'bad', label: '✕ down', sentence: node.lastError ? `is down: ${node.lastError}` : 'is down, and trying to connect' };
    case 'Silent':
      return node.rates.heard > 0
        ? { level: 'warn', label: '! only noise', sentence: 'receives bytes, but no messages. Are the baud rate, the protocol and the wiring right?' }
        : { level: 'warn', label: '! silent', sentence: `is open, but has ${node.quietSeconds === undefined ? 'never said anything' : `been silent for ${age(node.quietSeconds)}`}` };
    default:
      return loadOf(node) > 1
        ? { level: 'warn', label: '! over-full', sentence: `is given ${(100 * loadOf(node)).toFixed(0)} % of what its line can carry` }
        : undefined;
  }
}

export function stateOf(node) {
  return troubleOf(node)?.label
    ?? { Waiting: '○ nobody connected', Ended: '■ ended', Up: node.connections > 1 ? `● ${node.connections} connected` : '● up' }[node.state];
}
