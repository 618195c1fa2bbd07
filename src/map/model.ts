/** The data behind a map. A change of options redoes only the stages that depend on them. */

import { onDemand } from '../base/on-demand.js';
import type { Column } from '../columns/column.js';
import { type Dataset, internalsOf, isDataset, withTable } from '../dataset/dataset.js';
import {
  createHierarchy,
  type Hierarchy,
  type HierarchyInternals,
  hierarchyInternals,
  isHierarchy,
} from '../dataset/hierarchy.js';
import {
  keepTree,
  knownTree,
  mergesAlike,
  treeInput,
  variableBasis,
  withSavedDefaults,
} from '../dataset/merging.js';
import type { AmalgamateOptions } from '../dataset/options.js';
import { findColumn, resolveVariable } from '../hierarchy/variable.js';
import { portableJoin } from '../join/options.js';
import { createProjector, type Projector } from '../projection/projection.js';
import type { WorkerClient } from '../worker/client.js';
import { loadWith } from '../worker/load.js';
import type { MapOptions } from './api.js';
import { likeliestLabel } from './labels.js';

export interface Model extends HierarchyInternals {
  hierarchy: Hierarchy;
  /** Between source coordinates and those of `data.shapes`. */
  projector: Pick<Projector, 'forward' | 'inverse'>;
  label: Column | null;
  /** What the source brought: the options of a saved map or of a shared hierarchy. */
  defaults: AmalgamateOptions;
}

export interface Change {
  /** All the options, old and new. */
  options: MapOptions;
  /** The names of those that differ. */
  changed: Set<keyof MapOptions>;
  /** Whether to merge anew, although the weights are the same. */
  rebuild: boolean;
}

const READ_OPTIONS = ['layer', 'encoding', 'projection', 'snap'] as const;

function needsReading({ options, changed }: Change): boolean {
  const isLoaded = isDataset(options.source) || isHierarchy(options.source);
  return changed.has('source') || (!isLoaded && READ_OPTIONS.some((name) => changed.has(name)));
}

export async function nextModel(
  last: Model | null,
  change: Change,
  worker: WorkerClient,
  onMerge: () => void,
): Promise<Model> {
  const { options, changed } = change;
  const kept = needsReading(change) ? null : last;
  const dataset = await nextDataset(kept, change, worker);
  const data = internalsOf(dataset);
  const shared = isHierarchy(options.source) ? hierarchyInternals(options.source) : null;
  const defaults =
    kept?.defaults ??
    (shared ? { ...shared.treeOptions, value: shared.variable.options } : withSavedDefaults(data, {}));
  const { value = defaults.value, weights = defaults.weights, within = defaults.within } = options;
  const merging = { value, weights, within };
  const basis = variableBasis(data);
  const label = options.label ? findColumn(basis.columns, options.label) : undefined;
  const isSameTable = kept?.data === data;
  const variable =
    kept && isSameTable && !changed.has('value') ? kept.variable : resolveVariable(basis, value);

  const heir = kept ?? shared;
  const keepsTree =
    heir && !change.rebuild && mergesAlike(heir.treeOptions, merging) && (heir.data === data || !within);
  // A saved tree may be older than the value that it was saved with.
  const known = change.rebuild ? { ...data, saved: undefined } : data;
  let tree = keepsTree ? heir.tree : knownTree(known, variable, merging);
  if (!tree) {
    const input = treeInput(data, variable, merging);
    onMerge();
    tree = keepTree(data, variable, merging, await worker.run('tree', input));
  }

  const isSame = kept && kept.tree === tree && kept.variable === variable;
  const hierarchy = isSame ? kept.hierarchy : createHierarchy(dataset, tree, variable, merging);
  return {
    ...hierarchyInternals(hierarchy),
    hierarchy,
    projector: kept?.projector ?? (await projectorOf(dataset)),
    label:
      label ?? (kept && isSameTable && !changed.has('label') ? kept.label : likeliestLabel(basis.columns)),
    defaults,
  };
}

async function nextDataset(
  kept: Model | null,
  { options, changed }: Change,
  worker: WorkerClient,
): Promise<Dataset> {
  if (kept && !changed.has('join')) return kept.hierarchy.dataset;
  const { source, join } = options;
  const given = isHierarchy(source) ? source.dataset : isDataset(source) ? source : null;
  const dataset = given ?? kept?.hierarchy.dataset;
  if (!dataset) return loadWith(worker, source, options);
  if (!join) return given ?? withTable(dataset, null);
  const { columns, featureCount } = internalsOf(dataset);
  return withTable(dataset, await worker.run('join', { columns, featureCount, join: portableJoin(join) }));
}

async function projectorOf(dataset: Dataset): Promise<Model['projector']> {
  const { projection, projectionFunction, topology, shapes } = internalsOf(dataset);
  const projector = projectionFunction
    ? (await onDemand(import('../projection/custom.js'), 'applies a projection function')).customProjector(
        projectionFunction,
        topology.coords,
      )
    : await createProjector(projection ?? { kind: 'identity' });
  if (!shapes.flipped) return projector;
  const flip = ([x, y]: [number, number]): [number, number] => [x, -y];
  return {
    forward: (point) => flip(projector.forward(point)),
    inverse: (point) => projector.inverse(flip(point)),
  };
}
