/**
 * The sections ARCS and RANK. A junction's position is stored once, and the vertices between two junctions
 * as steps on a grid. Those that the grid would not do justice to follow in full.
 */
import { checkLimit } from '../../base/limits.js';
import { TOP_RANK } from '../../shapes/ranks.js';
import type { Topology } from '../../topology/topology.js';
import { check } from './faults.js';
import { findFragile } from './fragile.js';
import { chooseGrid, type Grid } from './grid.js';
import { ListReader, ListWriter, sizesOf } from './lists.js';
import type { Meta } from './meta.js';
import type { Network } from './rings.js';

/** In steps of the grid. Detail finer than this is not rounded. */
const FRAGILE_REACH = 32;
/** A function that is called often is compiled sooner than one long loop. */
const ARCS_AT_ONCE = 128;

export interface WrittenArcs extends Pick<Meta, 'grid' | 'exactVertices' | 'rounding'> {
  section: Uint8Array;
  innerRanks: Uint8Array;
}

export function writeArcs(topology: Topology, ranks: Uint8Array): WrittenArcs {
  const { coords, arcStart, edgeJunction, junctionCount } = topology;
  const { grid, positions, exact, rounding } = placeOnGrid(topology);
  const arcCount = arcStart.length - 1;
  const junctionX = new Int32Array(junctionCount);
  const junctionY = new Int32Array(junctionCount);
  const innerRanks = new Uint8Array(ranks.length - 2 * arcCount);
  const steps = new Int32Array(2 * innerRanks.length);
  for (let arc = 0, inner = 0; arc < arcCount; arc++) {
    const last = arcStart[arc + 1] - 1;
    for (let side = 0; side < 2; side++) {
      const end = side ? last : arcStart[arc];
      junctionX[edgeJunction[2 * arc + side]] = positions[2 * end];
      junctionY[edgeJunction[2 * arc + side]] = positions[2 * end + 1];
    }
    for (let vertex = arcStart[arc] + 1; vertex < last; vertex++, inner++) {
      steps[2 * inner] = positions[2 * vertex] - positions[2 * vertex - 2];
      steps[2 * inner + 1] = positions[2 * vertex + 1] - positions[2 * vertex - 1];
      innerRanks[inner] = ranks[vertex];
    }
  }
  const { bytes } = new ListWriter()
    .integers(sizesOf(arcStart))
    .integers(junctionX)
    .integers(junctionY)
    .integers(steps)
    .integers(exact)
    .floats(new Float64Array(2 * exact.length).map((_, at) => coords[2 * exact[at >> 1] + (at & 1)]));
  return { section: bytes, innerRanks, grid, exactVertices: exact.length, rounding };
}

/** `exact` lists the vertices to store in full, and `rounding` is the most that any other coordinate moves. */
function placeOnGrid(topology: Topology): {
  grid: Grid;
  positions: Int32Array;
  exact: Uint32Array;
  rounding: number;
} {
  const { coords } = topology;
  const { grid, isOwn } = chooseGrid(coords);
  const { scale, origin } = grid;
  const fragile = isOwn ? null : findFragile(topology, FRAGILE_REACH / scale);
  const positions = new Int32Array(coords.length);
  const exact: number[] = [];
  let rounding = 0;
  for (let vertex = 0; 2 * vertex < coords.length; vertex++) {
    let error = 0;
    for (let at = 2 * vertex; at < 2 * vertex + 2; at++) {
      positions[at] = Math.round(coords[at] * scale) - origin[at & 1];
      error = Math.max(error, Math.abs((origin[at & 1] + positions[at]) / scale - coords[at]));
    }
    // Far from zero, the arithmetic itself can be out by more than the grid.
    if (fragile?.[vertex] === 0 && error * scale <= 0.5001) rounding = Math.max(rounding, error);
    else if (error !== 0) exact.push(vertex);
  }
  return { grid, positions, exact: Uint32Array.from(exact), rounding };
}

interface Decoding extends Pick<Topology, 'coords' | 'arcStart' | 'edgeJunction'> {
  junctionX: Int32Array;
  junctionY: Int32Array;
  steps: Int32Array;
  innerRanks: Uint8Array;
  ranks: Uint8Array;
  /** The scale, and the origin's x and y. */
  grid: Float64Array;
}

export function readArcs(
  section: Uint8Array,
  innerRanks: Uint8Array,
  { edgeJunction }: Network,
  meta: Meta,
): Pick<Decoding, 'coords' | 'arcStart' | 'ranks'> {
  const reader = new ListReader(section, 'arcs');
  const arcStart = reader.starts(meta.arcs, 2);
  const vertexCount = arcStart[meta.arcs];
  check(innerRanks.length === vertexCount - 2 * meta.arcs, 'ranks');
  checkLimit('vertices', innerRanks.length + meta.arcs, 'The saved map');
  const junctionX = reader.integers(meta.junctions);
  const junctionY = reader.integers(meta.junctions);
  const coords = new Float64Array(2 * vertexCount);
  // Fresh memory is slow, so the steps wait at the end of `coords`, where writing never overtakes reading.
  const stepCount = 2 * innerRanks.length;
  const steps = reader.integers(
    stepCount,
    () => new Int32Array(coords.buffer, coords.byteLength - 4 * stepCount),
  );
  const ranks = new Uint8Array(vertexCount);
  const grid = Float64Array.of(meta.grid.scale, ...meta.grid.origin);
  const decoding = { coords, arcStart, edgeJunction, junctionX, junctionY, steps, innerRanks, ranks, grid };
  for (let arc = 0; arc < meta.arcs; arc += ARCS_AT_ONCE) {
    walkArcs(decoding, arc, Math.min(meta.arcs, arc + ARCS_AT_ONCE));
  }

  const exact = reader.integers(meta.exactVertices);
  const exactCoords = reader.floats(2 * exact.length);
  reader.end();
  for (let i = 0; i < exact.length; i++) {
    check(
      exact[i] >= 0 && exact[i] < vertexCount && Number.isFinite(exactCoords[2 * i] + exactCoords[2 * i + 1]),
      'arcs',
    );
    coords[2 * exact[i]] = exactCoords[2 * i];
    coords[2 * exact[i] + 1] = exactCoords[2 * i + 1];
  }
  return { coords, arcStart, ranks };
}

function walkArcs(decoding: Decoding, firstArc: number, endArc: number): void {
  const { coords, arcStart, edgeJunction, junctionX, junctionY, steps, innerRanks, ranks, grid } = decoding;
  const scale = grid[0];
  const originX = grid[1];
  const originY = grid[2];
  for (let arc = firstArc; arc < endArc; arc++) {
    let vertex = arcStart[arc];
    const last = arcStart[arc + 1] - 1;
    let x = junctionX[edgeJunction[2 * arc]];
    let y = junctionY[edgeJunction[2 * arc]];
    ranks[vertex] = TOP_RANK;
    for (let inner = vertex - 2 * arc; ; inner++) {
      coords[2 * vertex] = (originX + x) / scale;
      coords[2 * vertex + 1] = (originY + y) / scale;
      if (++vertex === last) break;
      x = (x + steps[2 * inner]) | 0;
      y = (y + steps[2 * inner + 1]) | 0;
      ranks[vertex] = innerRanks[inner];
    }
    coords[2 * last] = (originX + junctionX[edgeJunction[2 * arc + 1]]) / scale;
    coords[2 * last + 1] = (originY + junctionY[edgeJunction[2 * arc + 1]]) / scale;
    ranks[last] = TOP_RANK;
  }
}
