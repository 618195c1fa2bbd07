/** Generated tables that behave as published ones do, on a grid of squares. */
import { randomLcg, randomNormal, randomPoisson } from 'd3-random';
import { load } from '../../src/core.js';
import { box } from '../support/maps.js';

/** Each kind of column is a function of an area's people and of a source of chance. */
export const people =
  (share = 1) =>
  (count) =>
    Math.round(count * share);
export const count =
  (rate, spread = 0.4) =>
  (count, { normal, poisson }) =>
    poisson(count * rate * Math.exp(spread * normal()));
/** `urban` is the power of the population with which it rises, as prices do. */
export const level =
  (median, spread, digits = 0, urban = 0.04) =>
  (count, { normal }) =>
    Number((median * Math.exp(spread * normal()) * (count / 5000) ** urban).toFixed(digits));
export const signed =
  (mean, spread, digits = 1) =>
  (_, { normal }) =>
    Number((mean + spread * normal()).toFixed(digits));
export const oneOf =
  (...codes) =>
  (_, { random }) =>
    codes[Math.floor(random() * codes.length)];

export function tableOf(columns, side = 24) {
  const random = randomLcg(0.42);
  const chance = {
    random,
    normal: randomNormal.source(random)(),
    poisson: (mean) => randomPoisson.source(random)(mean)(),
  };
  const squares = Array.from({ length: side * side }, (_, index) => {
    const [x, y] = [(index % side) / 10, Math.floor(index / side) / 10];
    return [box(x, y, ((index % side) + 1) / 10, (Math.floor(index / side) + 1) / 10)];
  });
  const features = squares.map((coordinates, index) => {
    const inhabitants = Math.round(5000 * Math.exp(1.2 * chance.normal()));
    const cells = Object.entries(columns).map(([name, cell]) => [name, cell(inhabitants, chance, index)]);
    return {
      type: 'Feature',
      properties: Object.fromEntries(cells),
      geometry: { type: 'Polygon', coordinates },
    };
  });
  return { type: 'FeatureCollection', features };
}

export const datasetOf = (columns, side) => load(tableOf(columns, side));
