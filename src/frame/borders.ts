import type { Tree } from '../hierarchy/tree.js';
import { List } from '../mesh/lists.js';
import { MESH_FIELDS, type MeshSet, RING_COUNT, RUN_COUNT, RUN_FIELDS } from '../mesh/mesh-set.js';
import type { Splits } from './splits.js';
import { contrastOf } from './tints.js';

/** Borders come in this many strengths, each drawn in one call. */
export const STRENGTHS = 6;

/** In square CSS pixels: borders fade in as the areas beside them grow from the first size to the second. */
const BORDERLESS_AREA = 12;
const BORDERED_AREA = 150;
/** An island needs its outline sooner, since no neighbour shows where it ends. */
const COAST_BOOST = 8;
/** Fills that differ by this much part two areas as clearly as a border's ink does. */
const CLEAR_CONTRAST = 90;

export interface BorderStyle {
  /** Square CSS pixels to a square unit of the map. */
  areaScale: number;
  /** No area with a neighbour is drawn smaller than this. */
  minPixels: number;
  splits: Splits;
  /** Whether to leave a border to the fills where they differ clearly. */
  isSparing: boolean;
}

/** The border segments of a frame, as pairs of a batch's vertices. */
export class Borders {
  /** One list for each strength, weakest first. */
  readonly lists = Array.from({ length: STRENGTHS }, () => new List(new Uint32Array(2 ** 12)));
  /** The colour that each part is drawn in, in the order of the tree's `parts`. */
  private readonly partTints: Int32Array;

  constructor(private readonly tree: Tree) {
    this.partTints = new Int32Array(tree.partCount);
  }

  get segmentCount(): number {
    return this.lists.reduce((sum, list) => sum + list.length / 2, 0);
  }

  begin(nodes: Int32Array, tints: Int32Array, style: BorderStyle | null): void {
    for (const list of this.lists) list.length = 0;
    if (!style?.isSparing) return;
    const { partTints } = this;
    const { start, size } = this.tree;
    for (let i = 0; i < nodes.length; i++) {
      for (let at = start[nodes[i]], end = at + size[nodes[i]]; at < end; at++) partTints[at] = tints[i];
    }
  }

  /** `base` is the batch's number for the mesh's first vertex. */
  add(meshes: MeshSet, mesh: number, base: number, node: number, tint: number, style: BorderStyle): void {
    const { chains } = meshes;
    const records = meshes.records.data;
    const pixels = this.tree.area[node] * style.areaScale;
    const inlandRoom = roomIn(Math.max(pixels, style.minPixels));
    const coastRoom = roomIn(COAST_BOOST * pixels);
    if (inlandRoom + coastRoom === 0) return;

    const firstRun = mesh + MESH_FIELDS + records[mesh + RING_COUNT];
    for (let run = firstRun; run < firstRun + RUN_FIELDS * records[mesh + RUN_COUNT]; run += RUN_FIELDS) {
      const neighbour = chains.neighbour(records[run]);
      if (style.isSparing && neighbour >= 0 && contrastOf(tint, this.partTints[neighbour]) >= CLEAR_CONTRAST)
        continue;
      const weight = neighbour < 0 ? coastRoom : inlandRoom * style.splits.amount(chains.end(records[run]));
      const strength = (STRENGTHS * weight + 0.5) | 0;
      if (strength <= 0) continue;

      const list = this.lists[strength - 1];
      const ends = list.reserve(2 * records[run + 2]);
      let written = list.length;
      for (let vertex = base + records[run + 1], end = vertex + records[run + 2]; vertex < end; vertex++) {
        ends[written++] = vertex;
        ends[written++] = vertex + 1;
      }
      ends[written - 1] = base + records[run + 3];
      list.length = written;
    }
  }
}

/** From 0 to 1: how much of a border an area of this size can bear. */
function roomIn(pixels: number): number {
  if (pixels >= BORDERED_AREA) return 1;
  return pixels <= BORDERLESS_AREA
    ? 0
    : Math.sqrt((pixels - BORDERLESS_AREA) / (BORDERED_AREA - BORDERLESS_AREA));
}
