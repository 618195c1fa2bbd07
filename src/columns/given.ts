/** The values that a program gives for a column. */
import { isList } from '../base/options.js';
import type { Cell } from './column.js';

/** One value for each feature, in file order. Null, undefined and NaN are no data. */
export type ColumnValues = ArrayLike<Cell | bigint | undefined>;

/** The caller may fill the same array again while these wait. What is no list fails later. */
export function snapshotOfValues(values: ColumnValues): ColumnValues {
  if (!isList(values)) return values;
  return ArrayBuffer.isView(values) ? Float64Array.prototype.slice.call(values) : Array.from(values);
}
