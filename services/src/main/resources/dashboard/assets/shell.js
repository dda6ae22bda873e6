import { clinicPage } from './clinic/page.js';
import { h } from './core/dom.js';
import { count } from './core/numbers.js';
import { all } from './core/records.js';
import { gridPage } from './grid/page.js';
import { state } from './parts/blocks.js';
import { rejectionsPage } from './rejections.js';
import { roomsPage } from './rooms/page.js';
import { scoreboardPage } from './scores/page.js';
import { hasNoPlans, startPage } from './start/page.js';

const PAGES = new Map([
  ['clinics', { title: 'Clinics', draw: clinicPage }],
  ['rooms', { title: 'Rooms', draw: roomsPage }],
  ['grid', { title: 'Grid', draw: gridPage }],
  ['scoreboard', { title: 'Scoreboard', draw: scoreboardPage }],
  ['rejections', { title: 'Rejections', draw: rejectionsPage }],
  ['add', { title: 'Add data', draw: startPage }],
]);

/** Someone who only runs a grid should not land on an empty clinic page, nor a newcomer on any empty page. */
function pageName(route) {
  if (PAGES.has(route.name)) return route.name;
  if (hasNoPlans()) return 'add';
  if (all('schedules').length > 0) return 'clinics';
  return all('dispatches').length > 0 ? 'grid' : 'rooms';
}

export function tabs(route, { loaded }) {
  if (!loaded) return [];
  const rejected = all('rejections').length;
  return [...PAGES].map(([name, { title }]) =>
    h('a', { href: `#/${name}`, 'aria-current': name === pageName(route) && 'page' },
      title, name === 'rejections' && rejected > 0 && h('span', { class: 'tally' }, count(rejected))));
}

export function session({ phase, site }) {
  const label = { live: 'Live', connecting: 'Connecting', lost: 'Offline' }[phase];
  return [
    label && h('span', { class: `pulse ${phase}` }, label),
    site?.signedIn && h('button', { type: 'button', 'data-action': 'sign-out' }, 'Sign out'),
  ];
}

export function connectionNotice({ phase, loaded }) {
  return phase === 'lost' && loaded &&
    h('p', { class: 'notice warn' }, 'The connection to Headroom is lost, so what you see may be out of date. Trying again.');
}

export function content(route, connection) {
  if (connection.phase === 'sign-in') return signInForm(connection.problem);
  if (!connection.loaded && connection.phase === 'lost') {
    return state('Cannot reach Headroom', connection.problem, ' This page keeps trying.',
      h('br', {}), h('button', { type: 'button', 'data-action': 'retry' }, 'Try now'));
  }
  if (!connection.loaded) return h('div', { class: 'state' }, h('div', { class: 'spinner' }), h('h1', {}, 'Loading the plans'));
  const page = PAGES.get(pageName(route));
  document.title = `${page.title} · Headroom`;
  try {
    return page.draw(route.parameters);
  } catch (error) {
    console.error(error);
    return state('This page cannot be drawn', `A published record is not in the expected form: ${error.message}`);
  }
}

function signInForm(problem) {
  return h('form', { class: 'card sign-in' },
    h('h1', {}, 'Sign in'),
    h('label', { for: 'token' }, 'Enter the read token that your administrator gave you.'),
    h('input', { id: 'token', name: 'token', type: 'password', autocomplete: 'current-password', required: true, autofocus: true }),
    h('button', { type: 'submit', class: 'primary' }, 'Sign in'),
    problem && h('p', { class: 'notice bad', role: 'alert' }, problem));
}
