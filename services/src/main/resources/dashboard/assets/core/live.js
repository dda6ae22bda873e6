import { useSite } from './clock.js';
import { emptyRecords, put, show, TOPICS } from './records.js';
import { forgetToken } from './send.js';

const RETRY_PAUSE = 2000;

/** `phase` is connecting, live, lost or sign-in. `loaded` says that there are records to show. */
export const connection = { phase: 'connecting', loaded: false, site: null, problem: null, onState() {}, onRecord() {} };

let source = null;
let retry = null;

function enter(phase, changes = {}) {
  Object.assign(connection, { phase, problem: null }, changes);
  connection.onState();
}

function disconnect() {
  clearTimeout(retry);
  source?.close();
}

function lose(problem) {
  disconnect();
  retry = setTimeout(connect, RETRY_PAUSE);
  enter('lost', { problem });
}

export async function connect() {
  disconnect();
  try {
    const response = await fetch('api/site');
    if (response.status === 401) {
      show(emptyRecords());
      enter('sign-in', { loaded: false, site: null });
    } else if (response.ok) {
      connection.site = await response.json();
      useSite(connection.site);
      listen();
    } else {
      lose(`The service answered with status ${response.status}.`);
    }
  } catch {
    lose('The service does not answer.');
  }
}

/** Each connection starts with every current record, gathered aside so that the page never shows half of them. */
function listen() {
  disconnect();
  const records = emptyRecords();
  source = new EventSource('api/live');
  for (const [kind, topic] of Object.entries(TOPICS)) {
    source.addEventListener(topic, (event) => {
      const { key, value } = JSON.parse(event.data);
      put(records, kind, key, value);
      connection.onRecord();
    });
  }
  source.addEventListener('ready', () => {
    show(records);
    enter('live', { loaded: true });
  });
  source.addEventListener('error', () => lose('The service is starting or has stopped.'));
}

export async function signIn(token) {
  const request = { method: 'POST', headers: { 'Content-Type': 'application/json' }, body: JSON.stringify({ token }) };
  const response = await fetch('api/session', request).catch(() => null);
  if (response?.ok) {
    enter('connecting');
    await connect();
  } else {
    enter('sign-in', { problem: response?.status === 401 ? 'That token was not accepted.' : 'The service could not sign you in. Try again.' });
  }
}

export async function signOut() {
  forgetToken();
  await fetch('api/session', { method: 'DELETE' }).catch(() => null);
  await connect();
}
