import { html, svg } from './dom.js';
import { span } from './history.js';
import { rate } from './words.js';

const shortestSpan = 10;

/** Lines of some of a node's rates, with now at the right. */
export function plot(past, series) {
  const [top, width] = [topOf(past, series), widthOf(past)];
  const points = name => past.map(look => `${(100 - 100 * look.ago / width).toFixed(1)},${(100 - 100 * look[name] / top).toFixed(1)}`).join(' ');
  return svg('svg', { class: 'plot', viewBox: '0 0 100 100', preserveAspectRatio: 'none', 'aria-hidden': true },
    series.map(name => svg('polyline', { class: series.length > 1 ? name : 'in', points: points(name) })));
}

export const legend = (past, series) => html('div', { class: 'legend' },
  series.map(name => html('span', { class: `key ${name}` }, `${name} ${rate(past.at(-1)?.[name] ?? 0)}`)),
  html('span', { class: 'dim' }, `0 to ${rate(topOf(past, series))}, last ${widthOf(past).toFixed(0)} s`));

const widthOf = past => Math.min(span, Math.max(shortestSpan, past[0]?.ago ?? 0));

function topOf(past, series) {
  const highest = Math.max(1, ...past.flatMap(look => series.map(name => look[name]))) * 1.05;
  const power = 10 ** Math.floor(Math.log10(highest));
  return [1, 2, 5, 10].map(step => step * power).find(top => top >= highest);
}
