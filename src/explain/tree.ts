/** The finished tree: its nodes with their rows, and its predictions. */
import type { Value } from '../classify/types.js';
import { numberOf } from '../classify/values.js';
import { type CaseClasses, type Cases, divide, type Split, type Subtree, tally } from './cases.js';
import type { Condition, TreeNode } from './types.js';

export function describe(root: Subtree, all: Cases, labels: CaseClasses): TreeNode {
  let nextId = 0;
  function nodeOf(shape: Subtree | undefined, cases: Cases, condition: Condition | null): TreeNode {
    const id = nextId++;
    const children = shape
      ? divide(cases, shape.split).flatMap((part, branch) =>
          part ? [nodeOf(shape.branches[branch], part, conditionOf(shape.split, branch))] : [],
        )
      : [];
    return {
      id,
      condition,
      field: children[0]?.condition?.field ?? null,
      children,
      rows: new Uint32Array(cases.rows),
      weights: new Float64Array(cases.weights),
      ...tally(cases, labels),
    };
  }
  return nodeOf(root, all, null);
}

function conditionOf({ attribute: { name, categories }, threshold }: Split, branch: number): Condition {
  if (categories) return { field: name, operator: '=', value: categories[branch] };
  return { field: name, operator: branch === 0 ? '<=' : '>', value: threshold };
}

export function leavesOf(node: TreeNode): TreeNode[] {
  return node.children.length === 0 ? [node] : node.children.flatMap(leavesOf);
}

const likeliest = (votes: Float64Array): number => votes.indexOf(Math.max(...votes));

function vote(votes: Float64Array, leaf: TreeNode, weight: number): void {
  for (let index = 0; index < votes.length; index++)
    votes[index] += (weight * leaf.counts[index]) / leaf.size;
}

export function accuracyOf(root: TreeNode, { classOf }: CaseClasses): number {
  const divided = new Map<number, Float64Array>();
  let right = 0;
  for (const leaf of leavesOf(root)) {
    leaf.rows.forEach((row, index) => {
      if (leaf.weights[index] === 1) right += Number(classOf[row] === leaf.class);
      else {
        const votes = divided.get(row) ?? new Float64Array(leaf.counts.length);
        divided.set(row, votes);
        vote(votes, leaf, leaf.weights[index]);
      }
    });
  }
  for (const [row, votes] of divided) right += Number(classOf[row] === likeliest(votes));
  return right / root.size;
}

function holds({ operator, value }: Condition, given: Value): boolean {
  if (operator === '=')
    return typeof value === 'string' ? given === value : numberOf(given) === Number(value);
  return operator === '>' ? numberOf(given) > value : numberOf(given) <= value;
}

/** A value that is missing, or that no branch takes, goes down all of them. */
export function predict(root: TreeNode, row: Readonly<Record<string, Value>>): number {
  const votes = new Float64Array(root.counts.length);
  function descend(node: TreeNode, weight: number): void {
    const { field, children } = node;
    if (field === null) vote(votes, node, weight);
    else {
      const taken = children.find(({ condition }) => condition && holds(condition, row[field]));
      if (taken) descend(taken, weight);
      else for (const child of children) descend(child, (weight * child.size) / node.size);
    }
  }
  descend(root, 1);
  return likeliest(votes);
}
