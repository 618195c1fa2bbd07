/** Chooses a node's split by gain ratio, as release 8 of C4.5 does. Information is in bits, times the rows' weight. */
import type { Attribute } from './attribute.js';
import { type CaseClasses, type Cases, type Split, zeros } from './cases.js';

export interface Problem extends CaseClasses, Workspace {
  attributes: Attribute[];
  minRows: number;
  maxDepth: number;
}

interface Workspace {
  /** Scratch: each row's weight at the node in hand. */
  weightOf: Float64Array;
  /** Scratch, by class: its weight, how much of that lies below a threshold, and its term in the information. */
  counts: Float64Array;
  below: Float64Array;
  terms: Float64Array;
  /** n·log₂ n for whole n, which most weights are. */
  table: Float64Array;
}

interface ScoredSplit extends Split {
  gain: number;
  /** The information in the split itself. The rows with a missing value count as one more branch. */
  spread: number;
}

const EPSILON = 1e-9;

export function workspace({ classOf, classCount }: CaseClasses): Workspace {
  return {
    weightOf: new Float64Array(classOf.length),
    counts: new Float64Array(classCount),
    below: new Float64Array(classCount),
    terms: new Float64Array(classCount),
    table: new Float64Array(classOf.length + 1).map((_, n) => (n > 0 ? n * Math.log2(n) : 0)),
  };
}

function nLogN(table: Float64Array, n: number): number {
  if ((n | 0) === n) return table[n];
  return n > 0 ? n * Math.log(n) * Math.LOG2E : 0;
}

/** What it takes to say which part each row is in. */
function information(table: Float64Array, parts: number[]): number {
  let total = 0;
  let sum = 0;
  for (let i = 0; i < parts.length; i++) {
    total += parts[i];
    sum += nLogN(table, parts[i]);
  }
  return nLogN(table, total) - sum;
}

/** `orders` holds, for each numeric attribute, the node's rows that have a value, sorted by it. */
export function chooseSplit(
  problem: Problem,
  cases: Cases,
  orders: Uint32Array[],
  size: number,
): Split | null {
  for (let i = 0; i < cases.rows.length; i++) problem.weightOf[cases.rows[i]] = cases.weights[i];
  const candidates = problem.attributes
    .map((attribute, index) =>
      attribute.categories
        ? categorySplit(problem, attribute, cases, size)
        : thresholdSplit(problem, attribute, orders[index], size),
    )
    .filter((candidate): candidate is ScoredSplit => candidate !== null && candidate.gain > EPSILON * size);
  // A lopsided split has a high ratio for little gain, so only those of at least average gain compete.
  const average = candidates.reduce((sum, { gain }) => sum + gain, 0) / candidates.length;
  let best: ScoredSplit | null = null;
  for (const candidate of candidates) {
    if (candidate.gain < average - EPSILON * size) continue;
    if (!best || candidate.gain / candidate.spread > best.gain / best.spread + EPSILON) best = candidate;
  }
  return best;
}

function categorySplit(
  problem: Problem,
  attribute: Attribute,
  { rows, weights }: Cases,
  size: number,
): ScoredSplit | null {
  const { classOf, classCount, table } = problem;
  const sizes = zeros(attribute.categories?.length ?? 0);
  const counts = zeros(classCount);
  const cells = zeros(sizes.length * classCount);
  let known = 0;
  for (let i = 0; i < rows.length; i++) {
    const category = attribute.numbers[rows[i]];
    if (Number.isNaN(category)) continue;
    sizes[category] += weights[i];
    counts[classOf[rows[i]]] += weights[i];
    cells[category * classCount + classOf[rows[i]]] += weights[i];
    known += weights[i];
  }
  if (sizes.filter((branch) => branch >= problem.minRows - EPSILON).length < 2) return null;
  return {
    attribute,
    threshold: Number.NaN,
    gain: information(table, counts) + information(table, sizes) - information(table, cells),
    spread: information(table, [...sizes, size - known]),
  };
}

function thresholdSplit(
  problem: Problem,
  attribute: Attribute,
  order: Uint32Array,
  size: number,
): ScoredSplit | null {
  const { classOf, classCount, weightOf, table, counts, below, terms } = problem;
  const { numbers } = attribute;
  counts.fill(0);
  let known = 0;
  for (let i = 0; i < order.length; i++) {
    counts[classOf[order[i]]] += weightOf[order[i]];
    known += weightOf[order[i]];
  }
  const least = Math.max(problem.minRows, Math.min(25, (0.1 * known) / classCount)) - EPSILON;

  // Moving a row below the threshold changes only its own class's term.
  below.fill(0);
  let termSum = 0;
  for (let index = 0; index < classCount; index++) {
    terms[index] = nLogN(table, counts[index]);
    termSum += terms[index];
  }
  const before = nLogN(table, known) - termSum;
  let sizeBelow = 0;
  let tried = 0;
  let bestLeft = Number.POSITIVE_INFINITY;
  let bestIndex = -1;
  let bestSize = 0;
  for (let i = 0; i < order.length - 1; i++) {
    const row = order[i];
    const own = classOf[row];
    below[own] += weightOf[row];
    sizeBelow += weightOf[row];
    if (known - sizeBelow < least) break;
    const term = nLogN(table, below[own]) + nLogN(table, counts[own] - below[own]);
    termSum += term - terms[own];
    terms[own] = term;
    if (sizeBelow < least || numbers[row] === numbers[order[i + 1]]) continue;
    tried++;
    const left = nLogN(table, sizeBelow) + nLogN(table, known - sizeBelow) - termSum;
    if (left < bestLeft - EPSILON) {
      bestLeft = left;
      bestIndex = i;
      bestSize = sizeBelow;
    }
  }
  if (tried === 0) return null;
  return {
    attribute,
    threshold: thresholdBetween(attribute, numbers[order[bestIndex]], numbers[order[bestIndex + 1]]),
    // Naming one of the thresholds costs information too; without that, numbers would always beat categories.
    gain: before - bestLeft - Math.log2(tried),
    spread: information(table, [bestSize, known - bestSize, size - known]),
  };
}

/** The greatest value in the whole field up to the middle of the gap, so that a threshold is a number of the data. */
function thresholdBetween({ numbers, order }: Attribute, low: number, high: number): number {
  const middle = low / 2 + high / 2;
  if (!(middle > low && middle < high)) return low;
  let first = 0;
  for (let last = order.length - 1; first < last; ) {
    const probe = (first + last + 1) >> 1;
    if (numbers[order[probe]] <= middle) first = probe;
    else last = probe - 1;
  }
  return numbers[order[first]];
}
