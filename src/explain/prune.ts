/** Pessimistic pruning: a subtree gives way to a leaf, or to its largest branch, if that is expected to err no more. */
import { type CaseClasses, type Cases, divide, type Subtree, tally } from './cases.js';

/** A simpler tree wins even if it is expected to err on this much more of a row. */
const SLACK = 0.1;

/** The upper confidence limit of the errors that a leaf will make on `size` new rows. */
export function expectedErrors(size: number, errors: number, confidence: number): number {
  if (errors < 1) {
    const ifNone = size * (1 - confidence ** (1 / size));
    return errors > 0 ? ifNone + errors * (expectedErrors(size, 1, confidence) - ifNone) : ifNone;
  }
  const seen = errors + 0.5;
  if (seen >= size) return size;
  // Wilson's score interval, with a correction for continuity.
  const z = normalDeviate(confidence);
  return (
    (size * (seen + (z * z) / 2 + z * Math.sqrt(seen * (1 - seen / size) + (z * z) / 4))) / (size + z * z)
  );
}

/** The z with this upper tail, to within 0.003: Abramowitz and Stegun, 26.2.22. */
function normalDeviate(tail: number): number {
  const t = Math.sqrt(-2 * Math.log(tail));
  return t - (2.30753 + 0.27061 * t) / (1 + 0.99229 * t + 0.04481 * t * t);
}

export function prune(root: Subtree, all: Cases, labels: CaseClasses, confidence: number): Subtree {
  function asLeaf(cases: Cases): number {
    const { size, errors } = tally(cases, labels);
    return expectedErrors(size, errors, confidence);
  }

  function asItStands(shape: Subtree | undefined, cases: Cases): number {
    if (!shape) return asLeaf(cases);
    const parts = divide(cases, shape.split);
    return parts.reduce(
      (sum, part, branch) => sum + (part ? asItStands(shape.branches[branch], part) : 0),
      0,
    );
  }

  function pruned(shape: Subtree | undefined, cases: Cases): { shape: Subtree; errors: number } {
    const leaf = asLeaf(cases);
    if (!shape) return { shape: null, errors: leaf };
    const parts = divide(cases, shape.split);
    const children = parts.map((part, branch) => part && pruned(shape.branches[branch], part));
    const whole = children.reduce((sum, child) => sum + (child?.errors ?? 0), 0);
    const sizes = parts.map((part) => (part ? tally(part, labels).size : 0));
    const largest = children[sizes.indexOf(Math.max(...sizes))]?.shape;
    const raised = largest ? asItStands(largest, cases) : leaf;
    if (leaf <= Math.min(whole, raised) + SLACK) return { shape: null, errors: leaf };
    if (raised <= whole + SLACK) return pruned(largest, cases);
    return { shape: { split: shape.split, branches: children.map((child) => child?.shape) }, errors: whole };
  }

  return pruned(root, all).shape;
}
