/** The values of the areas that are drawn, each with its area, for classifying. */
import type { Box } from '../base/box.js';
import { nodesAt, nodesMeeting } from '../hierarchy/cut.js';
import type { Tree } from '../hierarchy/tree.js';

export interface ValuesWithAreas {
  /** For text, its code. NaN is no data. */
  values: Float64Array;
  /** In square units of the map. */
  areas: Float64Array;
}

export interface Sampled {
  /** All that the legend counts. */
  counted: ValuesWithAreas;
  /** Those from which the classes are made: the same, or all but the specks. */
  classified: ValuesWithAreas;
}

export interface OnScreen {
  nodes: number[];
  /** The part of each that is on the canvas, in square units of the map. */
  areas: number[];
}

/** With fewer areas than this left, the specks are the map. */
const FEWEST_WITHOUT_SPECKS = 20;

/** Of the nodes that are `seen`, or without those of the whole level. `scale` is CSS pixels to a unit of the map. */
export function sampleOfLevel(
  tree: Tree,
  values: Float64Array,
  { level, scale }: { level: number; scale: number },
  seen: OnScreen | null,
): Sampled {
  const nodes = seen ? Int32Array.from(seen.nodes) : nodesAt(tree, level);
  const counted = {
    values: pick(values, nodes),
    areas: seen ? Float64Array.from(seen.areas) : pick(tree.area, nodes),
  };
  if (2 * tree.roots.length <= nodes.length) return { counted, classified: counted };
  const pixelArea = 1 / scale ** 2;
  return withoutSpecks(
    counted,
    (row) => tree.area[nodes[row]] < pixelArea && tree.parent[nodes[row]] === tree.nodeCount,
  );
}

/**
 * Islands cannot merge. Where those under a pixel outnumber all else, as along Japan's coast, their values
 * would decide the classes of the areas that can be seen.
 */
export function withoutSpecks(counted: ValuesWithAreas, isSpeck: (row: number) => boolean): Sampled {
  const rows = new Int32Array(counted.values.length);
  let count = 0;
  for (let row = 0; row < rows.length; row++) if (!isSpeck(row)) rows[count++] = row;
  const areOutnumbered = 2 * count < rows.length && count >= FEWEST_WITHOUT_SPECKS;
  return { counted, classified: areOutnumbered ? rowsOf(counted, rows.subarray(0, count)) : counted };
}

/** An even selection of about `count` rows. */
export function thinned(sample: ValuesWithAreas, count: number): ValuesWithAreas {
  const step = sample.values.length / count;
  return rowsOf(
    sample,
    new Int32Array(count).map((_, i) => (i + 0.5) * step),
  );
}

function rowsOf({ values, areas }: ValuesWithAreas, rows: Int32Array): ValuesWithAreas {
  return { values: pick(values, rows), areas: pick(areas, rows) };
}

function pick(numbers: Float64Array, rows: Int32Array): Float64Array {
  const picked = new Float64Array(rows.length);
  for (let i = 0; i < rows.length; i++) picked[i] = numbers[rows[i]];
  return picked;
}

/** Judges the areas at the view's edge by their boxes, which needs no outlines. */
export function roughlyWithin(tree: Tree, level: number, view: Box): OnScreen {
  const nodes = nodesMeeting(tree, level, view);
  const shareWithin = (node: number, axis: number): number => {
    const low = tree.box[4 * node + axis];
    const high = tree.box[4 * node + axis + 2];
    return (Math.min(high, view[axis + 2]) - Math.max(low, view[axis])) / (high - low) || 0;
  };
  return { nodes, areas: nodes.map((node) => tree.area[node] * shareWithin(node, 0) * shareWithin(node, 1)) };
}
