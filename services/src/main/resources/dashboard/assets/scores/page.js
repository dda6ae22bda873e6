import { all } from '../core/records.js';
import { state } from '../parts/blocks.js';
import { clinicScores } from './clinic.js';
import { gridScores } from './grid.js';
import { surgeryScores } from './surgery.js';

export function scoreboardPage(parameters) {
  const shifts = all('clinicScores');
  const lists = all('surgeryScores');
  const intervals = all('gridScores').filter(({ risk }) => Number.isFinite(risk));
  if (shifts.length + lists.length + intervals.length === 0) {
    return state('Nothing to score yet', 'Once a planned shift, surgery list or grid interval has taken place, what was promised is set beside what happened.');
  }
  return [
    shifts.length > 0 && clinicScores(shifts, parameters),
    lists.length > 0 && surgeryScores(lists, parameters),
    intervals.length > 0 && gridScores(intervals, parameters),
  ];
}
