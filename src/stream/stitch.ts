/** Joins the outlines of pages into one topology. A chain that two pages share becomes one arc, so there is no seam. */
import type { Box } from '../base/box.js';
import { check } from '../formats/amap/faults.js';
import { TOP_RANK } from '../shapes/ranks.js';
import { linkEdges, type Shapes } from '../shapes/shapes.js';
import type { Topology } from '../topology/topology.js';
import type { Band, Head } from './head.js';
import type { MapPage } from './page.js';

/** A leaf of a page, by its place among the page's leaves. */
export interface Leaf {
  page: MapPage;
  tier: number;
  leaf: number;
}

/** The leaves are the first parts, and those of one page stand together. The other parts have no rings. */
export function stitch(
  leaves: Leaf[],
  measures: Pick<Shapes, 'partArea' | 'partBox'>,
  {
    box,
    totalArea,
    landMasses,
    tiers,
  }: Pick<Head, 'box' | 'totalArea' | 'landMasses'> & { tiers: { band: Band }[] },
): { topology: Topology; shapes: Shapes } {
  const partCount = measures.partArea.length;
  const rings = joinRings(leaves, partCount, tiers.length, box);
  const nextEdge = linkEdges(rings);
  const partFeature = new Uint32Array(partCount);
  const topology = {
    ...rings,
    ...findJunctions(rings.edgePart, nextEdge),
    partFeature,
    landMassCount: landMasses,
  };
  const { coords } = topology;
  const shapes = {
    ...{ ...measures, coords, nextEdge, box, totalArea },
    // The vertices were chosen already, and only merging needs lengths and centres.
    ranks: new Uint8Array(coords.length / 2).fill(TOP_RANK),
    skips: new Uint8Array(coords.length / 2).fill(1),
    arcLength: new Float64Array(0),
    partCenter: new Float64Array(0),
    extent: Math.max(box[2] - box[0], box[3] - box[1]) || 1,
    flipped: false,
    error: tiers.at(-1)?.band.tolerance ?? 0,
  };
  return { topology, shapes };
}

type JoinedRings = Pick<
  Topology,
  'coords' | 'arcStart' | 'edgePart' | 'ringEdges' | 'ringStart' | 'partStart'
>;

function joinRings(leaves: Leaf[], partCount: number, tierCount: number, origin: Box): JoinedRings {
  const pages = [...new Set(leaves.map(({ page }) => page))];
  const room = (list: 'positions' | 'chainKey' | 'edges' | 'ringStart'): number =>
    pages.reduce((sum, page) => sum + page[list].length, 0);
  const coords = new Float64Array(room('positions'));
  const arcStart = new Uint32Array(room('chainKey') + 1);
  const edgePart = new Int32Array(2 * arcStart.length).fill(-1);
  const ringEdges = new Uint32Array(room('edges'));
  const ringStart = new Uint32Array(room('ringStart') + 1);
  const partStart = new Uint32Array(partCount + 1);
  const arcOfKey = Array.from({ length: tierCount }, () => new Map<number, number>());
  let arcOfChain = new Int32Array(0);
  let [arcCount, ringCount, edgeCount] = [0, 0, 0];

  for (let part = 0; part < leaves.length; part++) {
    const { page, tier, leaf } = leaves[part];
    if (page !== leaves[part - 1]?.page) arcOfChain = new Int32Array(page.chainKey.length).fill(-1);
    for (let ring = page.leafStart[leaf]; ring < page.leafStart[leaf + 1]; ring++) {
      for (let at = page.ringStart[ring]; at < page.ringStart[ring + 1]; at++) {
        const chain = page.edges[at] >> 1;
        const key = page.chainKey[chain];
        const arc = key < 0 ? arcOfChain[chain] : (arcOfKey[tier].get(key) ?? -1);
        const edge = arc < 0 ? 2 * arcCount : 2 * arc + 1;
        if (arc < 0) {
          if (key < 0) arcOfChain[chain] = arcCount;
          else arcOfKey[tier].set(key, arcCount);
          arcStart[arcCount + 1] = copyChain(page, page.edges[at], origin, coords, arcStart[arcCount]);
          arcCount++;
        }
        check(edgePart[edge] < 0, 'rings');
        edgePart[edge] = part;
        ringEdges[edgeCount++] = edge;
      }
      ringStart[++ringCount] = edgeCount;
    }
    partStart[part + 1] = ringCount;
  }
  return {
    coords: coords.subarray(0, 2 * arcStart[arcCount]),
    arcStart: arcStart.subarray(0, arcCount + 1),
    edgePart: edgePart.subarray(0, 2 * arcCount),
    ringEdges: ringEdges.subarray(0, edgeCount),
    ringStart: ringStart.subarray(0, ringCount + 1),
    partStart: partStart.fill(ringCount, leaves.length),
  };
}

/** Writes its vertices from `start` on, in the edge's direction, and returns where they end. */
function copyChain(page: MapPage, edge: number, origin: Box, coords: Float64Array, start: number): number {
  const { chainStart, positions, step } = page;
  const first = chainStart[edge >> 1];
  const count = chainStart[(edge >> 1) + 1] - first;
  for (let i = 0; i < count; i++) {
    const vertex = first + (edge & 1 ? count - 1 - i : i);
    coords[2 * (start + i)] = origin[0] + positions[2 * vertex] * step;
    coords[2 * (start + i) + 1] = origin[1] + positions[2 * vertex + 1] * step;
  }
  return start + count;
}

/**
 * The edges that leave a junction are found by turning about it, from an edge to the one that follows its twin.
 * On a coast the turn starts and ends at the sea, and inland it comes round.
 */
function findJunctions(
  edgePart: Int32Array,
  nextEdge: Uint32Array,
): Pick<Topology, 'edgeJunction' | 'junctionCount'> {
  const edgeJunction = new Uint32Array(edgePart.length);
  const isPlaced = new Uint8Array(edgePart.length);
  let junctionCount = 0;
  for (const isCoast of [true, false]) {
    for (let first = 0; first < edgePart.length; first++) {
      if (isPlaced[first] || (isCoast && edgePart[first] >= 0)) continue;
      for (let edge = first; !isPlaced[edge]; edge = nextEdge[edge ^ 1]) {
        isPlaced[edge] = 1;
        edgeJunction[edge] = junctionCount;
        if (edgePart[edge ^ 1] < 0) break;
      }
      junctionCount++;
    }
  }
  return { edgeJunction, junctionCount };
}
