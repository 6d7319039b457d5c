// The selected node's latest messages, newest first. One that is opened shows its record, and holds the list still.

import { byId, choices, html } from './dom.js';
import { outcome } from './words.js';

export const most = 200;

const views = { All: ['In', 'Out', 'Dropped'], In: ['In'], Out: ['Out'], Dropped: ['Dropped'] };

let [view, isPaused, isRoute] = ['All', false, false];

/** Each side keeps its own latest, so that a rare drop is not pushed out by all that passes. */
let kept = [];

export function resetMessages(node) {
  [kept, isRoute] = [[], node?.kind === 'route'];
  byId('traffic').hidden = !node;
  pause(false);
}

export function addMessages(messages) {
  const counts = { In: 0, Out: 0, Dropped: 0 };
  kept = [...[...messages].reverse(), ...kept].filter(seen => ++counts[seen.outcome.side] <= most);
  if (!isPaused) {
    draw();
  }
}

function draw() {
  choices(byId('sides'), Object.keys(views), view, chosen => {
    view = chosen;
    pause(false);
  });
  const sides = views[view].filter(side => !(isRoute && view === 'All' && side === 'In'));
  const rows = kept.filter(seen => sides.includes(seen.outcome.side)).slice(0, most).map(seen => seen.row ??= row(seen));
  byId('messages').replaceChildren(...rows.length ? rows : [html('p', { class: 'dim' }, 'None since you began to look.')]);
}

function row(seen) {
  const decoded = () => seen.record ? JSON.stringify(JSON.parse(seen.record), null, 2)
    : seen.undecoded ? `Not decoded: ${seen.undecoded}`
    : seen.raw === undefined ? 'It never made a message, so it is only counted.'
    : 'It has no record of its own.';
  const details = html('details', {}, html('summary', {},
    html('span', { class: 'dim' }, seen.time.slice(11, 19)),
    html('span', { class: seen.outcome.reason ? 'lost' : 'dim' }, `${seen.count > 1 ? `${seen.count} ` : ''}${outcome(seen.outcome)}`),
    html('code', {}, seen.raw)));
  details.firstChild.onclick = () => {
    pause(true);
    details.append(details.children[1] ?? html('pre', {}, decoded()));
  };
  return details;
}

function pause(wanted) {
  isPaused = wanted;
  byId('pause').setAttribute('aria-pressed', isPaused);
  if (!isPaused) {
    draw();
  }
}

byId('pause').onclick = () => pause(!isPaused);
