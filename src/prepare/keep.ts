/** The option `where`, for a map's features. */
import { AmalgamapError } from '../base/errors.js';
import { listed } from '../base/wording.js';
import { type Cell, cellAt, cellsOf, findColumn, takeRows } from '../columns/column.js';
import { conditionsOf, type Where } from '../columns/where.js';
import type { FeatureSet } from '../formats/reader.js';
import type { Polygons } from '../rings/polygons.js';

export function keepFeatures(features: FeatureSet, where: Where): FeatureSet {
  let rows = Array.from({ length: features.featureCount }, (_, row) => row);
  for (const { name, wanted, accepts } of conditionsOf(where, 'where')) {
    const column = findColumn(features.columns, name);
    const kept = rows.filter((row) => accepts(cellAt(column, row)));
    if (kept.length === 0) {
      const among = rows.length < features.featureCount ? ' among those that the other fields keep' : '';
      throw new AmalgamapError(
        'nothing-kept',
        `No feature${among} has ${listed(wanted.map(textOf)) || 'one of no values'} in the field "${name}" (the where option). Its values are ${listed([...new Set(cellsOf(takeRows(column, rows)).map(textOf))])}.`,
      );
    }
    rows = kept;
  }
  if (rows.length === features.featureCount) return features;
  return {
    ...features,
    polygons: takeFeatures(features.polygons, rows),
    columns: features.columns.map((column) => takeRows(column, rows)),
    featureCount: rows.length,
  };
}

function textOf(cell: Cell): string {
  return cell instanceof Date ? cell.toISOString() : String(cell ?? '');
}

/** `rows` ascend. */
function takeFeatures({ coords, ringStart, partStart, partFeature }: Polygons, rows: number[]): Polygons {
  const featureOf = new Map(rows.map((row, feature) => [row, feature]));
  const parts = [...partFeature.keys()].filter((part) => featureOf.has(partFeature[part]));
  const newRingStart = [0];
  const newPartStart = [0];
  let vertexCount = 0;
  for (const part of parts) {
    for (let ring = partStart[part]; ring < partStart[part + 1]; ring++) {
      vertexCount += ringStart[ring + 1] - ringStart[ring];
      newRingStart.push(vertexCount);
    }
    newPartStart.push(newRingStart.length - 1);
  }
  const newCoords = new Float64Array(2 * vertexCount);
  for (const [i, part] of parts.entries()) {
    const points = coords.subarray(2 * ringStart[partStart[part]], 2 * ringStart[partStart[part + 1]]);
    newCoords.set(points, 2 * newRingStart[newPartStart[i]]);
  }
  return {
    coords: newCoords,
    ringStart: Uint32Array.from(newRingStart),
    partStart: Uint32Array.from(newPartStart),
    partFeature: Uint32Array.from(parts, (part) => featureOf.get(partFeature[part]) as number),
  };
}
