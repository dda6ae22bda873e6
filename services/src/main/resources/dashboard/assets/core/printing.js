import { on, redraw } from './actions.js';

const paper = window.matchMedia('print');
let announced = false;

/** What only paper shows is drawn only for paper, since a day may have thousands of shifts. */
export const isPrinting = () => announced || paper.matches;

for (const type of ['beforeprint', 'afterprint']) {
  window.addEventListener(type, () => {
    announced = type === 'beforeprint';
    redraw();
  });
}
paper.addEventListener('change', redraw);
on('print', () => window.print());
