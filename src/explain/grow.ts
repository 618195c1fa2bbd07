import { branchOf, type Cases, divide, type Split, type Subtree, tally } from './cases.js';
import { chooseSplit, type Problem } from './split.js';

/** Each numeric field is sorted once. A node hands its sorted rows down to its branches, which keeps them sorted. */
export function grow(problem: Problem, cases: Cases): Subtree {
  const orders = problem.attributes.map(({ order }) => order.filter((row) => problem.classOf[row] >= 0));
  return growNode(problem, cases, orders, 0, new Int32Array(problem.classOf.length)).shape;
}

function growNode(
  problem: Problem,
  cases: Cases,
  orders: Uint32Array[],
  depth: number,
  branchOfRow: Int32Array,
): { shape: Subtree; errors: number } {
  const { size, errors } = tally(cases, problem);
  const leaf = { shape: null, errors };
  if (errors < 1e-6 || size < 2 * problem.minRows - 1e-6 || depth >= problem.maxDepth) return leaf;
  const split = chooseSplit(problem, cases, orders, size);
  if (!split) return leaf;
  const parts = divide(cases, split);
  const partOrders =
    depth + 1 < problem.maxDepth ? divideOrders(orders, cases, split, parts, branchOfRow) : [];
  const grown = parts.map(
    (part, branch) => part && growNode(problem, part, partOrders[branch], depth + 1, branchOfRow),
  );
  const left = grown.reduce((sum, child) => sum + (child?.errors ?? 0), 0);
  return left < errors - 1e-3
    ? { shape: { split, branches: grown.map((child) => child?.shape) }, errors: left }
    : leaf;
}

function divideOrders(
  orders: Uint32Array[],
  { rows }: Cases,
  split: Split,
  parts: (Cases | null)[],
  branchOfRow: Int32Array,
): Uint32Array[][] {
  for (let i = 0; i < rows.length; i++) branchOfRow[rows[i]] = branchOf(split, rows[i]);
  const filled = parts.flatMap((part, branch) => (part ? [branch] : []));
  // One buffer for each branch, since making a typed array costs more than filling a small one.
  const buffers = parts.map((part) => new Uint32Array((part?.rows.length ?? 0) * orders.length));
  const ends = new Int32Array(parts.length);
  const result = parts.map((): Uint32Array[] => []);
  for (const order of orders) {
    const starts = ends.slice();
    for (let i = 0; i < order.length; i++) {
      const own = branchOfRow[order[i]];
      if (own >= 0) buffers[own][ends[own]++] = order[i];
      else for (const branch of filled) buffers[branch][ends[branch]++] = order[i];
    }
    for (const branch of filled) result[branch].push(buffers[branch].subarray(starts[branch], ends[branch]));
  }
  return result;
}
