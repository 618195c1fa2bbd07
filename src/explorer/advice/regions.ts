/** Finds a field whose values divide the map into a few connected blocks, as states do counties. */
import { amalgamate } from 'amalgamap/core';
import { rollup, sort } from 'd3-array';
import { isKey } from '../data/guess.js';
import { remembered } from './remember.js';

/** The fifty states' lines help a reader, but those of France's 96 departments would bury its cities. */
const [FEWEST, BEST, MOST] = [3, 25, 60];
const LEAST_MEMBERS = 8;
/** Each stray block, such as an area whose region is blank, would be outlined as a speck. */
const BLOCKS_PER_REGION = 2;
/** The classes of a smooth surface form blocks too, but a region seldom holds most of the map. */
const LARGEST_SHARE = 0.5;
/** Counting a field's blocks takes as long as merging the map. */
const MOST_TRIED = 3;

/** Empty if there is none. */
export const regionField = remembered((dataset): string => {
  const { featureCount, fields, joinReports, landMassCount } = dataset;
  const pivoted = new Set(joinReports.flatMap(({ pivots = [] }) => pivots.flatMap((pivot) => pivot.fields)));
  const candidates = fields.flatMap(({ name, type }) => {
    if (pivoted.has(name) || (type !== 'string' && !(type === 'number' && isKey(name, [])))) return [];
    const sizes = rollup(
      dataset.column(name),
      (cells) => cells.length,
      (cell) => cell,
    );
    const count = sizes.size;
    const isFew = count >= FEWEST && count <= Math.min(MOST, featureCount / LEAST_MEMBERS);
    const isWhole = (sizes.get(null) ?? 0) <= count;
    return isFew && isWhole && Math.max(...sizes.values()) <= LARGEST_SHARE * featureCount
      ? [{ name, count }]
      : [];
  });
  const likeliest = sort(candidates, ({ count }) => Math.abs(Math.log(count / BEST))).slice(0, MOST_TRIED);
  const found = likeliest.find(({ name, count }) => {
    // Merged as far as the field allows, each area is one block. An island is one in any case.
    const blocks = amalgamate(dataset, { value: null, merge: null, within: name }).cut(1).length;
    return blocks > landMassCount && blocks - landMassCount < BLOCKS_PER_REGION * count;
  });
  return found?.name ?? '';
});
