/** Generated maps as GeoJSON, in degrees. Every feature has the properties NAME, POP and REGION. */

/** A function that gives the same numbers from 0 up to 1 for the same seed. */
export function seededRandom(seed) {
  let state = Math.imul(seed + 1, 0x9e3779b1);
  return () => {
    state = (state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(state ^ (state >>> 16), 0x85ebca6b);
    mixed = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
    return ((mixed ^ (mixed >>> 16)) >>> 0) / 2 ** 32;
  };
}

/** A closed ring from x, y, x, y… */
export function ring(...numbers) {
  const points = [];
  for (let i = 0; i < numbers.length; i += 2) points.push([numbers[i], numbers[i + 1]]);
  return [...points, [...points[0]]];
}

/** A closed counter-clockwise rectangle. */
export const box = (west, south, east, north) => ring(west, south, east, south, east, north, west, north);

export const hole = (shell) => shell.toReversed();

/** One feature for each area. An area is a list of rings, shell first, or a list of such lists. */
export function mapOf(areas, propertiesOf = (_index) => ({})) {
  const features = areas.map((coordinates, index) => ({
    type: 'Feature',
    properties: { NAME: `Area ${index}`, POP: 100 * (index + 1), REGION: 'All', ...propertiesOf(index) },
    geometry: { type: Array.isArray(coordinates[0][0][0]) ? 'MultiPolygon' : 'Polygon', coordinates },
  }));
  return { type: 'FeatureCollection', features };
}

/**
 * One land mass of irregular cells of varied sizes, row by row from the south-west. `wiggle` is the number of
 * vertices along each border between its corners, and `cellSize` the mean side. REGION is the quarter of the map.
 */
export function jitteredGrid({
  columns = 10,
  rows = columns,
  seed = 1,
  wiggle = 3,
  cellSize = 0.01,
  origin = [10, 45],
} = {}) {
  const random = seededRandom(seed);
  const xs = unevenSteps(columns, origin[0], cellSize, random);
  const ys = unevenSteps(rows, origin[1], cellSize, random);
  // Shapes are drawn on a grid of unit squares, where small offsets cannot make borders cross.
  const place = ([u, v]) => [along(xs, u), along(ys, v)];
  const jitter = () => 0.36 * (random() - 0.5);
  const table = (height, width, cell) =>
    Array.from({ length: height }, (_, row) =>
      Array.from({ length: width }, (_, column) => cell(row, column)),
    );
  const corners = table(rows + 1, columns + 1, (row, column) => [column + jitter(), row + jitter()]);
  const border = (from, to) => wigglyLine(from, to, Math.ceil(wiggle), random).map(place);
  const eastward = table(rows + 1, columns, (r, c) => border(corners[r][c], corners[r][c + 1]));
  const northward = table(rows, columns + 1, (r, c) => border(corners[r][c], corners[r + 1][c]));

  const cells = table(rows, columns, (row, column) => [
    [
      ...eastward[row][column],
      ...northward[row][column + 1].slice(1),
      ...eastward[row + 1][column].toReversed().slice(1),
      ...northward[row][column].toReversed().slice(1),
    ].map(([x, y]) => [x, y]),
  ]);
  return mapOf(cells.flat(), (index) => ({
    POP: Math.round(50 * Math.exp(5 * random())),
    REGION: `${2 * Math.floor(index / columns) < rows ? 'South' : 'North'} ${2 * (index % columns) < columns ? 'West' : 'East'}`,
  }));
}

function unevenSteps(count, start, meanStep, random) {
  const widths = Array.from({ length: count }, () => Math.exp(1.8 * random()));
  const scale = (count * meanStep) / widths.reduce((sum, width) => sum + width, 0);
  const steps = [start];
  for (const width of widths) steps.push(steps.at(-1) + width * scale);
  return steps;
}

function along(steps, position) {
  const index = Math.max(0, Math.min(steps.length - 2, Math.floor(position)));
  return steps[index] + (position - index) * (steps[index + 1] - steps[index]);
}

function wigglyLine(from, to, count, random) {
  const [dx, dy] = [to[0] - from[0], to[1] - from[1]];
  const phase = 2 * Math.PI * random();
  const between = Array.from({ length: count }, (_, i) => {
    const t = (i + 1) / (count + 1);
    const roughness = Math.min(1, 6 / count) * (random() - 0.5);
    const offset = 0.25 * Math.min(t, 1 - t) * (0.5 * Math.sin(phase + 9 * t) + roughness);
    return [from[0] + t * dx - offset * dy, from[1] + t * dy + offset * dx];
  });
  return [from, ...between, to];
}

/** Area 1 fills the hole in area 0. One land mass. */
export const enclave = () => mapOf([[box(0, 0, 3, 3), hole(box(1, 1, 2, 2))], [box(1, 1, 2, 2)]]);

/** Eight unit squares round an empty one. One land mass. */
export const ringRoundLake = () =>
  mapOf([0, 1, 2, 3, 5, 6, 7, 8].map((cell) => [unitSquare(cell % 3, Math.floor(cell / 3))]));

const unitSquare = (x, y) => box(x, y, x + 1, y + 1);

/** Two brackets that meet above and below a lake. One land mass. */
export const twoSharedStretches = () =>
  mapOf([
    [ring(0, 0, 2, 0, 2, 1, 1, 1, 1, 2, 2, 2, 2, 3, 0, 3)],
    [ring(2, 0, 4, 0, 4, 3, 2, 3, 2, 2, 3, 2, 3, 1, 2, 1)],
  ]);

/** Two squares with one corner in common. Two land masses. */
export const touchingAtPoint = () => mapOf([[box(0, 0, 1, 1)], [box(1, 1, 2, 2)]]);

/** Areas 1 and 2 meet on a slanted side of area 0, which has no vertex there. One land mass. */
export const tJunction = () =>
  mapOf([
    [ring(0, 0, 3, 0, 3, 2, 0, 1)],
    [ring(0, 1, 1, 1 + 1 / 3, 1, 3, 0, 3)],
    [ring(1, 1 + 1 / 3, 3, 2, 3, 3, 1, 3)],
  ]);

/** Feature 0 is a shore and the island in its lake; feature 1 fills the pond on the island. Two land masses. */
export const pondOnIsland = () =>
  mapOf([
    [
      [box(0, 0, 7, 7), hole(box(1, 1, 6, 6))],
      [box(2, 2, 5, 5), hole(box(3, 3, 4, 4))],
    ],
    [box(3, 3, 4, 4)],
  ]);

/** Area 0 is a disc, and the others stand side by side round its rim. One land mass. */
export function manyNeighbours(count = 10_000) {
  const at = (step, radius) => {
    const angle = (2 * Math.PI * (step % count)) / count;
    return [radius * Math.cos(angle), radius * Math.sin(angle)];
  };
  const outer = 1 + (2 * Math.PI) / count;
  const disc = Array.from({ length: count + 1 }, (_, step) => at(step, 1));
  const rim = Array.from({ length: count }, (_, i) => [
    ring(...at(i, 1), ...at(i, outer), ...at(i + 1, outer), ...at(i + 1, 1)),
  ]);
  return mapOf([[disc], ...rim]);
}

/** Each small named case, with the number of its parts and land masses. */
export const namedMaps = [
  { name: 'an enclave', build: enclave, parts: 2, landMasses: 1 },
  { name: 'a ring of areas round a lake', build: ringRoundLake, parts: 8, landMasses: 1 },
  { name: 'a pair that shares two stretches', build: twoSharedStretches, parts: 2, landMasses: 1 },
  { name: 'a pair that touches at a point', build: touchingAtPoint, parts: 2, landMasses: 2 },
  { name: 'a T-junction', build: tJunction, parts: 3, landMasses: 1 },
  { name: 'a pond on an island in a lake', build: pondOnIsland, parts: 3, landMasses: 2 },
  { name: 'one area with 10,000 small neighbours', build: manyNeighbours, parts: 10_001, landMasses: 1 },
];
