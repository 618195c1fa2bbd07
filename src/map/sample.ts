/** The values that a scope classifies, each with its area on the screen. */
import { nodesAt, nodesMeeting } from '../hierarchy/cut.js';
import type { Tree } from '../hierarchy/tree.js';
import type { Box } from '../shapes/box.js';
import { nodesOnScreen, type OnScreen, type Sight } from './hits.js';
import type { Model } from './model.js';
import { levelOf } from './scene.js';

export interface Population {
  /** For text, its code. NaN is no data. */
  values: Float64Array;
  /** In square units of the map. */
  areas: Float64Array;
}

/** `isRough` allows areas at the canvas's edge to be judged by their boxes, which needs no outlines. */
export function populationOf(model: Model, sight: Sight, isRough: boolean): Population {
  const { tree, values, variable, data } = model;
  const { camera, settings } = sight;
  if (settings.scope === 'units') {
    const areas = new Float64Array(data.featureCount);
    data.topology.partFeature.forEach((feature, part) => {
      areas[feature] += tree.area[part];
    });
    return { values: variable.own, areas };
  }
  const level = levelOf(tree, camera, settings);
  const seen =
    settings.scope === 'level'
      ? null
      : isRough
        ? roughlyWithin(tree, level, camera.box)
        : nodesOnScreen(sight);
  const nodes = seen ? Int32Array.from(seen.nodes) : nodesAt(tree, level);
  return {
    values: pick(values.value, nodes),
    areas: seen ? Float64Array.from(seen.areas) : pick(tree.area, nodes),
  };
}

/**
 * Islands cannot merge. Where those too small to see outnumber all else, as along Japan's coast, their values
 * would decide the classes of the areas that can be seen, so they are left out.
 */
export function withoutSpecks(population: Population, speckArea: number): Population {
  const { values, areas } = population;
  const rows = new Int32Array(areas.length);
  let count = 0;
  for (let row = 0; row < areas.length; row++) if (areas[row] >= speckArea) rows[count++] = row;
  if (2 * count >= areas.length || count < 20) return population;
  const kept = rows.subarray(0, count);
  return { values: pick(values, kept), areas: pick(areas, kept) };
}

/** An even selection of about `count` rows. */
export function thinned({ values, areas }: Population, count: number): Population {
  const rows = new Int32Array(count).map((_, i) => ((i + 0.5) * values.length) / count);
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
