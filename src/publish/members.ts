import type { Cell } from '../columns/column.js';
import type { Dataset } from '../dataset/dataset.js';
import { keyFieldsOf } from './fields.js';

/** What an exported area says of its features, in their order. A map with no field of codes has no keys. */
export interface ExportedMembers {
  names: string[];
  keyField?: string;
  keys?: Cell[];
}

export function memberLister(
  dataset: Dataset,
  nameOf: (feature: number) => string,
): (features: number[]) => ExportedMembers {
  const [keyField] = keyFieldsOf(dataset);
  const codes = keyField === undefined ? null : dataset.column(keyField);
  return (features) => ({
    names: features.map((feature) => nameOf(feature)),
    ...(codes && { keyField, keys: features.map((feature) => codes[feature]) }),
  });
}
