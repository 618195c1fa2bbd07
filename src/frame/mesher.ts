import { boxMeets } from '../base/box.js';
import { levelFor } from '../hierarchy/cut.js';
import { meshAhead } from '../mesh/ahead.js';
import { MeshCache } from '../mesh/cache.js';
import type { Detail, Geometry } from '../mesh/detail.js';
import type { MeshSet } from '../mesh/mesh-set.js';
import { onwardFrom, type Viewport } from '../mesh/viewport.js';
import { Search } from './search.js';
import { MAX_LAG } from './splits.js';

/** The ms that meshing may take at a time, when no frame waits for it. */
const SLICE = 20;
/** A coming set is made over as many frames as gives each this many triangles, and no more than a few. */
const TRIANGLES_A_FRAME = 24_000;
const MOST_FRAMES_AHEAD = 4;
/** How many frames of the camera's path are foreseen. */
const PATH_LENGTH = 20;

/** All that a frame knows of meshing: it asks here for the meshes of a view, and says which views may come. */
export class Mesher {
  private readonly cache: MeshCache;
  private readonly search: Search;
  /** The set that was given last. It may since have been reused for another detail. */
  private last: { meshes: MeshSet; detail: Detail; level: number } | null = null;

  constructor(private readonly geometry: Geometry) {
    this.cache = new MeshCache(geometry);
    this.search = new Search(geometry.tree);
  }

  /** The meshes that a view comes to rest on. Those that `refine` has not made are made on demand. */
  resting(view: Viewport, level: number): MeshSet {
    return this.cache.resting(view, level);
  }

  /** Works for a slice on the resting meshes. Returns whether they are all there. */
  refine(view: Viewport, level: number): boolean {
    return meshAhead(this.resting(view, level), this.nodesIn(view, level), SLICE);
  }

  /** Where a new set would hold up the frame, the last one stands in for it as long as it may. */
  forFrame(view: Viewport, level: number, minPixels: number, isResting: boolean): MeshSet {
    const { cache, last } = this;
    let meshes = isResting ? cache.resting(view, level) : cache.moving(view, level, minPixels);
    const canStandIn =
      last?.meshes.detail === last?.detail && last && cache.canStandIn(last.detail, view, level);
    if (!isResting && canStandIn && !meshAhead(meshes, this.nodesIn(view, level), SLICE))
      meshes = last.meshes;
    this.last = { meshes, detail: meshes.detail, level };
    return meshes;
  }

  /** Supposing that the view goes on as it came, meshes the next frame's new areas, and a share of the next set. */
  lookAhead(before: Viewport, view: Viewport, minPixels: number, triangles: number): void {
    const { cache, last } = this;
    // A jump says nothing of where the camera will go next.
    const isJump = !boxMeets(before.box, 0, view.box) || Math.abs(Math.log2(view.scale / before.scale)) > 0.9;
    if (!last || isJump) return;
    const frames = Math.min(MOST_FRAMES_AHEAD, Math.ceil(triangles / TRIANGLES_A_FRAME));
    // On the way out, areas that are merging are still drawn.
    const least = minPixels / (view.scale < before.scale ? MAX_LAG : 1);
    const path = [before, view];
    while (path.length < PATH_LENGTH) path.push(onwardFrom(path[path.length - 2], path[path.length - 1]));
    for (let left = 1; left <= frames; left++) {
      const next = path[1 + left];
      const level = levelFor(this.geometry.tree, least / next.scale ** 2);
      if (!cache.serves(last.detail, next)) {
        const nodes = this.nodesIn(next, level);
        const due = nodes.subarray(0, (nodes.length * (frames - left + 1)) / frames);
        meshAhead(cache.moving(next, level, least, path.slice(2 + left)), due, SLICE);
        return;
      }
      const isSplitting = left === 1 && level !== last.level && level >= last.meshes.detail.level;
      if (isSplitting) meshAhead(last.meshes, this.nodesIn(next, level), SLICE / 2);
    }
  }

  private nodesIn(view: Viewport, level: number): Int32Array {
    this.search.run(view, level, null);
    return this.search.nodes;
  }
}
