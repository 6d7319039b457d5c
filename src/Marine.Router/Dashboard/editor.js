import { ask, Refusal } from './api.js';
import { byId, html, show } from './dom.js';

const pauseInTyping = 500;
const longestApply = 45000;

const area = byId('text');
let [file, findings, timer] = [undefined, [], undefined];

/** Opens the route file, unless it is open and may have edits. */
export const openEditor = () => file && area.value !== file.text ? undefined : attempt(load);

const send = (path, options = {}) => ask(path, {
  ...options,
  headers: { ...sessionStorage.token && { Authorization: `Bearer ${sessionStorage.token}` }, ...file && { 'If-Match': file.version } },
});

async function attempt(action) {
  try {
    await action();
  } catch (error) {
    const needsToken = error.status === 401 || error.status === 429;
    if (needsToken) {
      sessionStorage.removeItem('token');
    }

    byId('login').hidden = !needsToken;
    say('warn', error instanceof Refusal ? error.message : 'The router does not answer.');
  }
}

async function load() {
  file = await send('route-file');
  area.value = file.text;
  show(byId('file'), file.name);
  [byId('login').hidden, byId('desk').hidden] = [true, false];
  say();
  await check();
}

async function check() {
  const text = area.value;
  drawLines();
  const result = await send('route-file/check', { method: 'POST', body: text });
  if (text === area.value) {
    mark(result.findings);
  }
}

async function apply() {
  clearTimeout(timer);
  const result = await send('route-file', { method: 'PUT', body: area.value, patience: longestApply });
  mark(result.findings);
  if (result.isApplied) {
    // The change may have been to the token or the port, and then the file cannot be had again from here.
    file.text = area.value;
    await load().catch(() => file = undefined);
    byId('desk').hidden = !file;
    byId('login').hidden = !!file;
  }

  say(...result.isApplied ? ['good', `Saved and applied: ${result.message}.`] : ['bad', `Not applied, since ${result.message}. The old routes go on.`]);
}

function say(level, text) {
  Object.assign(byId('said'), { hidden: !text, className: `note ${level}`, textContent: text ?? '' });
}

const levelOf = finding => finding.isError ? 'bad' : 'warn';

function mark(found) {
  findings = found;
  show(byId('findings'), findings.map(finding => html('button', { type: 'button', class: `note ${levelOf(finding)}`, onclick: () => goTo(finding) },
    html('b', {}, `Line ${finding.line}: `), finding.text)));
  drawLines();
}

function drawLines() {
  byId('lines').replaceChildren(...area.value.split('\n').map((line, i) => {
    const here = findings.filter(finding => finding.line === i + 1);
    const worst = here.find(({ isError }) => isError) ?? here[0];
    return html('div', { class: worst ? levelOf(worst) : '' }, line, here.map(({ text }) => html('i', {}, `◂ ${text}`)));
  }));
}

function goTo({ line, column }) {
  const at = area.value.split('\n').slice(0, line - 1).reduce((sum, text) => sum + text.length + 1, column - 1);
  area.focus({ preventScroll: true });
  area.setSelectionRange(at, at);
  byId('lines').children[line - 1]?.scrollIntoView({ block: 'center', inline: 'start' });
}

area.oninput = () => {
  drawLines();
  clearTimeout(timer);
  timer = setTimeout(() => attempt(check), pauseInTyping);
};

byId('login').onsubmit = event => {
  event.preventDefault();

  // A header cannot hold other characters, and no token has them.
  sessionStorage.token = byId('token').value.trim().replace(/[^ -~]/g, '?');
  byId('token').value = '';
  byId('login').hidden = true;
  return openEditor() ?? say();
};

byId('revert').onclick = () => attempt(load);

byId('apply').onclick = async ({ target }) => {
  target.disabled = true;
  await attempt(apply);
  target.disabled = false;
};
