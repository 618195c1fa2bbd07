/** The section RING: which parts make a feature, which rings a part, and which edges a ring. */
import { countLandMasses } from '../../topology/land-masses.js';
import type { Topology } from '../../topology/topology.js';
import { check } from './faults.js';
import { ListReader, ListWriter, sizesOf } from './lists.js';
import type { Meta } from './meta.js';

export type Network = Omit<Topology, 'coords' | 'arcStart'>;

export function writeRings(topology: Network, featureCount: number): Uint8Array {
  const featureParts = new Uint32Array(featureCount);
  for (const feature of topology.partFeature) featureParts[feature]++;
  return new ListWriter()
    .integers(featureParts)
    .integers(sizesOf(topology.partStart))
    .integers(sizesOf(topology.ringStart))
    .integers(topology.ringEdges)
    .integers(topology.edgeJunction).bytes;
}

/** Walks along outlines end only if rings close and share no edge, so both are checked. */
export function readRings(section: Uint8Array, { features, arcs, junctions }: Meta): Network {
  const reader = new ListReader(section, 'rings');
  const featureStart = reader.starts(features, 1);
  const partCount = featureStart[features];
  const partStart = reader.starts(partCount, 1);
  const ringStart = reader.starts(partStart[partCount], 1);
  const ringEdges = new Uint32Array(reader.integers(ringStart[ringStart.length - 1]).buffer);
  const edgeJunction = new Uint32Array(reader.integers(2 * arcs).buffer);
  reader.end();

  const partFeature = new Uint32Array(partCount);
  for (let part = 0, feature = 0; part < partCount; part++) {
    if (part === featureStart[feature + 1]) feature++;
    partFeature[part] = feature;
  }
  const edgePart = new Int32Array(2 * arcs).fill(-1);
  const network = {
    edgePart,
    edgeJunction,
    junctionCount: junctions,
    ringEdges,
    ringStart,
    partStart,
    partFeature,
  };
  check(junctions <= 2 * arcs && claimEdges(network) && arcsAreUsed(network), 'rings');
  return { ...network, landMassCount: countLandMasses(edgePart, partCount) };
}

function claimEdges({
  edgePart,
  edgeJunction,
  ringEdges,
  ringStart,
  partStart,
}: Omit<Network, 'landMassCount'>): boolean {
  for (let ring = 0, part = 0; ring + 1 < ringStart.length; ring++) {
    if (ring === partStart[part + 1]) part++;
    let previous = ringEdges[ringStart[ring + 1] - 1];
    for (let at = ringStart[ring]; at < ringStart[ring + 1]; at++) {
      const edge = ringEdges[at];
      if (edgePart[edge] !== -1 || edgeJunction[edge] !== edgeJunction[previous ^ 1]) return false;
      edgePart[edge] = part;
      previous = edge;
    }
  }
  return true;
}

function arcsAreUsed({ edgePart, edgeJunction, junctionCount }: Omit<Network, 'landMassCount'>): boolean {
  for (let edge = 0; edge < edgePart.length; edge += 2) {
    if (edgePart[edge] < 0 || edgeJunction[edge] >= junctionCount || edgeJunction[edge + 1] >= junctionCount)
      return false;
  }
  return true;
}
