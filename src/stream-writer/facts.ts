/** What a reader could tell of a node only by going through all its features, worked out beforehand. */
import type { Column } from '../columns/column.js';
import { type HierarchyInternals, membersOf } from '../dataset/hierarchy.js';
import { findArcEnds, NEVER } from '../hierarchy/borders.js';
import type { Members } from '../hierarchy/members.js';
import type { Tree } from '../hierarchy/tree.js';
import { labelOf } from '../layer/names.js';
import { Regions } from '../regions/regions.js';
import { LEADERS } from '../stream/page.js';
import { type LabelsWriter, labelsWriter } from './labels.js';

export interface NodeFacts {
  ground: Float64Array;
  /** How many features each node holds. */
  count: Int32Array;
  /** For each rank, each node's feature of that rank by weight, or -1. */
  leaders: Int32Array[];
  nameOf: ((feature: number) => string | null) | null;
  /** The edges of each border between regions. Null if no regions are built in. */
  borders: number[][] | null;
  labelsBlock: LabelsWriter | null;
}

export function factsOf(inner: HierarchyInternals, label: Column | null, regions: Column | null): NodeFacts {
  const { data, tree, values } = inner;
  const { partFeature } = data.topology;
  return {
    ground: values.ground,
    count: countFeatures(tree, partFeature, data.featureCount),
    leaders: findLeaders(tree, partFeature, membersOf(inner)),
    nameOf: label && ((feature) => labelOf(label, feature)),
    borders: regions && new Regions(data, regions).chains,
    labelsBlock: labelsWriter(inner, label),
  };
}

/** Two parts of a feature that are next in the tree's order count as one from the merge that brings them together. */
function countFeatures(tree: Tree, partFeature: Uint32Array, featureCount: number): Int32Array {
  const lastPart = new Int32Array(featureCount).fill(-1);
  const pairs: number[] = [];
  for (const part of tree.parts) {
    if (lastPart[partFeature[part]] >= 0) pairs.push(lastPart[partFeature[part]], part);
    lastPart[partFeature[part]] = part;
  }
  const count = new Int32Array(tree.nodeCount + 1).fill(1, 0, tree.partCount);
  for (const node of findArcEnds(tree, tree.size, Int32Array.from(pairs))) if (node !== NEVER) count[node]--;
  for (let node = 0; node < tree.nodeCount; node++) count[tree.parent[node]] += count[node];
  return count;
}

/** What `members.weightiest` gives, for every node in one pass: a node's leaders are among its children's. */
function findLeaders(tree: Tree, partFeature: Uint32Array, members: Members): Int32Array[] {
  const parts = Array.from({ length: LEADERS }, () => new Int32Array(tree.nodeCount).fill(-1));
  for (let part = 0; part < tree.partCount; part++) parts[0][part] = part;
  for (let node = tree.partCount; node < tree.nodeCount; node++) {
    const small = tree.small[node - tree.partCount];
    const large = tree.large[node - tree.partCount];
    for (let rank = 0, i = 0, j = 0; rank < LEADERS; ) {
      const one = i < LEADERS ? parts[i][small] : -1;
      const other = j < LEADERS ? parts[j][large] : -1;
      const part = other < 0 || (one >= 0 && members.compare(one, other) < 0) ? one : other;
      if (part < 0) break;
      if (part === one) i++;
      else j++;
      let isNew = true;
      for (let above = 0; above < rank; above++)
        isNew &&= partFeature[parts[above][node]] !== partFeature[part];
      if (isNew) parts[rank++][node] = part;
    }
  }
  for (const list of parts)
    for (let node = 0; node < list.length; node++) if (list[node] >= 0) list[node] = partFeature[list[node]];
  return parts;
}
