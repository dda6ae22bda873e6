import { redraw } from '../core/actions.js';
import { h } from '../core/dom.js';
import { notice } from './blocks.js';

/**
 * The latest of one kind of question to the service, and its answer.
 * @template T
 */
export class Question {
  /** @type {{ subject: string, answer?: T, problem?: string } | null} */
  #latest = null;

  /**
   * @param {string} subject what it is about; the answer is shown only there
   * @param {() => Promise<T>} work
   */
  async ask(subject, work) {
    const asked = { subject };
    this.#latest = asked;
    queueMicrotask(redraw);
    try {
      Object.assign(asked, { answer: await work() });
    } catch (error) {
      Object.assign(asked, { problem: error.message });
    }
    redraw();
  }

  forget() {
    this.#latest = null;
  }

  /** @param {string} subject */
  isAbout(subject) {
    return this.#latest?.subject === subject;
  }

  /**
   * @param {string} subject
   * @param {string} waiting what to say until the answer comes
   * @param {(answer: T) => unknown} draw
   * @returns {HTMLElement}
   */
  show(subject, waiting, draw) {
    const content = () => {
      const { answer, problem } = this.#latest;
      if (problem) return notice('bad', problem);
      return answer ? draw(answer) : h('p', { class: 'quiet' }, waiting);
    };
    return h('div', { class: 'answer', key: 'answer', 'aria-live': 'polite' }, this.isAbout(subject) && content());
  }
}
