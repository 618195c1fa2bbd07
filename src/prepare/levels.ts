/** Finds levels of areas that lie over one another, as countries over their regions, and the field that tells them apart. */
import RBush from 'rbush';
import { boxOfVertices, type Point } from '../base/box.js';
import type { Warn } from '../base/errors.js';
import { counted } from '../base/wording.js';
import { type Column, cellAt, cellNumbersOf } from '../columns/column.js';
import type { FeatureSet } from '../formats/reader.js';
import { RingLocator } from '../rings/locator.js';
import type { Polygons } from '../rings/polygons.js';
import { signedArea } from '../rings/ring.js';

type FeaturePair = [over: number, under: number];

interface PartExtent {
  minX: number;
  minY: number;
  maxX: number;
  maxY: number;
  part: number;
}

const mostSampled = 2000;
const mostPairs = 20_000;
const mostLevels = 12;
/** Levels that were simplified apart overlap a little where they should not. */
const leastAgreement = 0.9;

export function warnOfLevels({ polygons, columns, featureCount }: FeatureSet, warn: Warn): void {
  const { pairs, isNested } = findOverlaps(polygons);
  if (pairs.length < 2) return;
  const [best] = columns
    .flatMap((column) => levelsIn(column, pairs, featureCount) ?? [])
    .sort((a, b) => a.levels.length - b.levels.length || b.agreement - a.agreement);
  const fault =
    'Some areas lie over others, as a country does over its regions, so their ground and their values are counted twice.';
  if (best) {
    const { column, levels } = best;
    const spelled = (row: number): string => JSON.stringify(cellAt(column, row));
    const list = levels.map(({ row, count }) => `${spelled(row)} (${counted(count, 'feature')})`).join(', ');
    const key = /^[a-z_]\w*$/i.test(column.name) ? column.name : JSON.stringify(column.name);
    warn(
      'nested-levels',
      `${fault} The field "${column.name}" tells the levels apart: ${list}. Keep one, as with where: { ${key}: ${spelled(levels[0].row)} }.`,
    );
  } else if (isNested) {
    warn(
      'nested-levels',
      `${fault} No field tells the levels apart. Remove all but one level from the file.`,
    );
  }
}

/** Pairs in which a point of the smaller lies in the larger. It is nesting if one area lies over several smaller ones. */
function findOverlaps(polygons: Polygons): { pairs: FeaturePair[]; isNested: boolean } {
  const { coords, ringStart, partStart, partFeature } = polygons;
  const ringsOf = (part: number): Float64Array[] =>
    Array.from(ringStart.subarray(partStart[part], partStart[part + 1]), (start, i) =>
      coords.subarray(2 * start, 2 * ringStart[partStart[part] + i + 1]),
    );
  const extents = Array.from(partFeature, (_, part): PartExtent => {
    const [minX, minY, maxX, maxY] = boxOfVertices(
      coords,
      ringStart[partStart[part]],
      ringStart[partStart[part] + 1],
    );
    return { minX, minY, maxX, maxY, part };
  });
  const areas = extents.map(({ part }) => signedArea(ringsOf(part)[0]));
  const index = new RBush<PartExtent>().load(extents);
  const locators: RingLocator[][] = [];
  const holds = (part: number, x: number, y: number): boolean => {
    locators[part] ??= ringsOf(part).map((ring) => new RingLocator(ring));
    return locators[part].every((locator, ring) => locator.locate(x, y) === (ring === 0 ? 1 : -1));
  };

  const pairs: FeaturePair[] = [];
  const firstUnder = new Map<number, number>();
  let isNested = false;
  const step = Math.ceil(extents.length / mostSampled);
  for (let under = 0; under < extents.length && pairs.length < mostPairs; under += step) {
    const { minY, maxY } = extents[under];
    const [x, y] = innerPoint(ringsOf(under), (minY + maxY) / 2);
    for (const { part: over } of index.search({ minX: x, minY: y, maxX: x, maxY: y })) {
      const feature = partFeature[under];
      if (partFeature[over] === feature || areas[over] < areas[under] || !holds(over, x, y)) continue;
      pairs.push([partFeature[over], feature]);
      if (areas[over] === areas[under]) continue;
      isNested ||= (firstUnder.get(over) ?? feature) !== feature;
      firstUnder.set(over, feature);
    }
  }
  return { pairs, isNested };
}

/** The middle of the widest stretch of the part at height y. */
function innerPoint(rings: Float64Array[], y: number): Point {
  const crossings: number[] = [];
  for (const ring of rings) {
    for (let i = 0, j = ring.length - 2; i < ring.length; j = i, i += 2) {
      if (ring[i + 1] > y !== ring[j + 1] > y)
        crossings.push(ring[i] + ((y - ring[i + 1]) / (ring[j + 1] - ring[i + 1])) * (ring[j] - ring[i]));
    }
  }
  crossings.sort((a, b) => a - b);
  let widest = 0;
  for (let i = 2; i < crossings.length; i += 2)
    if (crossings[i + 1] - crossings[i] > crossings[widest + 1] - crossings[widest]) widest = i;
  return [(crossings[widest] + crossings[widest + 1]) / 2, y];
}

interface Levels {
  column: Column;
  /** Each value, by a row that has it. The commonest is first. */
  levels: { row: number; count: number }[];
  agreement: number;
}

/** Null unless the field has few values, and they differ between areas that overlap. */
function levelsIn(column: Column, pairs: FeaturePair[], featureCount: number): Levels | null {
  const values = cellNumbersOf(column);
  const levels = new Map<number, Levels['levels'][0]>();
  for (const [row, value] of values.entries()) {
    const level = levels.get(value) ?? { row, count: 0 };
    level.count++;
    if (levels.set(value, level).size > Math.min(mostLevels, featureCount - 1)) return null;
  }
  const agreement =
    pairs.filter(([over, under]) => !Object.is(values[over], values[under])).length / pairs.length;
  if (agreement < leastAgreement) return null;
  return { column, levels: [...levels.values()].sort((a, b) => b.count - a.count), agreement };
}
