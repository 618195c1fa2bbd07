/** The values that a scope classifies, each with its area on the screen. */

import type { Box } from '../base/box.js';
import { nodesAt, nodesMeeting } from '../hierarchy/cut.js';
import type { Tree } from '../hierarchy/tree.js';
import { nodesOnScreen, type OnScreen, type Sight } from './hits.js';
import type { Model } from './model.js';
import { levelOf } from './scene.js';

export interface Population {
  /** For text, its code. NaN is no data. */
  values: Float64Array;
  /** In square units of the map. */
  areas: Float64Array;
}

export interface Sampled {
  /** All that the legend counts. */
  counted: Population;
  /** Those from which the classes are made: the same, or all but the specks. */
  classified: Population;
}

/** With fewer areas than this left, the specks are the map. */
const FEWEST_WITHOUT_SPECKS = 20;

/** `isRough` allows areas at the canvas's edge to be judged by their boxes, which needs no outlines. */
export function sampleOf(model: Model, sight: Sight, isRough: boolean): Sampled {
  const { tree, values, variable, data } = model;
  const { camera, settings } = sight;
  if (settings.scope === 'units') {
    const areas = new Float64Array(data.featureCount);
    data.topology.partFeature.forEach((feature, part) => {
      areas[feature] += tree.area[part];
    });
    const counted = { values: variable.own, areas };
    return { counted, classified: counted };
  }
  const level = levelOf(tree, camera, settings);
  const seen =
    settings.scope === 'level'
      ? null
      : isRough
        ? roughlyWithin(tree, level, camera.box)
        : nodesOnScreen(sight);
  const nodes = seen ? Int32Array.from(seen.nodes) : nodesAt(tree, level);
  const counted = {
    values: pick(values.value, nodes),
    areas: seen ? Float64Array.from(seen.areas) : pick(tree.area, nodes),
  };
  const rows = rowsWithoutSpecks(tree, nodes, 1 / camera.scale ** 2);
  const areOutnumbered = 2 * rows.length < nodes.length && rows.length >= FEWEST_WITHOUT_SPECKS;
  return { counted, classified: areOutnumbered ? rowsOf(counted, rows) : counted };
}

/**
 * Islands cannot merge. Where those under a pixel outnumber all else, as along Japan's coast, their values
 * would decide the classes of the areas that can be seen.
 */
function rowsWithoutSpecks(
  { area, parent, nodeCount }: Tree,
  nodes: Int32Array,
  pixelArea: number,
): Int32Array {
  const rows = new Int32Array(nodes.length);
  let count = 0;
  for (let row = 0; row < nodes.length; row++) {
    if (area[nodes[row]] >= pixelArea || parent[nodes[row]] < nodeCount) rows[count++] = row;
  }
  return rows.subarray(0, count);
}

/** An even selection of about `count` rows. */
export function thinned(population: Population, count: number): Population {
  const step = population.values.length / count;
  return rowsOf(
    population,
    new Int32Array(count).map((_, i) => (i + 0.5) * step),
  );
}

function rowsOf({ values, areas }: Population, rows: Int32Array): Population {
  return { values: pick(values, rows), areas: pick(areas, rows) };
}

function pick(numbers: Float64Array, rows: Int32Array): Float64Array {
  const picked = new Float64Array(rows.length);
  for (let i = 0; i < rows.length; i++) picked[i] = numbers[rows[i]];
  return picked;
}

function roughlyWithin(tree: Tree, level: number, view: Box): OnScreen {
  const nodes = nodesMeeting(tree, level, view);
  const shareWithin = (node: number, axis: number): number => {
    const low = tree.box[4 * node + axis];
    const high = tree.box[4 * node + axis + 2];
    return (Math.min(high, view[axis + 2]) - Math.max(low, view[axis])) / (high - low) || 0;
  };
  return { nodes, areas: nodes.map((node) => tree.area[node] * shareWithin(node, 0) * shareWithin(node, 1)) };
}
