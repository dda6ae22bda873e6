import { all } from '../core/records.js';
import { state } from '../parts/blocks.js';
import { clinicScores } from './clinic.js';
import { gridScores } from './grid.js';

export function scoreboardPage(parameters) {
  const shifts = all('clinicScores');
  const intervals = all('gridScores').filter(({ risk }) => Number.isFinite(risk));
  if (shifts.length + intervals.length === 0) {
    return state('Nothing to score yet', 'Once a planned shift or grid interval has taken place, what was promised is set beside what happened.');
  }
  return [shifts.length > 0 && clinicScores(shifts, parameters), intervals.length > 0 && gridScores(intervals, parameters)];
}
