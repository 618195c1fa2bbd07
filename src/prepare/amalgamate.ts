import { type Dataset, internalsOf } from '../dataset/dataset.js';
import { createHierarchy, type Hierarchy } from '../dataset/hierarchy.js';
import { keepTree, knownTree, treeInput, variableBasis, withSavedDefaults } from '../dataset/merging.js';
import type { AmalgamateOptions } from '../dataset/options.js';
import { buildTree } from '../hierarchy/build.js';
import { resolveVariable } from '../hierarchy/variable.js';

/** Merges a data set's parts, smallest first, until each land mass is one area. */
export function amalgamate(dataset: Dataset, given: AmalgamateOptions = {}): Hierarchy {
  const data = internalsOf(dataset);
  const options = withSavedDefaults(data, given);
  const variable = resolveVariable(variableBasis(data), options.value);
  const tree =
    knownTree(data, variable, options) ??
    keepTree(data, variable, options, buildTree(treeInput(data, variable, options)));
  return createHierarchy(dataset, tree, variable, options);
}
