// Follows one kind of reading from the inputs to each output, and says where it stops.

import { html, note } from './dom.js';
import { troubleOf } from './health.js';
import { readingValue, reason } from './words.js';

export const topics = {
  Depth: /^environment\.depth\./,
  Position: /^navigation\.position$/,
  Heading: /^navigation\.heading/,
  Wind: /^environment\.wind\./,
  Speed: /^navigation\.speed/,
  Waypoint: /^navigation\.course(Rhumbline|GreatCircle)\./,
};

/** A route may thin a reading to less often than it lasts. */
const longestGap = 12;

export class Trail {
  constructor(topic, nodes, readings) {
    Object.assign(this, { topic, nodes, readings, word: topic.toLowerCase() });
  }

  /** What a place in the graph does with the reading. */
  carried(node, side) {
    const [passed, dropped] = [this.#find(node, side === 'in' ? 'In' : 'Out'), side === 'out' && this.#find(node, 'Dropped')];
    return passed ? { level: 'good', text: `✓ ${readingValue(passed)}` }
      : dropped ? { level: 'bad', text: `✕ ${dropped.outcome.step ? `step ${dropped.outcome.step}` : dropped.outcome.reason}` }
      : { level: 'dim', text: this.#at(node) ? `no ${this.word}` : 'not watched' };
  }

  /** A sentence for each output. */
  answers() {
    return this.nodes.filter(node => node.isWritten && this.#at(node)).map(output => {
      const sent = this.#find(output, 'Out');
      return sent
        ? note('good', html('b', {}, output.name), ` is sent ${this.word} from ${sent.source}: ${readingValue(sent)}, as ${sent.type}.`)
        : note('warn', html('b', {}, output.name), ` is sent no ${this.word}. ${this.#why(output)}`);
    });
  }

  #at(node) {
    const all = this.readings[`${node.kind}s`];
    return Object.hasOwn(all, node.name) ? all[node.name] : undefined;
  }

  #find(node, side) {
    return this.#at(node)?.find(seen => seen.outcome.side === side && topics[this.topic].test(seen.path) && (!seen.isStale || seen.ageSeconds < longestGap));
  }

  #why(output) {
    const lost = this.#find(output, 'Dropped');
    if (lost) {
      return `It gets that far, and is dropped (${reason(lost.outcome.reason)}).`;
    }

    // A set's iterator also visits what is added while it runs, so this goes from the output upstream.
    const upstream = new Set(this.nodes.filter(node => node.to?.includes(output.name)));
    for (const route of upstream) {
      this.nodes.filter(node => (node.kind === 'route' ? route.fromRoutes : route.fromEndpoints)?.includes(node.name)).forEach(node => upstream.add(node));
    }

    const stop = [...upstream].find(node => node.kind === 'route' && this.#find(node, 'In') && !this.#find(node, 'Out'));
    if (stop) {
      const dropped = this.#find(stop, 'Dropped')?.outcome;
      return `Route ${stop.name} ${dropped ? `drops it${dropped.step ? ` at step ${dropped.step}` : ''} (${reason(dropped.reason)})` : 'takes it in, and sends none on'}.`;
    }

    const heard = this.nodes.filter(node => node.isRead && this.#find(node, 'In'));
    if (heard.length === 1 && heard[0] === output && upstream.has(output)) {
      return 'It comes from there, and a message does not go back where it came from.';
    }

    const troubles = [...upstream].filter(node => node.isRead && troubleOf(node)).map(node => ` ${node.name} ${troubleOf(node).sentence}`.replace(/[.?]?$/, end => end || '.'));
    return heard.some(node => upstream.has(node)) ? 'It is on its way.'
      : (heard.length > 0 ? `It comes in at ${heard[0].name}, but no route leads from there to here.` : 'No input brings any.') + troubles.join('');
  }
}
