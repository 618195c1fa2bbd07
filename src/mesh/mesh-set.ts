import type { Chains } from './chains.js';
import { UNTAGGED } from './clip.js';
import type { Detail, Geometry } from './detail.js';
import { EarClipper, MOST_EAR_VERTICES } from './ears.js';
import { type List, Lookup, MeshMemory } from './lists.js';
import { OutlineBuilder } from './rings.js';
import { ALLOWED_SPILL, triangulate } from './triangulate.js';

/**
 * A mesh is a record in `MeshSet.records`: these fields, the end of each ring, then each run of border as its
 * chain's side, its first vertex, its number of segments and its last vertex. Vertices count from the mesh's first.
 */
export const VERTEX_START = 0;
export const VERTEX_COUNT = 1;
export const CORNER_START = 2;
export const CORNER_COUNT = 3;
export const RING_COUNT = 4;
export const RUN_COUNT = 5;
export const MESH_FIELDS = 6;
export const RUN_FIELDS = 4;

const NOT_FILLED = -1;

/** The meshes of one detail, made as they are asked for. Any two of them fit together. */
export class MeshSet {
  readonly records: List<Int32Array>;
  readonly positions: List<Float32Array>;
  readonly corners: List<Uint32Array>;
  readonly chains: Chains;
  private readonly meshOf: Lookup;
  private readonly builder: OutlineBuilder;
  private readonly ears = new EarClipper();

  /** Sets that share their `memory` must each be `reset` before they are used again. */
  constructor(
    geometry: Geometry,
    public detail: Detail,
    memory = new MeshMemory(),
  ) {
    this.records = memory.records;
    this.positions = memory.positions;
    this.corners = memory.corners;
    this.meshOf = new Lookup(geometry.tree.nodeCount);
    this.builder = new OutlineBuilder(geometry, memory);
    this.chains = this.builder.chains;
    this.reset(detail);
  }

  /** Empties it for another detail. */
  reset(detail: Detail): this {
    this.detail = detail;
    this.records.length = this.positions.length = this.corners.length = 0;
    this.meshOf.clear();
    this.builder.reset(detail);
    return this;
  }

  /** Where a node's mesh starts in `records`. */
  mesh(node: number): number {
    const mesh = this.outlined(node);
    if (this.records.data[mesh + CORNER_COUNT] === NOT_FILLED) this.fill(mesh);
    return mesh;
  }

  /** The x and y of each of a node's rings, in the set's units. They are valid until its next use. */
  rings(node: number): Float32Array[] {
    const mesh = this.outlined(node);
    const xy = this.positions.data.subarray(2 * this.records.data[mesh + VERTEX_START]);
    const ends = this.ringEnds(mesh);
    return Array.from(ends, (end, ring) => xy.subarray(ring > 0 ? 2 * ends[ring - 1] : 0, 2 * end));
  }

  private ringEnds(mesh: number): Int32Array {
    const start = mesh + MESH_FIELDS;
    return this.records.data.subarray(start, start + this.records.data[mesh + RING_COUNT]);
  }

  private outlined(node: number): number {
    const mesh = this.meshOf.get(node);
    return mesh < 0 ? this.outline(node) : mesh;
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
    const { corners } = this;
    const records = this.records.data;
    const count = records[mesh + VERTEX_COUNT];
    const start = corners.length;
    let end = count < 3 ? start : -1;
    if (end < 0 && count <= MOST_EAR_VERTICES && records[mesh + RING_COUNT] === 1) {
      const out = corners.reserve(3 * count);
      end = this.ears.clip(
        this.positions.data,
        records[mesh + VERTEX_START],
        count,
        out,
        start,
        ALLOWED_SPILL,
      );
    }
    if (end < 0) this.fillLarge(mesh);
    else corners.length = end;
    records[mesh + CORNER_START] = start;
    records[mesh + CORNER_COUNT] = corners.length - start;
  }

  private fillLarge(mesh: number): void {
    const records = this.records.data;
    const start = 2 * records[mesh + VERTEX_START];
    const xy = this.positions.data.subarray(start, start + 2 * records[mesh + VERTEX_COUNT]);
    const added = triangulate(xy, this.ringEnds(mesh), this.corners);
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
