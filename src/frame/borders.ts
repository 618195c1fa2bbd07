import type { Tree } from '../hierarchy/tree.js';
import {
  COAST,
  type CutMesh,
  RUN_END_NODE,
  RUN_FIRST_VERTEX,
  RUN_LAST_VERTEX,
  RUN_LENGTH,
  RUN_NEIGHBOUR,
  RUN_SEGMENTS,
} from '../mesh/cut-mesh.js';
import { List } from '../mesh/lists.js';
import { type Slots, UNSEEN } from './slots.js';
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

/** The border segments of a frame, as pairs of a mesh's vertices. */
export class Borders {
  /** One list for each strength, weakest first. */
  readonly lists = Array.from({ length: STRENGTHS }, () => new List(new Uint32Array(2 ** 12)));

  constructor(private readonly tree: Tree) {}

  clear(): void {
    for (const list of this.lists) list.length = 0;
  }

  /** Adds those of the slots from `first` up to `end`. */
  add(mesh: CutMesh, slots: Slots, first: number, end: number, style: BorderStyle): void {
    const { runs, runStart } = mesh;
    const { areaScale, minPixels, splits, isSparing } = style;
    const [shown, tints] = [slots.shown.data, slots.tints.data];
    for (let slot = first; slot < end; slot++) {
      if (shown[slot] === UNSEEN) continue;
      const pixels = this.tree.area[shown[slot]] * areaScale;
      const inlandRoom = roomIn(Math.max(pixels, minPixels));
      const coastRoom = roomIn(COAST_BOOST * pixels);
      if (inlandRoom + coastRoom === 0) continue;
      for (let run = runStart[slot]; run < runStart[slot + 1]; run += RUN_LENGTH) {
        const neighbour = runs[run + RUN_NEIGHBOUR];
        const weight = neighbour === COAST ? coastRoom : inlandRoom * splits.amount(runs[run + RUN_END_NODE]);
        const strength = (STRENGTHS * weight + 0.5) | 0;
        if (strength <= 0) continue;
        if (isSparing && neighbour !== COAST && contrastOf(tints[slot], tints[neighbour]) >= CLEAR_CONTRAST)
          continue;
        addRun(this.lists[strength - 1], runs, run);
      }
    }
  }
}

function addRun(list: List<Uint32Array>, runs: Int32Array, run: number): void {
  const ends = list.reserve(2 * runs[run + RUN_SEGMENTS]);
  let written = list.length;
  for (
    let vertex = runs[run + RUN_FIRST_VERTEX], end = vertex + runs[run + RUN_SEGMENTS];
    vertex < end;
    vertex++
  ) {
    ends[written++] = vertex;
    ends[written++] = vertex + 1;
  }
  ends[written - 1] = runs[run + RUN_LAST_VERTEX];
  list.length = written;
}

/** From 0 to 1: how much of a border an area of this size can bear. */
function roomIn(pixels: number): number {
  if (pixels >= BORDERED_AREA) return 1;
  return pixels <= BORDERLESS_AREA
    ? 0
    : Math.sqrt((pixels - BORDERLESS_AREA) / (BORDERED_AREA - BORDERLESS_AREA));
}
