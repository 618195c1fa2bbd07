/** Synthetic maps. Each is drawn in a unit square, which is then laid on the globe. */
import type { Point } from '../core/flight.js';
import { noise } from './noise.js';
import type { SyntheticArea } from './shapefile.js';

const TURN = 2 * Math.PI;

/** Closes the ring, and makes the unit square about 780 km each way. */
function areaOf(points: Point[], population: number): SyntheticArea {
  const ring = new Float64Array(2 * points.length + 2);
  for (let i = 0; i <= points.length; i++) {
    const [x, y] = points[i % points.length];
    ring[2 * i] = 10 + 10 * x;
    ring[2 * i + 1] = 42 + 7 * y;
  }
  return { rings: [ring], population };
}

const populationOf = (seed: number, area: number): number => Math.round(200 * 8 ** noise(seed, area, -1));

const polar = ([x, y]: Point, radius: number, angle: number): Point => [
  x + radius * Math.cos(angle),
  y + radius * Math.sin(angle),
];

const TOWNS = 12;

/** Draws points in towards each town, up to a hundredfold in density. It never folds, so borders never cross. */
function gatherIntoTowns(seed: number): (x: number, y: number) => Point {
  const towns = Array.from({ length: TOWNS }, (_, town) => ({
    x: 0.1 + 0.8 * noise(seed, town, -2),
    y: 0.1 + 0.8 * noise(seed, town, -3),
    reachSquared: (0.3 / Math.sqrt(town + 1)) ** 2,
    pull: 0.9 - 0.02 * town,
  }));
  return (x, y) => {
    const point: Point = [x, y];
    for (const town of towns) {
      const dx = point[0] - town.x;
      const dy = point[1] - town.y;
      const nearness = 1 - (dx * dx + dy * dy) / town.reachSquared;
      if (nearness <= 0) continue;
      point[0] -= dx * town.pull * nearness * nearness;
      point[1] -= dy * town.pull * nearness * nearness;
    }
    return point;
  };
}

/** One land mass of irregular cells that are dense in a dozen towns. By default each has 57 vertices. */
export function* clusters(
  columns: number,
  rows: number,
  seed = 1,
  segmentsASide = 14,
): Generator<SyntheticArea> {
  const gather = gatherIntoTowns(seed);
  const stride = columns + 1;
  const cornerAt = (corner: number): Point => [
    (corner % stride) + 0.4 * (noise(seed, corner, -4) - 0.5),
    Math.floor(corner / stride) + 0.4 * (noise(seed, corner, -5) - 0.5),
  ];
  const place = (u: number, v: number): Point => gather(u / columns, v / rows);

  /** Without its last point. It is always worked out from the lower corner, so that both sides get the same bits. */
  function border(from: number, to: number): Point[] {
    const [low, high] = from < to ? [from, to] : [to, from];
    const [[u, v], end] = [cornerAt(low), cornerAt(high)];
    const [du, dv] = [end[0] - u, end[1] - v];
    const id = 2 * low + (high - low === 1 ? 0 : 1);
    const bow = noise(seed, id) - 0.5;
    const points = [place(u, v)];
    for (let i = 1; i < segmentsASide; i++) {
      const t = i / segmentsASide;
      const offset = 0.3 * Math.min(t, 1 - t) * (bow + noise(seed, id, i) - 0.5);
      points.push(place(u + t * du - offset * dv, v + t * dv + offset * du));
    }
    points.push(place(...end));
    return (from < to ? points : points.reverse()).slice(0, -1);
  }

  for (let cell = 0; cell < columns * rows; cell++) {
    const southWest = cell + Math.floor(cell / columns);
    const corners = [southWest, southWest + stride, southWest + stride + 1, southWest + 1];
    const [first, ...others] = corners.map((corner, side) => border(corner, corners[(side + 1) % 4]));
    yield areaOf(first.concat(...others), populationOf(seed, cell));
  }
}

/** Islands of varied sizes, none of which touch. */
export function* islands(count: number, seed = 1): Generator<SyntheticArea> {
  const side = Math.ceil(Math.sqrt(count));
  for (let island = 0; island < count; island++) {
    const radius = 0.15 + 0.33 * noise(seed, island, -2);
    const within = (cell: number, axis: number): number =>
      (cell + 0.5 + 2 * (0.49 - radius) * (noise(seed, island, axis) - 0.5)) / side;
    const center: Point = [within(island % side, -3), within(Math.floor(island / side), -4)];
    const shore = Array.from({ length: 12 }, (_, i) =>
      polar(center, (radius / side) * (0.6 + 0.4 * noise(seed, island, i)), (-TURN * i) / 12),
    );
    yield areaOf(shore, populationOf(seed, island));
  }
}

/** A spiral strip, in which each area touches only the one before and the one after. */
export function* chain(count: number, seed = 1): Generator<SyntheticArea> {
  // The angle grows with the root of the distance along the strip, which keeps the areas about square.
  const angleOf = (joint: number): number => Math.sqrt(2 * TURN * (joint + 10));
  const pitch = 0.5 / (angleOf(count) / TURN + 1);
  const bank = (joint: number, side: number): Point => {
    const angle = angleOf(joint);
    const across = side * (0.3 + 0.15 * noise(seed, joint, side));
    return polar([0.5, 0.5], pitch * (angle / TURN + across), angle);
  };
  for (let link = 0; link < count; link++) {
    const corners = [bank(link, -1), bank(link + 1, -1), bank(link + 1, 1), bank(link, 1)];
    yield areaOf(corners, populationOf(seed, link));
  }
}

/** One island whose coast is rough at every scale. */
export function* oneRing(vertices: number, seed = 1): Generator<SyntheticArea> {
  const count = vertices - 1;
  const shore = Array.from({ length: count }, (_, i) => {
    let radius = 0.35;
    for (let bays = 5; bays < count; bays *= 2) {
      const at = (i * bays) / count;
      const bay = Math.floor(at);
      const [here, next] = [noise(seed, bays, bay), noise(seed, bays, (bay + 1) % bays)];
      radius += (0.5 * (here + (at - bay) * (next - here) - 0.5)) / bays ** 0.9;
    }
    return polar([0.5, 0.5], radius, (-TURN * i) / count);
  });
  yield areaOf(shore, populationOf(seed, 0));
}
