import { patch } from './core/dom.js';
import { connect, connection, signIn, signOut } from './core/live.js';
import { currentRoute, go } from './core/route.js';
import { connectionNotice, content, session, tabs } from './shell.js';
import { begin } from './start/draft.js';
import { listenToStart } from './start/input.js';

/** A busy feed redraws the page this often at most, in milliseconds. */
const REDRAW_PAUSE = 400;
/** "Tomorrow" and "the next 24 hours" move on even when nothing is published. */
const CLOCK_TICK = 30_000;

const element = (id) => document.getElementById(id);
let pending = null;

function draw() {
  clearTimeout(pending);
  pending = null;
  const route = currentRoute();
  patch(element('tabs'), tabs(route, connection));
  patch(element('session'), session(connection));
  patch(element('connection'), connectionNotice(connection));
  patch(element('content'), content(route, connection));
}

function drawSoon() {
  pending ??= setTimeout(draw, REDRAW_PAUSE);
}

const actions = {
  skip: () => element('content').focus(),
  retry: () => connect(),
  'sign-out': () => begin('bookings', null).then(signOut),
};

document.addEventListener('click', (event) => actions[event.target.closest('[data-action]')?.dataset.action]?.());
document.addEventListener('input', ({ target }) => {
  if (target.dataset.parameter) go({ [target.dataset.parameter]: target.value, page: null, open: null });
});
document.addEventListener('submit', (event) => {
  event.preventDefault();
  signIn(event.target.elements.token.value.trim());
});
listenToStart(draw);
window.addEventListener('hashchange', draw);
window.addEventListener('resize', drawSoon);
setInterval(drawSoon, CLOCK_TICK);

connection.onState = draw;
connection.onRecord = drawSoon;
connect();
