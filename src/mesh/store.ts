import { isSame } from '../base/plain.js';
import { bytesOfMesh, type CutMesh } from './cut-mesh.js';
import type { Geometry } from './detail.js';
import { coarsenessOf, covers, type MeshNeed, type MeshOrder } from './orders.js';

/** Enough for a view at rest, the band in use, two that are to come, and the whole map. */
const MOST_MESHES = 6;
const FEWEST_MESHES = 3;
const BUDGET_BYTES = 24 * 2 ** 20;
/** In CSS pixels: outlines that stray farther than this are no picture of the map. */
const WORST_TOLERANCE = 16;

/** The meshes that were used last, within a budget. */
export class MeshStore {
  /** The least recently used is first. */
  readonly meshes: CutMesh[] = [];

  constructor(private readonly geometry: Geometry) {}

  add(mesh: CutMesh): CutMesh {
    const { meshes, geometry } = this;
    meshes.push(mesh);
    // A mesh of the whole map can stand in wherever the view goes.
    const whole = meshes.findLast(({ detail }) => covers(geometry, detail, geometry.shapes.box));
    const isOver = (): boolean => meshes.reduce((sum, kept) => sum + bytesOfMesh(kept), 0) > BUDGET_BYTES;
    while (meshes.length > MOST_MESHES || (meshes.length > FEWEST_MESHES && isOver())) {
      meshes.splice(meshes[0] === whole ? 1 : 0, 1);
    }
    return mesh;
  }

  keepWidest(): void {
    const widthOf = ({ detail: { window } }: CutMesh): number => window[2] - window[0];
    this.meshes.sort((one, other) => widthOf(other) - widthOf(one)).splice(1);
  }

  madeFor(order: MeshOrder): CutMesh | undefined {
    return this.meshes.find((mesh) => isSameOrder(mesh, order));
  }

  /** Of those that cover the view, the nearest to fine enough; and of those that are fine enough, the quickest to draw. */
  bestFor(need: MeshNeed): CutMesh | undefined {
    const { geometry } = this;
    const { box, scale } = need.view;
    return this.meshes
      .filter(({ detail }) => detail.tolerance * scale <= WORST_TOLERANCE && covers(geometry, detail, box))
      .sort(
        ({ detail: one }, { detail: other }) =>
          coarsenessOf(geometry, one, need) - coarsenessOf(geometry, other, need) ||
          other.tolerance - one.tolerance ||
          other.level - one.level,
      )[0];
  }

  touch(mesh: CutMesh): CutMesh {
    this.meshes.push(...this.meshes.splice(this.meshes.indexOf(mesh), 1));
    return mesh;
  }
}

export function isSameOrder(one: MeshOrder, other: MeshOrder): boolean {
  return isSame(one.detail, other.detail) && isSame(one.screen, other.screen);
}
