import { ask, Refusal } from './api.js';
import { showBoat, showNode } from './details.js';
import { byId, choices, html, note, show } from './dom.js';
import { openEditor } from './editor.js';
import { topics, Trail } from './follow.js';
import { drawGraph } from './graph.js';
import { troubleOf } from './health.js';
import { nodesOf } from './history.js';
import { addMessages, most, resetMessages } from './messages.js';

const interval = 1000;
const nothing = { cursor: 0, messages: [], types: [], readings: [] };

let [status, nodes, readings, sights] = [undefined, [], undefined, nothing];
let [selected, topic, wake] = [undefined, undefined, undefined];

const selectedNode = () => nodes.find(node => node.id === selected);

function select(id) {
  [selected, sights] = [id === selected ? undefined : id, nothing];
  resetMessages(selectedNode());
  draw();
  byId('subject').scrollIntoView({ block: 'nearest', behavior: 'smooth' });
  wake?.();
}

function follow(name) {
  topic = name === topic ? undefined : name;
  draw();
}

function draw() {
  if (!readings || byId('routes').hidden) {
    return;
  }

  show(byId('problems'),
    status.refusal && note('bad', html('b', {}, 'The route file was not reloaded'), `, and the old routes go on: ${status.refusal}`),
    nodes.filter(troubleOf).map(node => note(troubleOf(node).level, html('b', {}, node.name), ` ${troubleOf(node).sentence}`)));

  const trail = topic && new Trail(topic, nodes, readings);
  choices(byId('topics'), Object.keys(topics), topic, follow);
  show(byId('answers'), trail?.answers());
  drawGraph(nodes, selected, select, trail && ((node, side) => trail.carried(node, side)));

  byId('unselect').hidden = !selectedNode();
  if (selectedNode()) {
    showNode(selectedNode(), sights);
  } else {
    showBoat(nodes, readings);
  }
}

async function look() {
  [status, readings] = await Promise.all([ask('status'), ask('readings')]);
  nodes = nodesOf(status);
  const node = selectedNode();
  if (node) {
    const seen = await ask(`watch?${new URLSearchParams({ [node.kind]: node.name, after: sights.cursor, most: 3 * most })}`);
    if (node.id === selected) {
      sights = seen;
      addMessages(seen.messages);
    }
  } else if (selected) {
    select(undefined);
  }
}

// Old figures that looked live would be worse than none.
function showFailure(error) {
  document.body.classList.toggle('offline', !!error);
  byId('offline').hidden = !error;
  byId('offline').textContent = error instanceof Refusal ? error.message : 'The router does not answer. What you see is old.';
}

for (const button of document.querySelectorAll('[data-page]')) {
  button.onclick = () => {
    for (const other of document.querySelectorAll('[data-page]')) {
      other.setAttribute('aria-pressed', other === button);
      byId(other.dataset.page).hidden = other !== button;
    }

    return button.dataset.page === 'editor' ? openEditor() : wake?.();
  };
}

byId('unselect').onclick = () => select(undefined);
addEventListener('resize', draw);
document.addEventListener('visibilitychange', () => wake?.());

// A page in a pocket asks for nothing, and so the router stops watching.
while (true) {
  const woken = new Promise(resolve => wake = resolve);
  if (!document.hidden && !byId('routes').hidden) {
    showFailure(await look().catch(error => error));
    draw();
  }

  await Promise.race([woken, new Promise(resolve => setTimeout(resolve, interval))]);
}
