import { nextTask } from '../base/next-task.js';
import { type CutMesh, meshCut, meshCutInSteps } from './cut-mesh.js';
import type { Geometry } from './detail.js';
import type { MeshMemory } from './lists.js';
import { MeshSet } from './mesh-set.js';
import type { MeshOrder } from './orders.js';

/** Makes meshes without holding up a frame. A worker is one, and `LocalWorkshop` the other. */
export interface Workshop {
  make(order: MeshOrder): Promise<CutMesh>;
  /** Gives back its working memory. It can still be used. */
  rest(): void;
  close(): void;
}

/** The ms that meshing may take at a time on the page's thread. */
const SLICE = 10;

/** Makes meshes in its own thread: in slices, or at once for a frame that cannot wait. */
export class LocalWorkshop implements Omit<Workshop, 'close'> {
  /** Kept for the next order. */
  private spare: MeshSet | null = null;

  /** Workshops that only `makeNow` may share one `memory`. */
  constructor(
    private readonly geometry: Geometry,
    private readonly memory?: MeshMemory,
  ) {}

  async make(order: MeshOrder): Promise<CutMesh> {
    const meshes = this.take(order);
    const steps = meshCutInSteps(meshes, this.geometry.tree, order);
    for (;;) {
      await nextTask();
      for (const deadline = performance.now() + SLICE; performance.now() < deadline; ) {
        const step = steps.next();
        if (!step.done) continue;
        this.spare = meshes;
        return step.value;
      }
    }
  }

  makeNow(order: MeshOrder): CutMesh {
    this.spare = this.take(order);
    return meshCut(this.spare, this.geometry.tree, order);
  }

  rest(): void {
    this.spare = null;
  }

  private take({ detail }: MeshOrder): MeshSet {
    const meshes = this.spare ?? new MeshSet(this.geometry, detail, this.memory);
    this.spare = null;
    return meshes;
  }
}
