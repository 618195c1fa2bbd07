import { AmalgamapError } from '../base/errors.js';
import { badOption, shown, wholeNumber } from '../base/options.js';
import { MAX_CLASSES } from '../classify/options.js';
import { checkValues } from '../classify/values.js';
import { attributeOf } from './attribute.js';
import type { CaseClasses } from './cases.js';
import { grow } from './grow.js';
import { prune } from './prune.js';
import { workspace } from './split.js';
import { accuracyOf, describe, leavesOf, predict } from './tree.js';
import type { DecisionTree, ExplainField, ExplainOptions } from './types.js';

export { AmalgamapError } from '../base/errors.js';
export type { Condition, DecisionTree, ExplainField, ExplainOptions, TreeNode } from './types.js';

/**
 * Grows Quinlan's C4.5 decision tree, which tells the classes apart by the fields.
 * `classes` holds each row's class, as `classOf` gives it; rows of class -1 or null are left out.
 */
export function explain(
  classes: ArrayLike<number | null>,
  fields: readonly ExplainField[],
  options: ExplainOptions = {},
): DecisionTree {
  const labels = labelsOf(classes);
  const { confidence = 0.25 } = options;
  if (!(confidence > 0 && confidence <= 0.5))
    throw badOption('confidence', 'above 0 and at most 0.5', confidence);
  if (!Array.isArray(fields)) throw badOption('fields', 'a list of { name, values }', fields);
  const maxCategories = wholeNumber('maxCategories', options.maxCategories ?? 64);
  const attributes = fields.map((field) => attributeOf(field, classes.length, maxCategories));
  const twice = fields.find(({ name }, index) => fields.findIndex((other) => other.name === name) < index);
  if (twice)
    throw new AmalgamapError('invalid-values', `Two fields are named ${shown(twice.name)}. Rename one.`);

  const rows = [...labels.classOf.keys()].filter((row) => labels.classOf[row] >= 0);
  const cases = { rows, weights: rows.map(() => 1) };
  const problem = {
    ...labels,
    attributes: attributes.filter((attribute) => attribute !== null),
    minRows: wholeNumber('minRows', options.minRows ?? 2),
    maxDepth: wholeNumber('maxDepth', options.maxDepth ?? 12),
    ...workspace(labels),
  };
  const grown = grow(problem, cases);
  const root = describe(
    options.prune === false ? grown : prune(grown, cases, labels, confidence),
    cases,
    labels,
  );
  return {
    root,
    leafCount: leavesOf(root).length,
    accuracy: accuracyOf(root, labels),
    ignored: fields.filter((_, index) => !attributes[index]).map(({ name }) => name),
    predict: (row) => predict(root, row),
  };
}

function labelsOf(classes: ArrayLike<number | null>): CaseClasses {
  checkValues(classes);
  const classOf = Int32Array.from(classes, (given, row) => {
    const index = given ?? -1;
    if (Number.isInteger(index) && index >= -1 && index < MAX_CLASSES) return index;
    throw new AmalgamapError(
      'invalid-values',
      `The class of row ${row} is ${shown(given)}. Give a whole number below ${MAX_CLASSES}, as classOf does, or -1 for none.`,
    );
  });
  const classCount = classOf.reduce((count, index) => Math.max(count, index + 1), 0);
  if (classCount > 0) return { classOf, classCount };
  throw new AmalgamapError(
    'invalid-values',
    'No row has a class, so there is nothing to explain. Classify a field that has data.',
  );
}
