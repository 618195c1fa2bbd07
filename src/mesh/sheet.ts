import { UNTAGGED } from './clip.js';
import { type Detail, type Geometry, originOf } from './detail.js';
import { List } from './lists.js';
import { RingBuilder } from './rings.js';
import { triangulate } from './triangulate.js';

/**
 * A mesh is a record in `Sheet.records`: these fields, the end of each ring, then each run of border as its
 * arc, its first vertex, its number of segments and its last vertex. Vertices count from the mesh's first.
 */
export const [VERTEX_START, VERTEX_COUNT, CORNER_START, CORNER_COUNT, RING_COUNT, RUN_COUNT] = [
  0, 1, 2, 3, 4, 5,
];
export const MESH_FIELDS = 6;
export const RUN_FIELDS = 4;

const NOT_FILLED = -1;

/** The meshes of one detail, made as they are asked for. Any two of them fit together. */
export class Sheet {
  readonly origin: [x: number, y: number];
  readonly records = new List(new Int32Array(4096));
  readonly positions = new List(new Float32Array(4096));
  readonly corners = new List(new Uint32Array(4096));
  private readonly meshOf = new Map<number, number>();
  private readonly builder: RingBuilder;

  constructor(
    geometry: Geometry,
    readonly detail: Detail,
  ) {
    this.origin = originOf(detail);
    this.builder = new RingBuilder(geometry, detail);
  }

  get bytes(): number {
    const lists = [this.records, this.positions, this.corners];
    return lists.reduce(
      (sum, list) => sum + list.data.byteLength,
      this.builder.chains.bytes + 24 * this.meshOf.size,
    );
  }

  /** Where a node's mesh starts in `records`. */
  mesh(node: number): number {
    const mesh = this.meshOf.get(node) ?? this.outline(node);
    if (this.records.data[mesh + CORNER_COUNT] === NOT_FILLED) this.fill(mesh);
    return mesh;
  }

  /** The x and y of each of a node's rings, in the sheet's units. They are valid until its next use. */
  rings(node: number): Float32Array[] {
    const mesh = this.meshOf.get(node) ?? this.outline(node);
    const xy = this.positions.data.subarray(2 * this.records.data[mesh + VERTEX_START]);
    const ends = this.ringEnds(mesh);
    return Array.from(ends, (end, ring) => xy.subarray(ring > 0 ? 2 * ends[ring - 1] : 0, 2 * end));
  }

  private ringEnds(mesh: number): Int32Array {
    const start = mesh + MESH_FIELDS;
    return this.records.data.subarray(start, start + this.records.data[mesh + RING_COUNT]);
  }

  private outline(node: number): number {
    const { builder } = this;
    builder.build(node);
    const { xy, tags, count } = builder.path;
    const { ends, ringCount } = builder;
    const mesh = this.records.length;
    const records = this.records.reserve(MESH_FIELDS + ringCount + RUN_FIELDS * count);
    const firstRun = mesh + MESH_FIELDS + ringCount;
    let written = firstRun;
    for (let ring = 0, vertex = 0; ring < ringCount; ring++) {
      const start = vertex;
      const end = ends[ring];
      records[mesh + MESH_FIELDS + ring] = end;
      while (vertex < end) {
        const first = vertex;
        while (vertex < end && tags[vertex] === tags[first]) vertex++;
        if (tags[first] === UNTAGGED) continue;
        records[written++] = tags[first];
        records[written++] = first;
        records[written++] = vertex - first;
        records[written++] = vertex === end ? start : vertex;
      }
    }
    records[mesh + VERTEX_START] = this.positions.length / 2;
    records[mesh + VERTEX_COUNT] = count;
    records[mesh + CORNER_COUNT] = NOT_FILLED;
    records[mesh + RING_COUNT] = ringCount;
    records[mesh + RUN_COUNT] = (written - firstRun) / RUN_FIELDS;
    this.records.length = written;

    const positions = this.positions.reserve(2 * count);
    for (let i = 0, at = this.positions.length; i < 2 * count; i++) positions[at + i] = xy[i];
    this.positions.length += 2 * count;
    this.meshOf.set(node, mesh);
    return mesh;
  }

  private fill(mesh: number): void {
    const records = this.records.data;
    const start = 2 * records[mesh + VERTEX_START];
    const xy = this.positions.data.subarray(start, start + 2 * records[mesh + VERTEX_COUNT]);
    records[mesh + CORNER_START] = this.corners.length;
    const added = xy.length < 6 ? null : triangulate(xy, this.ringEnds(mesh), this.corners);
    records[mesh + CORNER_COUNT] = this.corners.length - records[mesh + CORNER_START];
    if (!added?.length) return;

    const moved = this.positions.length;
    const positions = this.positions.reserve(xy.length + added.length);
    positions.set(xy, moved);
    positions.set(added, moved + xy.length);
    this.positions.length += xy.length + added.length;
    records[mesh + VERTEX_START] = moved / 2;
    records[mesh + VERTEX_COUNT] += added.length / 2;
  }
}
