// A case has no coordinates, so buses are placed by stress majorisation: the distance between two of them comes as near
// as it can to the number of lines between them. Nothing is random, so one network always gives one picture.

/** @typedef {{ from: number, to: number }} Edge */
/** @typedef {{ x: number, y: number }} Point */

const ROUNDS = 120;
const SPREADING_ROUNDS = 60;
/** The room that a bus's label needs, in pixels. */
const LABEL = { width: 44, height: 27 };

/**
 * The connected parts, largest first.
 * @template {Edge} E
 * @param {E[]} edges
 * @returns {{ buses: number[], edges: E[] }[]}
 */
export function parts(edges) {
  const neighbours = adjacency(edges);
  const left = new Set([...neighbours.keys()].sort((a, b) => a - b));
  const found = [];
  for (const first of left) {
    const reached = hopsFrom(first, neighbours);
    for (const bus of reached.keys()) left.delete(bus);
    found.push({ buses: [...reached.keys()].sort((a, b) => a - b), edges: edges.filter(({ from }) => reached.has(from)) });
  }
  return found.sort((a, b) => b.buses.length - a.buses.length);
}

/**
 * Places one connected part in a box, with its long side along the box's.
 * @param {{ buses: number[], edges: Edge[] }} part
 * @param {number} width in pixels
 * @param {number} height
 * @returns {Map<number, Point>} by bus, from 0 to 1 each way
 */
export function place({ buses, edges }, width, height) {
  const neighbours = adjacency(edges);
  const hops = buses.map((bus) => hopsFrom(bus, neighbours)).map((reached) => buses.map((bus) => reached.get(bus)));
  const points = alongLongAxis(relax(firstGuess(hops), hops)).map(({ x, y }) => (width >= height ? { x, y } : { x: y, y: x }));
  const [xs, ys] = [stretch(points.map(({ x }) => x)), stretch(points.map(({ y }) => y))];
  const placed = xs.map((x, i) => ({ x, y: ys[i] }));
  spread(placed, LABEL.width / width, LABEL.height / height);
  return new Map(buses.map((bus, i) => [bus, placed[i]]));
}

/** @param {Edge[]} edges */
function adjacency(edges) {
  /** @type {Map<number, number[]>} */
  const neighbours = new Map();
  for (const { from, to } of edges) {
    neighbours.set(from, [...(neighbours.get(from) ?? []), to]);
    neighbours.set(to, [...(neighbours.get(to) ?? []), from]);
  }
  return neighbours;
}

/**
 * @param {number} first
 * @param {Map<number, number[]>} neighbours
 */
function hopsFrom(first, neighbours) {
  const hops = new Map([[first, 0]]);
  for (const [bus, far] of hops) {
    for (const next of neighbours.get(bus)) if (!hops.has(next)) hops.set(next, far + 1);
  }
  return hops;
}

/**
 * Each axis runs between two buses that are far apart. The small turn parts buses that are equally far from them all.
 * @param {number[][]} hops
 */
function firstGuess(hops) {
  const furthest = (/** @type {number[][]} */ ...from) => {
    const away = hops.map((_, i) => Math.min(...from.map((row) => row[i])));
    return hops[away.indexOf(Math.max(...away))];
  };
  const west = furthest(hops[0]);
  const east = furthest(west);
  const north = furthest(west, east);
  const south = furthest(north);
  return hops.map((_, i) => ({ x: (west[i] - east[i]) / 2 + 0.2 * Math.cos(2.4 * i), y: (north[i] - south[i]) / 2 + 0.2 * Math.sin(2.4 * i) }));
}

/**
 * Moves each bus to the mean of where the others would have it, weighted by 1 / hops².
 * @param {Point[]} points
 * @param {number[][]} hops
 */
function relax(points, hops) {
  for (let round = 0; round < ROUNDS; round++) {
    points.forEach((point, i) => {
      let [x, y, weights] = [0, 0, 0];
      points.forEach((other, j) => {
        if (i === j) return;
        const weight = hops[i][j] ** -2;
        const reach = hops[i][j] / (Math.hypot(point.x - other.x, point.y - other.y) || 1);
        x += weight * (other.x + reach * (point.x - other.x));
        y += weight * (other.y + reach * (point.y - other.y));
        weights += weight;
      });
      if (weights > 0) Object.assign(point, { x: x / weights, y: y / weights });
    });
  }
  return points;
}

/** @param {Point[]} points */
function alongLongAxis(points) {
  const mean = (/** @type {(point: Point) => number} */ of) => points.reduce((total, point) => total + of(point), 0) / points.length;
  const [midX, midY] = [mean(({ x }) => x), mean(({ y }) => y)];
  const angle = Math.atan2(2 * mean(({ x, y }) => (x - midX) * (y - midY)), mean(({ x, y }) => (x - midX) ** 2 - (y - midY) ** 2)) / 2;
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  return points.map(({ x, y }) => ({ x: x * cos + y * sin, y: y * cos - x * sin }));
}

/**
 * From 0 to 1, but a spread of under one line's length is not blown up.
 * @param {number[]} values
 */
function stretch(values) {
  const [least, most] = [Math.min(...values), Math.max(...values)];
  return values.map((value) => 0.5 + (value - (least + most) / 2) / Math.max(1, most - least));
}

/**
 * Pushes apart the buses whose labels would touch.
 * @param {Point[]} points
 * @param {number} width of a label, as a share of the box
 * @param {number} height
 */
function spread(points, width, height) {
  const move = (/** @type {Point} */ point, /** @type {number} */ x, /** @type {number} */ y) =>
    Object.assign(point, { x: Math.min(1, Math.max(0, point.x + x)), y: Math.min(1, Math.max(0, point.y + y)) });
  for (let round = 0; round < SPREADING_ROUNDS; round++) {
    points.forEach((a, i) => points.slice(0, i).forEach((b) => {
      const [x, y] = [a.x - b.x || 1e-4, a.y - b.y];
      const apart = Math.hypot(x / width, y / height);
      if (apart >= 1) return;
      const push = (1 / apart - 1) / 2;
      move(a, push * x, push * y);
      move(b, -push * x, -push * y);
    }));
  }
}
