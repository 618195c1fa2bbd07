import { expect } from 'vitest';
import { hierarchyInternals } from '../../src/dataset/hierarchy.js';
import { partsOf } from '../../src/hierarchy/tree.js';
import { sumOf } from './planar.js';

/** What every cut promises, for a hierarchy whose value is a sum. Returns the cut. */
export function validateCut(hierarchy, minShare, total) {
  const { tree, data } = hierarchyInternals(hierarchy);
  const { edgePart } = data.topology;
  const areas = hierarchy.cut(minShare);
  const areaOfPart = new Int32Array(tree.partCount).fill(-1);
  let covered = 0;
  for (const { id } of areas) {
    for (const part of partsOf(tree, id)) {
      areaOfPart[part] = id;
      covered++;
    }
  }
  expect(covered, 'parts covered').toBe(tree.partCount);
  expect(areaOfPart.includes(-1), 'a part is in no area').toBe(false);

  const inside = Array.from(areaOfPart, () => []);
  const hasNeighbour = new Set();
  edgePart.forEach((part, edge) => {
    const other = edgePart[edge ^ 1];
    if (part < 0 || other < 0) return;
    if (areaOfPart[part] === areaOfPart[other]) inside[part].push(other);
    else hasNeighbour.add(areaOfPart[part]);
  });
  const isConnected = ({ id }) => {
    const reached = new Set([partsOf(tree, id)[0]]);
    for (const part of reached) for (const other of inside[part]) reached.add(other);
    return reached.size === tree.size[id];
  };
  expect(areas.filter((area) => !isConnected(area))).toEqual([]);
  expect(areas.filter(({ id, share }) => share < minShare * (1 - 1e-12) && hasNeighbour.has(id))).toEqual([]);
  expect(sumOf(areas, ({ share }) => share)).toBeCloseTo(1, 9);
  expect(sumOf(areas, ({ groundArea }) => groundArea) / sumOf([...data.partGround])).toBeCloseTo(1, 9);

  // An area of one feature shows that feature's whole value, though it holds only its share of it.
  const featureGround = new Float64Array(data.featureCount);
  data.topology.partFeature.forEach((feature, part) => {
    featureGround[feature] += data.partGround[part];
  });
  const held = ({ value, features, groundArea }) =>
    features.length > 1 ? value : (value * groundArea) / featureGround[features[0]];
  expect(sumOf(areas, held) / total).toBeCloseTo(1, 9);
  return areas;
}
