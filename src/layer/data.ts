/** The data behind a layer: its source, table, tree and values. A change of options redoes only the stages that depend on them. */

import { type Column, findColumn } from '../columns/column.js';
import { fieldOptionsOf } from '../columns/field-options.js';
import { type Dataset, internalsOf, isDataset, withTable } from '../dataset/dataset.js';
import {
  createHierarchy,
  type Hierarchy,
  type HierarchyInternals,
  hierarchyInternals,
  isHierarchy,
} from '../dataset/hierarchy.js';
import { columnsOf } from '../dataset/map-data.js';
import {
  hasSameRules,
  keepTree,
  knownTree,
  outgrowsTree,
  variableBasis,
  withDefaults,
  withSavedDefaults,
} from '../dataset/merging.js';
import type { AmalgamateOptions } from '../dataset/options.js';
import { resolveVariable } from '../hierarchy/variable.js';
import { requestScope } from '../io/request-options.js';
import { portableJoin } from '../join/options.js';
import type { Detail } from '../mesh/detail.js';
import type { WorkerClient } from '../worker/client.js';
import { loadWith } from '../worker/load.js';
import { mergeWith } from '../worker/merge.js';
import type { LayerOptions } from './api.js';
import type { ColumnChange } from './change-queue.js';
import { likeliestLabel } from './names.js';
import { projectorOf, type ShapeProjector } from './projector.js';
import { type LayerStage, stageOf } from './stages.js';

export interface LayerData extends HierarchyInternals {
  hierarchy: Hierarchy;
  projector: ShapeProjector;
  label: Column | null;
  /** What the source brought: the options of a saved map or of a shared hierarchy. */
  defaults: AmalgamateOptions;
  /**
   * Only for a streamed map. The tree, shapes and values are then those of an excerpt round the view, whose parts
   * are areas that are not split further. Columns have no rows, and `partFeature` says nothing.
   */
  excerpt?: ExcerptNodes;
}

/** What the nodes of an excerpt are in the whole map. */
export interface ExcerptNodes {
  /** Each one's id, or -1 for a part that stands for a branch far from the view, and has no outline. */
  ids: Int32Array;
  /** -1 if the excerpt does not have it. */
  nodeOf(id: number): number;
  /** How many features it holds. */
  countOf(node: number): number;
  onlyFeatureOf(node: number): number | null;
  /**
   * The features that it is named after, the weightiest first: all of up to three, or else two. Null if names have
   * not come. They are then fetched, from now on for each view at rest, and the layer gets a new state.
   */
  leadersOf(node: number): number[] | null;
  /** As `Regions.bordersIn`, for the regions that are built in. */
  bordersIn(detail: Detail): Float32Array;
  /** Of a feature that `leadersOf` gave. */
  nameOf(feature: number): string | null;
}

export interface DataChange {
  /** All the options, old and new. */
  options: LayerOptions;
  /** The names of those that differ. */
  changed: string[];
  rebuild: boolean;
  columns?: ColumnChange[];
}

function affects({ changed }: DataChange, stage: LayerStage): boolean {
  return changed.some((name) => stageOf(name) === stage);
}

/** A source that is loaded already is not read again, whatever the options of reading say. */
export function needsReading(change: DataChange): boolean {
  const { source } = change.options;
  return isDataset(source) || isHierarchy(source)
    ? change.changed.includes('source')
    : affects(change, 'read');
}

export async function nextData(
  last: LayerData | null,
  dataset: Dataset,
  change: DataChange,
  worker: WorkerClient,
  onMerge: () => void,
): Promise<LayerData> {
  const { options } = change;
  const kept = needsReading(change) ? null : last;
  const data = internalsOf(dataset);
  const shared = isHierarchy(options.source) ? hierarchyInternals(options.source) : null;
  const defaults =
    kept?.defaults ??
    (shared ? { ...shared.treeOptions, value: shared.variable.options } : withSavedDefaults(data, {}));
  const merging = withDefaults(defaults, options);
  const { value, within } = merging;
  const basis = variableBasis(data);
  const label = options.label ? findColumn(basis.columns, options.label) : undefined;
  const isSameTable = kept?.data === data;
  const variable =
    kept && isSameTable && !affects(change, 'value') ? kept.variable : resolveVariable(basis, value);

  const heir = kept ?? shared;
  const keepsTree =
    heir &&
    !change.rebuild &&
    hasSameRules(heir.treeOptions, merging) &&
    (!within || columnsOf(heir.data).includes(findColumn(basis.columns, within))) &&
    (heir.tree === shared?.tree || !outgrowsTree(heir.variable, variable, merging));
  // A saved tree may be older than the value that it was saved with.
  const known = change.rebuild ? { ...data, saved: undefined } : data;
  const ready = keepsTree ? heir.tree : knownTree(known, variable, merging);
  if (!ready) onMerge();
  // The page makes its projector while the worker merges.
  const [{ tree, values }, projector] = await Promise.all([
    ready ? { tree: ready, values: undefined } : mergeWith(worker, data, variable, merging),
    kept?.projector ?? projectorOf(dataset),
  ]);
  if (!ready) keepTree(data, variable, merging, tree);

  const isSame = kept && kept.tree === tree && kept.variable === variable;
  const hierarchy = isSame ? kept.hierarchy : createHierarchy(dataset, tree, variable, merging, values);
  return {
    ...hierarchyInternals(hierarchy),
    hierarchy,
    projector,
    label:
      label ??
      // A live column never takes over the naming of areas.
      (kept && !affects(change, 'join') && !affects(change, 'names')
        ? kept.label && findColumn(basis.columns, kept.label.name)
        : likeliestLabel(basis.columns)),
    defaults,
  };
}

export async function nextDataset(
  last: LayerData | null,
  change: DataChange,
  worker: WorkerClient,
  canStream = false,
): Promise<Dataset> {
  const kept = needsReading(change) ? null : last;
  // A source that is loaded already is not read again, but its table is.
  const retypes = change.options.join && change.changed.some((name) => name in fieldOptionsOf({}));
  if (kept && !affects(change, 'join') && !retypes) return kept.hierarchy.dataset;
  const { options } = change;
  const { source, join } = options;
  const given = isHierarchy(source) ? source.dataset : isDataset(source) ? source : null;
  const dataset = given ?? kept?.hierarchy.dataset;
  if (!dataset) return loadWith(worker, source, options, canStream);
  if (!join) return given ?? withTable(dataset, null);
  const { columns, featureCount } = internalsOf(dataset);
  const request = requestScope(source, options.request);
  return withTable(
    dataset,
    await worker.run('join', {
      columns,
      featureCount,
      join: portableJoin(join),
      request,
      ...fieldOptionsOf(options),
    }),
  );
}
