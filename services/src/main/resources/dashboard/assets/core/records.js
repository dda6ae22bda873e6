// The latest record of each key on each output topic.

export const TOPICS = {
  schedules: 'headroom.clinic.schedules',
  estimates: 'headroom.clinic.estimates',
  clinicScores: 'headroom.clinic.scores',
  progress: 'headroom.clinic.progress',
  allocations: 'headroom.surgery.allocations',
  surgeryScores: 'headroom.surgery.scores',
  dispatches: 'headroom.grid.dispatches',
  gridEstimates: 'headroom.grid.estimates',
  gridScores: 'headroom.grid.scores',
  rejections: 'headroom.rejected',
};

const REJECTIONS_KEPT = 200;

export const emptyRecords = () => Object.fromEntries(Object.keys(TOPICS).map((kind) => [kind, new Map()]));

let current = emptyRecords();
const replaced = new WeakMap();

export function show(records) {
  current = records;
}

export function put(records, kind, key, value) {
  const table = records[kind];
  if (!value) {
    table.delete(key);
  } else if (kind === 'rejections') {
    table.set(`${value.topic}/${value.partition}/${value.offset}`, value);
    if (table.size > REJECTIONS_KEPT) table.delete(table.keys().next().value);
  } else {
    if (kind === 'dispatches' && table.has(key)) replaced.set(value, firstSeen(table.get(key)));
    table.set(key, value);
  }
}

export const all = (kind) => [...current[kind].values()];

/** The revision of a dispatch that this page saw first. */
export const firstSeen = (dispatch) => replaced.get(dispatch) ?? dispatch;
