/** The work that a page hands to its worker. Plain data goes in and comes out, and only `meshing` keeps any. */

import { onDemand } from '../base/on-demand.js';
import type { RequestScope, TaskOptions } from '../base/progress.js';
import type { ClassifyOptions } from '../classify/types.js';
import type { Column } from '../columns/column.js';
import type { FieldOptions } from '../columns/field-options.js';
import type { Contents } from '../formats/amap/contents.js';
import type { ValuedTreeInput } from '../hierarchy/build.js';
import type { Source } from '../io/source.js';
import type { Joins } from '../join/options.js';
import type { SourceOptions } from '../prepare/options.js';
import { joinColumns, readSource } from '../prepare/stages.js';
import { buildShapes } from '../shapes/shapes.js';
import type { Topology } from '../topology/topology.js';
import type { MeshingRequest } from './meshing-service.js';

export const jobs = {
  read: (input: { source: Source; options: SourceOptions }, control: TaskOptions) =>
    readSource(input.source, input.options, control),
  shapes: (input: { topology: Topology; projected: Float64Array }) =>
    buildShapes(input.topology, input.projected),
  join: (
    input: { columns: Column[]; featureCount: number; join: Joins; request: RequestScope } & FieldOptions,
    control: TaskOptions,
  ) => joinColumns(input.columns, input.featureCount, input.join, control, input),
  save: async (input: Contents) =>
    (await onDemand(import('../formats/amap/write.js'), 'saves maps')).writeSaved(input),
  meshing: async (input: MeshingRequest) =>
    (await onDemand(import('./meshing-service.js'), 'makes meshes')).serveMeshing(input),
  merge: async (input: ValuedTreeInput) =>
    (await onDemand(import('../hierarchy/build.js'), 'merges areas')).buildValuedTree(input),
  classify: async (input: { values: Float64Array; options: ClassifyOptions }) =>
    (await onDemand(import('../classify/scheme.js'), 'classifies many values')).computeScheme(
      input.values,
      input.options,
    ),
};

export type JobName = keyof typeof jobs;
export type JobInput<Name extends JobName> = Parameters<(typeof jobs)[Name]>[0];
export type JobResult<Name extends JobName> = Awaited<ReturnType<(typeof jobs)[Name]>>;
