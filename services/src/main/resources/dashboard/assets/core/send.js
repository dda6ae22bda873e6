// Every change that a page makes goes through here. The session cookie only reads, so that no other page can make
// the browser write; the write token is held in this module alone, and is gone when the page is closed or reloaded.

import { ask } from './dialog.js';
import { h } from './dom.js';

/** @type {string | null} */
let token = null;
/** @type {Promise<string | null> | null} Requests that are refused together share one dialog. */
let asking = null;

/**
 * Posts to the service, and asks for the write token if the service demands one.
 * @param {string} path relative to the page, such as `api/offers`
 * @param {unknown} body a Blob or a string is sent as it is, and anything else as JSON
 * @param {{ method?: string, headers?: Record<string, string>, signal?: AbortSignal }} [options]
 * @returns {Promise<any>} the parsed answer, or null for one that is not JSON
 * @throws {Error & { status?: number }} with the service's own message, and its status if it answered
 */
export async function send(path, body, options = {}) {
  for (;;) {
    const tried = token;
    const response = await post(path, body, options);
    const answer = await response.json().catch(() => null);
    if (response.ok) return answer;
    const { status } = response;
    if (status !== 401 && status !== 403) {
      throw Object.assign(new Error(answer?.message ?? `The service answered with status ${status}.`), { status });
    }
    if (token === tried) {
      asking ??= askForToken(tried && (status === 401 ? 'That token was not accepted.' : `That token was not accepted: ${answer?.message}.`)).finally(() => { asking = null; });
      token = await asking;
    }
    if (token === null) throw Object.assign(new Error('Nothing was sent, because this needs the write token.'), { status });
  }
}

/** For signing out: the next change asks again. */
export function forgetToken() {
  token = null;
}

/**
 * @param {string} path
 * @param {unknown} body
 * @param {{ method?: string, headers?: Record<string, string>, signal?: AbortSignal }} options
 */
async function post(path, body, { method = 'POST', headers = {}, signal }) {
  const verbatim = body instanceof Blob || typeof body === 'string';
  try {
    return await fetch(path, {
      method,
      signal,
      headers: { ...(!verbatim && { 'Content-Type': 'application/json' }), ...headers, ...(token && { Authorization: `Bearer ${token}` }) },
      body: verbatim ? body : JSON.stringify(body),
    });
  } catch (cause) {
    throw signal?.aborted ? cause : new Error('The service does not answer. Try again.', { cause });
  }
}

/**
 * @param {string | null} problem why the last token did not do
 * @returns {Promise<string | null>} null if the reader declines
 */
function askForToken(problem) {
  // A header can carry printable ASCII only.
  const input = h('input', { id: 'write-token', type: 'password', autocomplete: 'off', required: true, pattern: '[ -~]*[!-~][ -~]*', autofocus: true });
  return ask('This needs the write token', 'Continue', [
    h('label', { for: 'write-token' }, 'Enter the write token that your administrator gave you. It is kept until you close or reload this page.'),
    input,
    problem && h('p', { class: 'notice bad', role: 'alert' }, problem),
  ], () => input.value.trim());
}
