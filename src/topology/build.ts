import type { Polygons } from '../geometry/polygons.js';
import type { Task } from '../progress.js';
import { cutArcs } from './arcs.js';
import { countLandMasses } from './land-masses.js';
import { matchSegments } from './match.js';
import { identifyPoints } from './points.js';
import { cancelRetraces } from './retraces.js';
import type { Topology } from './topology.js';

export interface TopologyOptions {
  snap?: number | boolean;
  /** Whether coordinates are degrees of longitude and latitude. */
  geographic: boolean;
}

/** Finds the borders that parts share. */
export function buildTopology(polygons: Polygons, _options: TopologyOptions, task: Task): Topology {
  const { coords, ringStart, partStart, partFeature } = polygons;
  task.report('topology', 0);
  const rings = cancelRetraces({ coords, points: identifyPoints(coords), ringStart, partStart });
  task.report('topology', 0.4);
  const arcs = cutArcs(rings, matchSegments(rings));
  task.report('topology', 1);
  return { ...arcs, partFeature, landMassCount: countLandMasses(arcs.edgePart, partFeature.length) };
}
