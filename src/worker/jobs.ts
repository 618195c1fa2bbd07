/** The work that a page hands to its worker. A job keeps no state: plain data goes in and comes out. */
import type { ClassifyOptions } from '../classify/types.js';
import { buildTree } from '../dataset/amalgamate.js';
import type { TreeInput } from '../dataset/merging.js';
import type { ReadOptions } from '../dataset/options.js';
import { joinColumns, readSource } from '../dataset/survey.js';
import type { TaskOptions } from '../dataset/task.js';
import { loadClassifier, loadWriter } from '../extras.js';
import type { Source } from '../read/source.js';
import type { Contents } from '../saved/contents.js';
import { buildShapes } from '../shapes/shapes.js';
import type { Column } from '../table/column.js';
import type { JoinOptions } from '../table/options.js';
import type { Topology } from '../topology/topology.js';

export const jobs = {
  read: (input: { source: Source; options: ReadOptions }, control: TaskOptions) =>
    readSource(input.source, input.options, control),
  shapes: (input: { topology: Topology; projected: Float64Array }) =>
    buildShapes(input.topology, input.projected),
  join: (input: { columns: Column[]; featureCount: number; join: JoinOptions }, control: TaskOptions) =>
    joinColumns(input.columns, input.featureCount, input.join, control),
  save: async (input: Contents) => (await loadWriter()).writeSaved(input),
  tree: (input: TreeInput) => buildTree(input),
  classify: async (input: { values: Float64Array; options: ClassifyOptions }) =>
    (await loadClassifier()).computeScheme(input.values, input.options),
};

export type JobName = keyof typeof jobs;
export type JobInput<Name extends JobName> = Parameters<(typeof jobs)[Name]>[0];
export type JobResult<Name extends JobName> = Awaited<ReturnType<(typeof jobs)[Name]>>;
