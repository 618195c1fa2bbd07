import { COAST } from './chains.js';
import type { Geometry } from './detail.js';
import { List } from './lists.js';
import {
  CORNER_COUNT,
  CORNER_START,
  MESH_FIELDS,
  RING_COUNT,
  RUN_COUNT,
  RUN_FIELDS,
  type Sheet,
  VERTEX_COUNT,
  VERTEX_START,
} from './sheet.js';
import type { Splits } from './splits.js';

/** Borders come in this many strengths, each drawn in one call. */
export const STRENGTHS = 6;

/** In square CSS pixels: borders fade in as the areas beside them grow from the first size to the second. */
const [BORDERLESS_AREA, BORDERED_AREA] = [12, 150];
/** An island needs its outline sooner, since no neighbour shows where it ends. */
const COAST_BOOST = 8;

export interface BorderStyle {
  /** Square CSS pixels to a square unit of the map. */
  areaScale: number;
  /** No area with a neighbour is drawn smaller than this. */
  minPixels: number;
  splits: Splits;
}

/** The meshes of a frame in one set of arrays. Borders use the same vertices as fills. */
export class Batch {
  readonly positions = new List(new Float32Array(2 ** 17));
  readonly tints = new List(new Int32Array(2 ** 16));
  readonly triangles = new List(new Uint32Array(2 ** 17));
  /** The ends of the segments of each strength, weakest first. */
  readonly borders = Array.from({ length: STRENGTHS }, () => new List(new Uint32Array(1024)));
  private readonly vertexEnds = new List(new Int32Array(1024));

  constructor(private readonly geometry: Geometry) {}

  get segmentCount(): number {
    return this.borders.reduce((sum, list) => sum + list.length / 2, 0);
  }

  assemble(nodes: Int32Array, sheet: Sheet, style: BorderStyle | null): void {
    for (const list of [this.positions, this.triangles, this.vertexEnds, ...this.borders]) list.length = 0;
    const vertexEnds = this.vertexEnds.reserve(nodes.length);
    this.vertexEnds.length = nodes.length;
    for (let i = 0; i < nodes.length; i++) {
      const mesh = sheet.mesh(nodes[i]);
      const base = this.positions.length >> 1;
      this.addFill(sheet, mesh, base);
      if (style) this.addBorders(sheet.records.data, mesh, base, nodes[i], style);
      vertexEnds[i] = this.positions.length >> 1;
    }
  }

  /** One colour for each node that was assembled. */
  paint(nodeTints: Int32Array): void {
    this.tints.length = 0;
    const tints = this.tints.reserve(this.positions.length >> 1);
    const vertexEnds = this.vertexEnds.data;
    let vertex = 0;
    for (let i = 0; i < nodeTints.length; i++) {
      for (const tint = nodeTints[i], end = vertexEnds[i]; vertex < end; vertex++) tints[vertex] = tint;
    }
    this.tints.length = vertex;
  }

  private addFill(sheet: Sheet, mesh: number, base: number): void {
    const records = sheet.records.data;
    const numbers = 2 * records[mesh + VERTEX_COUNT];
    const positions = this.positions.reserve(numbers);
    const source = sheet.positions.data;
    for (let i = 0, from = 2 * records[mesh + VERTEX_START], to = 2 * base; i < numbers; i++) {
      positions[to + i] = source[from + i];
    }
    this.positions.length += numbers;

    const count = records[mesh + CORNER_COUNT];
    const triangles = this.triangles.reserve(count);
    const corners = sheet.corners.data;
    for (let i = 0, from = records[mesh + CORNER_START], to = this.triangles.length; i < count; i++) {
      triangles[to + i] = base + corners[from + i];
    }
    this.triangles.length += count;
  }

  private addBorders(
    records: Int32Array,
    mesh: number,
    base: number,
    node: number,
    style: BorderStyle,
  ): void {
    const { tree } = this.geometry;
    const firstRun = mesh + MESH_FIELDS + records[mesh + RING_COUNT];
    const pixels = tree.area[node] * style.areaScale;
    for (let run = firstRun; run < firstRun + RUN_FIELDS * records[mesh + RUN_COUNT]; run += RUN_FIELDS) {
      const tag = records[run];
      const size = tag === COAST ? COAST_BOOST * pixels : Math.max(pixels, style.minPixels);
      if (size <= BORDERLESS_AREA) continue;
      const room =
        size >= BORDERED_AREA ? 1 : Math.sqrt((size - BORDERLESS_AREA) / (BORDERED_AREA - BORDERLESS_AREA));
      const strength = Math.round(STRENGTHS * room * style.splits.amount(tag));
      if (strength <= 0) continue;

      const list = this.borders[strength - 1];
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
