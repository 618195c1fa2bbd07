import type { Tree } from '../hierarchy/tree.js';
import { List } from '../mesh/lists.js';
import { CORNER_COUNT, CORNER_START, type MeshSet, VERTEX_COUNT, VERTEX_START } from '../mesh/mesh-set.js';
import { type BorderStyle, Borders } from './borders.js';

/** The meshes of a frame in one set of arrays. Borders use the same vertices as fills. */
export class Batch {
  readonly positions = new List(new Float32Array(2 ** 17));
  readonly tints = new List(new Int32Array(2 ** 16));
  readonly triangles = new List(new Uint32Array(2 ** 17));
  readonly borders: Borders;
  private readonly vertexEnds = new List(new Int32Array(1024));

  constructor(tree: Tree) {
    this.borders = new Borders(tree);
  }

  assemble(nodes: Int32Array, tints: Int32Array, meshes: MeshSet, style: BorderStyle | null): void {
    this.positions.length = this.triangles.length = 0;
    this.borders.begin(nodes, tints, style);
    const vertexEnds = this.vertexEnds.reserve(nodes.length);
    for (let i = 0; i < nodes.length; i++) {
      const mesh = meshes.mesh(nodes[i]);
      const base = this.positions.length >> 1;
      this.addFill(meshes, mesh, base);
      if (style) this.borders.add(meshes, mesh, base, nodes[i], tints[i], style);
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

  private addFill(meshes: MeshSet, mesh: number, base: number): void {
    const records = meshes.records.data;
    const numbers = 2 * records[mesh + VERTEX_COUNT];
    const positions = this.positions.reserve(numbers);
    const source = meshes.positions.data;
    for (let i = 0, from = 2 * records[mesh + VERTEX_START], to = 2 * base; i < numbers; i++) {
      positions[to + i] = source[from + i];
    }
    this.positions.length += numbers;

    const count = records[mesh + CORNER_COUNT];
    const triangles = this.triangles.reserve(count);
    const corners = meshes.corners.data;
    for (let i = 0, from = records[mesh + CORNER_START], to = this.triangles.length; i < count; i++) {
      triangles[to + i] = base + corners[from + i];
    }
    this.triangles.length += count;
  }
}
