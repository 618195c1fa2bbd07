import type { MapData } from '../dataset/map-data.js';
import { treeInput, variableBasis } from '../dataset/merging.js';
import type { AmalgamateOptions } from '../dataset/options.js';
import type { Variable } from '../hierarchy/variable.js';
import type { WorkerClient } from './client.js';
import type { JobResult } from './jobs.js';

/** Builds the tree, and the value of each of its nodes. */
export function mergeWith(
  worker: WorkerClient,
  data: MapData,
  variable: Variable,
  options: AmalgamateOptions,
): Promise<JobResult<'merge'>> {
  const { decode: _, ...numbers } = variable;
  const { partFeature, partGround } = variableBasis(data);
  const tree = treeInput(data, variable, options);
  return worker.runOnCopy('merge', { tree, variable: numbers, basis: { partFeature, partGround } });
}
