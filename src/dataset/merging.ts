/** From the options of `amalgamate` to the plain data that builds a tree, and the trees already built. */

import { AmalgamapError } from '../base/errors.js';
import { oneOf } from '../base/options.js';
import { cellNumbersOf, findColumn } from '../columns/column.js';
import type { TreeInput } from '../hierarchy/build.js';
import { MERGE_RULES, type MergeRule, type Weights } from '../hierarchy/rule.js';
import type { Tree } from '../hierarchy/tree.js';
import { resolveVariable, type Variable, type VariableBasis } from '../hierarchy/variable.js';
import { columnsOf, type MapData } from './map-data.js';
import type { AmalgamateOptions } from './options.js';

const DEFAULT_WEIGHTS: Weights = { area: 1 / 2, distance: 1 / 6, value: 1 / 6, boundary: 1 / 6 };
const TREES_KEPT = 3;
/** The latest trees of each map, by `mergeKey`. */
const keptTrees = new WeakMap<MapData, Map<string, Tree>>();

export function variableBasis(data: MapData): VariableBasis {
  const { featureCount, partGround, topology } = data;
  return { columns: columnsOf(data), featureCount, partFeature: topology.partFeature, partGround };
}

export function resolveWeights(given: AmalgamateOptions['weights']): Weights {
  const weights = { ...DEFAULT_WEIGHTS };
  const fail = (fault: string): never => {
    throw new AmalgamapError(
      'bad-option',
      `${fault} The weights are { area, distance, value, boundary }: numbers of 0 or more, not all 0.`,
    );
  };
  if (typeof (given ?? {}) !== 'object') fail('The weights are not an object.');
  for (const [term, weight] of Object.entries(given ?? {})) {
    if (!Object.hasOwn(weights, term)) fail(`There is no weight "${term}".`);
    if (weight === undefined) continue;
    if (!(Number.isFinite(weight) && weight >= 0)) fail(`The weight "${term}" is ${weight}.`);
    weights[term as keyof Weights] = weight;
  }
  if (Object.values(weights).every((weight) => weight === 0)) fail('Every weight is 0.');
  return weights;
}

export function resolveMerge(given: AmalgamateOptions['merge']): MergeRule {
  return oneOf('merge', given ?? undefined, MERGE_RULES);
}

export function treeInput(data: MapData, variable: Variable, options: AmalgamateOptions): TreeInput {
  const { edgePart, edgeJunction, junctionCount } = data.topology;
  const { arcLength, partArea, partCenter, partBox, box } = data.shapes;
  return {
    ...{ edgePart, edgeJunction, junctionCount, arcLength, partArea, partCenter, partBox, box },
    weights: resolveWeights(options.weights),
    merge: resolveMerge(options.merge),
    terms: variable.terms,
    partShare: variable.partShare,
    partGroup: options.within ? groupParts(data, options.within) : null,
  };
}

/** Features with no data make a group of their own. */
function groupParts(data: MapData, field: string): Int32Array {
  const keys = cellNumbersOf(findColumn(columnsOf(data), field));
  const groups = new Map<number, number>();
  return new Int32Array(data.topology.partFeature).map((feature) => {
    if (!groups.has(keys[feature])) groups.set(keys[feature], groups.size);
    return groups.get(keys[feature]) as number;
  });
}

/** All that shapes a tree but the value. */
function rulesOf({ weights, within, merge }: AmalgamateOptions): [Weights, string | null, MergeRule] {
  return [resolveWeights(weights), within || null, resolveMerge(merge)];
}

export function hasSameRules(one: AmalgamateOptions, other: AmalgamateOptions): boolean {
  return JSON.stringify(rulesOf(one)) === JSON.stringify(rulesOf(other));
}

/** Under `'alike'` the areas are those of one value, and would blur any other. */
export function outgrowsTree(before: Variable, after: Variable, options: AmalgamateOptions): boolean {
  return options.merge === 'alike' && mergeKey(before, options) !== mergeKey(after, options);
}

/** Equal for options that make the same tree. */
function mergeKey(variable: Variable, options: AmalgamateOptions): string {
  const rules = rulesOf(options);
  const value = variable.options && { ...variable.options, times: undefined, minCoverage: undefined };
  return JSON.stringify([rules, rules[0].value > 0 ? value : null]);
}

export function knownTree(data: MapData, variable: Variable, options: AmalgamateOptions): Tree | undefined {
  const key = mergeKey(variable, options);
  const { saved } = data;
  const savedKey =
    saved && mergeKey(resolveVariable(variableBasis(data), saved.options.value), saved.options);
  return (key === savedKey && saved?.tree) || keptTrees.get(data)?.get(key);
}

export function keepTree(data: MapData, variable: Variable, options: AmalgamateOptions, tree: Tree): Tree {
  const trees = keptTrees.get(data) ?? new Map<string, Tree>();
  keptTrees.set(data, trees.set(mergeKey(variable, options), tree));
  for (const key of [...trees.keys()].slice(0, -TREES_KEPT)) trees.delete(key);
  return tree;
}

/** What a saved map was built with stands in for each option that is not given. */
export function withSavedDefaults(data: MapData, options: AmalgamateOptions): AmalgamateOptions {
  return withDefaults(data.saved?.options ?? {}, options);
}

export function withDefaults(defaults: AmalgamateOptions, options: AmalgamateOptions): AmalgamateOptions {
  const { value = defaults.value, merge = defaults.merge } = options;
  const { weights = defaults.weights, within = defaults.within } = options;
  return { value, merge, weights, within };
}
