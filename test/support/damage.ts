/** The faults of real boundary files. Each function damages every polygon of a GeoJSON map on its own. */
import { seededRandom } from './maps.js';

/** `changeFor(random)` is called for each polygon, and gives the function that rewrites its open rings. */
function damaged(map, seed, changeFor) {
  const random = seededRandom(seed);
  const damagePolygon = (rings) => {
    const change = changeFor(random);
    return rings.map((ring, index) => {
      const open = change(ring.slice(0, -1), index > 0);
      return [...open, [...open[0]]];
    });
  };
  const features = map.features.map((feature) => {
    const { type, coordinates } = feature.geometry;
    const changed = type === 'Polygon' ? damagePolygon(coordinates) : coordinates.map(damagePolygon);
    return { ...feature, geometry: { type, coordinates: changed } };
  });
  return { ...map, features };
}

const between = ([x0, y0], [x1, y1], t) => [x0 + t * (x1 - x0), y0 + t * (y1 - y0)];
const after = (ring, i) => ring[(i + 1) % ring.length];
const offset = (random, size) => size * (2 * random() - 1);

/** Moves each vertex by up to `size` in x and in y. */
export const withNoise = (map, size, seed = 1) =>
  damaged(
    map,
    seed,
    (random) => (ring) => ring.map(([x, y]) => [x + offset(random, size), y + offset(random, size)]),
  );

/** Rounds each polygon to `decimals` places, or to one or two more. */
export const withRounding = (map, decimals, seed = 1) =>
  damaged(map, seed, (random) => {
    const places = decimals + Math.floor(3 * random());
    return (ring) => ring.map((point) => point.map((value) => Number(value.toFixed(places))));
  });

/** Adds a vertex, which the neighbour lacks, to about a third of the segments. */
export const withTJunctions = (map, seed = 1) =>
  damaged(
    map,
    seed,
    (random) => (ring) =>
      ring.flatMap((point, i) =>
        random() < 1 / 3 ? [point, between(point, after(ring, i), random())] : [point],
      ),
  );

/** Traces each outline afresh: every corner is cut by `size`, and every segment gets vertices of its own. */
export const digitisedTwice = (map, size, seed = 1) =>
  damaged(
    map,
    seed,
    (random) => (ring) =>
      ring.flatMap((point, i) => {
        const next = after(ring, i);
        const cut = Math.min(0.1, size / Math.hypot(next[0] - point[0], next[1] - point[1]));
        const steps = [cut * random(), 0.2 + 0.6 * random(), 1 - cut * random()];
        return steps.map((t) => between(point, next, t));
      }),
  );

/** Moves each polygon as a whole by up to `size` in x and in y, which opens gaps and overlaps alike. */
export const withShifts = (map, size, seed = 1) =>
  damaged(map, seed, (random) => {
    const [dx, dy] = [offset(random, size), offset(random, size)];
    return (ring) => ring.map(([x, y]) => [x + dx, y + dy]);
  });

/** Draws each outline in by half of `width`. */
export const withGaps = (map, width) => grown(map, -width / 2);

/** Pushes each outline out by half of `width`. */
export const withOverlaps = (map, width) => grown(map, width / 2);

function grown(map, distance) {
  return damaged(map, 0, () => (ring, isHole) => {
    const [x0, y0] = ring[0];
    const area = ring.reduce(
      (sum, [x, y], i) => sum + (x - x0) * (after(ring, i)[1] - y0) - (after(ring, i)[0] - x0) * (y - y0),
      0,
    );
    const outward = area > 0 === isHole ? -distance : distance;
    return ring.map((point, i) => {
      const [inX, inY] = direction(ring.at(i - 1), point);
      const [outX, outY] = direction(point, after(ring, i));
      const [x, y] = direction([-inX, -inY], [outX, outY]);
      return [point[0] + outward * y, point[1] - outward * x];
    });
  });
}

function direction([x0, y0], [x1, y1]) {
  const length = Math.hypot(x1 - x0, y1 - y0) || 1;
  return [(x1 - x0) / length, (y1 - y0) / length];
}

/** Each kind of damage, such that the two sides of a border end up no more than `width` apart. */
export const damages = [
  { name: 'T-junctions', apply: (map, _width, seed) => withTJunctions(map, seed) },
  { name: 'noise in the last digits', apply: (map, width, seed) => withNoise(map, width * 1e-7, seed) },
  { name: 'coarse noise', apply: (map, width, seed) => withNoise(map, width / 3, seed) },
  { name: 'rounding', apply: (map, width, seed) => withRounding(map, Math.ceil(-Math.log10(width)), seed) },
  { name: 'borders digitised twice', apply: (map, width, seed) => digitisedTwice(map, width, seed) },
  { name: 'hairline gaps', apply: (map, width) => withGaps(map, width) },
  { name: 'small overlaps', apply: (map, width) => withOverlaps(map, width) },
  { name: 'shifted polygons', apply: (map, width, seed) => withShifts(map, width / 3, seed) },
  {
    name: 'T-junctions, shifts and noise together',
    apply: (map, width, seed) =>
      withNoise(withShifts(withTJunctions(map, seed), width / 6, seed), width / 6, seed),
  },
];
