import type { Task } from '../base/progress.js';
import type { Polygons } from '../rings/polygons.js';
import { storeArcs } from './arcs.js';
import { findJunctions } from './junctions.js';
import { countLandMasses } from './land-masses.js';
import { identifyPoints } from './points.js';
import { repairBorders } from './repair.js';
import { cancelRetraces } from './retraces.js';
import type { Rings } from './rings.js';
import { snapDistance } from './snap.js';
import { cutStretches, type MatchedStretches } from './stretches.js';
import type { Topology } from './topology.js';
import { findTwins } from './twins.js';
import { warnOfFewNeighbours, warnOfOverlaps, warnOfRepair } from './warnings.js';

export interface TopologyOptions {
  /** The widest gap or overlap to close, in source units. It is automatic if true or absent, and off if false. */
  snap?: number | boolean;
  /** Whether coordinates are degrees of longitude and latitude. */
  geographic: boolean;
}

/** Finds the borders that parts share, and repairs those that nearly match. */
export function buildTopology(
  polygons: Polygons,
  { snap, geographic }: TopologyOptions,
  task: Task,
): Topology {
  const { coords, ringStart, partStart, partFeature } = polygons;
  const reach = snapDistance(snap, polygons, geographic);
  const report = (fraction: number): void => task.report('topology', fraction);
  // Fresh memory costs as much as the work done in it, so the steps take turns with one array.
  // Filling it maps each page once, where a read followed by a write would map it twice.
  const scratch = new Int32Array(coords.length).fill(0);

  const points = identifyPoints(coords, scratch, (fraction) => report(0.4 * fraction));
  report(0.4);
  let stretches = matchBorders({ coords, points, ringStart, partStart }, scratch);
  warnOfOverlaps(stretches, task.warn);
  report(0.6);
  if (reach > 0) {
    let steps = 0;
    // The number of rounds is not known beforehand.
    const repair = repairBorders(stretches, partFeature, reach, () => report(0.8 - 0.2 / (1 + ++steps / 50)));
    warnOfRepair(repair, reach, geographic, task.warn);
    report(0.8);
    if (repair && repair.partCount > 0) stretches = matchBorders(repair.rings, scratch);
  }
  report(0.9);

  const arcs = storeArcs(stretches, scratch);
  warnOfFewNeighbours(stretches, partFeature, task.warn);
  report(1);
  return { ...arcs, partFeature, landMassCount: countLandMasses(arcs.edgePart, partFeature.length) };
}

function matchBorders(rings: Rings, scratch: Int32Array): MatchedStretches {
  const isJunction = findJunctions(rings, scratch);
  const stretches = cutStretches(cancelRetraces(rings, isJunction, scratch), isJunction, scratch);
  return { ...stretches, ...findTwins(stretches, stretches.part) };
}
