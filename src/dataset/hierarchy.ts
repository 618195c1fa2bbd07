import { AmalgamapError } from '../base/errors.js';
import { levelFor, nodesAt } from '../hierarchy/cut.js';
import { Members } from '../hierarchy/members.js';
import { Outlines } from '../hierarchy/outline.js';
import { partsOf, type Tree } from '../hierarchy/tree.js';
import { type NodeValues, valuesOfNodes } from '../hierarchy/values.js';
import type { Value, Variable } from '../hierarchy/variable.js';
import type { Area } from './area.js';
import { type Dataset, internalsOf } from './dataset.js';
import { type AreaCollection, collectAreas } from './geojson.js';
import type { MapData } from './map-data.js';
import { variableBasis } from './merging.js';
import type { AmalgamateOptions } from './options.js';

export type { Area };

export interface Hierarchy {
  readonly dataset: Dataset;
  /** The areas when all under this fraction of the whole map's drawn area are merged. 0 gives every part. */
  cut(minShare: number): Area[];
  /** The same areas, unsimplified, in source coordinates. An outline that crosses itself is redrawn. */
  toGeoJSON(minShare: number): AreaCollection;
  /** Each feature's own value, in file order. */
  featureValues(): Value[];
}

export interface HierarchyInternals {
  data: MapData;
  tree: Tree;
  outlines: Outlines;
  variable: Variable;
  values: NodeValues;
  /** The options that made the tree. Its value may since have given way to `variable`. */
  treeOptions: AmalgamateOptions;
}

const internals = new WeakMap<object, HierarchyInternals>();

export function createHierarchy(
  dataset: Dataset,
  tree: Tree,
  variable: Variable,
  treeOptions: AmalgamateOptions,
  values = valuesOfNodes(tree, variable, variableBasis(internalsOf(dataset))),
): Hierarchy {
  const data = internalsOf(dataset);
  const outlines = new Outlines(data.topology, data.shapes.nextEdge, tree);
  const inner = { data, tree, outlines, variable, values, treeOptions };
  const cut = (minShare: number): Area[] => {
    if (typeof minShare !== 'number' || !(minShare >= 0)) {
      throw new AmalgamapError('bad-option', `minShare is ${minShare}. It must be a number from 0 to 1.`);
    }
    const level = levelFor(tree, minShare * data.shapes.totalArea);
    return Array.from(nodesAt(tree, level), (node) => areaOf(inner, node));
  };
  const hierarchy: Hierarchy = {
    dataset,
    cut,
    toGeoJSON: (minShare) => collectAreas(cut(minShare), data.topology, outlines),
    featureValues: () => Array.from(variable.own, variable.decode),
  };
  internals.set(hierarchy, inner);
  return hierarchy;
}

export function isHierarchy(value: unknown): value is Hierarchy {
  return internals.has(value as object);
}

export function hierarchyInternals(hierarchy: Hierarchy): HierarchyInternals {
  const found = internals.get(hierarchy);
  if (found) return found;
  throw new AmalgamapError(
    'bad-option',
    'This is not a hierarchy. Pass the result of `amalgamate(dataset)`.',
  );
}

const knownMembers = new WeakMap<NodeValues, Members>();

export function membersOf({ data, tree, variable, values }: HierarchyInternals): Members {
  const members = knownMembers.get(values) ?? new Members(tree, variable, variableBasis(data));
  knownMembers.set(values, members);
  return members;
}

export function areaOf({ data, tree, variable, values }: HierarchyInternals, node: number): Area {
  const { partFeature } = data.topology;
  const features: number[] = [];
  if (node < tree.partCount) features.push(partFeature[node]);
  else {
    for (const part of partsOf(tree, node).slice().sort()) {
      if (partFeature[part] !== features.at(-1)) features.push(partFeature[part]);
    }
  }
  const hasRange = variable.type !== 'string' && !Number.isNaN(values.min[node]);
  return {
    id: node,
    features,
    share: tree.area[node] / (data.shapes.totalArea || 1),
    groundArea: values.ground[node],
    value: variable.decode(values.value[node]),
    min: hasRange ? values.min[node] : null,
    max: hasRange ? values.max[node] : null,
    coverage: values.coverage[node],
  };
}
