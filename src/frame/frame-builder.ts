import { Memo } from '../base/memo.js';
import { levelFor } from '../hierarchy/cut.js';
import type { Tree } from '../hierarchy/tree.js';
import type { CutMesh } from '../mesh/cut-mesh.js';
import type { Geometry } from '../mesh/detail.js';
import { Mesher } from '../mesh/mesher.js';
import { coarsenessOf, type MeshNeed } from '../mesh/orders.js';
import type { Viewport } from '../mesh/viewport.js';
import { Borders } from './borders.js';
import { Search } from './search.js';
import { blocksMeeting, Slots } from './slots.js';
import { MAX_LAG, Splits } from './splits.js';
import { type Paint, Tints } from './tints.js';

/** A change is dated this many ms before the frame that first shows it, so that a fade has begun by then. */
const HEAD_START = 16;

/**
 * A view goes through these in order. It is `moving` until the host says otherwise, `fading` until splits and
 * colours have ended, `refining` until its resting mesh is made, and then `settled`.
 */
export type Phase = 'moving' | 'fading' | 'refining' | 'settled';

export interface FrameRequest {
  view: Viewport;
  minScreenFraction: number;
  paint: Paint;
  fadeDuration: number;
  /** `'sparing'` leaves out, until the view has settled, the borders between fills that differ clearly. */
  borders: 'none' | 'sparing' | 'all';
  isMoving: boolean;
}

/** What to draw. Whatever is the same object as in the last frame has the same content, and need not be uploaded. */
export interface DrawList {
  mesh: Pick<CutMesh, 'positions' | 'triangles'>;
  /** The stretches of the mesh's triangles that are on screen, in corners. */
  fills: [first: number, end: number][];
  /** One for each vertex. */
  tints: Int32Array;
  /** Pairs of vertices, in one list for each strength. */
  borders: Uint32Array[];
}

export interface BuiltFrame extends DrawList {
  mesh: CutMesh;
  phase: Phase;
  areaCount: number;
  /** The mesh is coarser than the view needs. */
  isStandIn: boolean;
}

export function minPixelsOf({ width, height }: Viewport, minScreenFraction: number): number {
  return minScreenFraction * width * height;
}

export function levelOf(tree: Tree, view: Viewport, minScreenFraction: number): number {
  return levelFor(tree, minPixelsOf(view, minScreenFraction) / (view.scale * view.scale));
}

/** Turns views of one tree into what draws them, and keeps the fades that run from frame to frame. */
export class FrameBuilder {
  readonly mesher: Mesher;
  /** The same for builders that succeed each other. */
  lineage = {};
  private readonly splits: Splits;
  private readonly tints: Tints;
  private readonly search: Search;
  private readonly slots: Slots;
  private readonly borders: Borders;
  private readonly vertexTints = new Memo<Int32Array>();
  private readonly borderLists = new Memo<Uint32Array[]>();
  /** The view that settled last, and its mesh. New colours fade on it. */
  private settled: { view: Viewport; mesh: CutMesh } | null = null;
  private lastTime = Number.NEGATIVE_INFINITY;

  constructor(readonly geometry: Geometry) {
    const { tree } = geometry;
    this.mesher = new Mesher(geometry);
    this.splits = new Splits(tree);
    this.tints = new Tints(tree.nodeCount);
    this.search = new Search(tree, this.splits, this.tints);
    this.slots = new Slots(tree);
    this.borders = new Borders(tree);
  }

  get isFading(): boolean {
    return this.splits.isFading || this.tints.isFading;
  }

  /**
   * Takes over the fades of a builder that drew another excerpt of the same map. `counterparts` gives its node for
   * each of ours, or -1. If the picture `isNew`, it fades in from that one's.
   */
  succeed(before: FrameBuilder, paint: Paint, counterparts: () => Int32Array, isNew: boolean): void {
    this.lineage = before.lineage;
    this.lastTime = before.lastTime;
    this.splits.succeed(before.splits);
    const share = isNew ? 1 : before.tints.remaining;
    if (share === 0 || before.lastTime === Number.NEGATIVE_INFINITY) return;
    const shown = counterparts().map((other, node) => (other < 0 ? paint(node) : before.tints.of(other)));
    this.tints.startFrom(shown, share);
  }

  build(request: FrameRequest, now: number): BuiltFrame {
    const { splits, tints, mesher } = this;
    const { view } = request;
    const minPixels = minPixelsOf(view, request.minScreenFraction);
    const since = Math.max(this.lastTime, now - HEAD_START);
    this.lastTime = now;
    tints.update(request.paint, since, now, request.fadeDuration);
    splits.update(minPixels, view.scale, since, now, request.fadeDuration);

    const need = { view, level: splits.finest, minPixels };
    const phase = this.advance(need, request.isMoving);
    const mesh = this.settled?.mesh ?? mesher.moving(need, MAX_LAG);
    // Ordered during the fade, the resting mesh is there by its end.
    if (phase === 'fading' || phase === 'refining') mesher.resting(view, splits.level);
    if (phase === 'settled') mesher.anticipate(need);

    const blocks = blocksMeeting(mesh, view.box);
    const style = request.borders === 'sparing' && this.settled ? 'all' : request.borders;
    return {
      phase,
      mesh,
      fills: blocks.map(([first, end]) => [mesh.blockCornerStart[first], mesh.blockCornerStart[end]]),
      tints: this.paint(mesh, view, request.paint),
      borders: this.borderLists.get(
        splits.isFading ? null : [mesh, view, splits.level, minPixels, style],
        () => {
          const look = { areaScale: view.scale ** 2, minPixels, splits, isSparing: style === 'sparing' };
          this.borders.clear();
          for (const [first, end] of style === 'none' ? [] : blocks)
            this.borders.add(mesh, this.slots, mesh.blockSlotStart[first], mesh.blockSlotStart[end], look);
          return this.borders.lists.map((list) => list.view());
        },
      ),
      areaCount: this.search.count,
      isStandIn: coarsenessOf(this.geometry, mesh.detail, { ...need, level: splits.level }) > 1,
    };
  }

  private advance({ view }: MeshNeed, isMoving: boolean): Phase {
    const { splits, settled } = this;
    if (settled?.view !== view || settled.mesh.detail.level !== splits.level || splits.isFading)
      this.settled = null;
    if (isMoving) return 'moving';
    if (this.isFading) return 'fading';
    const mesh = this.settled?.mesh ?? this.mesher.resting(view, splits.level);
    if (!mesh) return 'refining';
    this.settled = { view, mesh };
    return 'settled';
  }

  /** While nothing fades, a mesh for motion is painted once, to the edge of its window, and needs no search after. */
  private paint(mesh: CutMesh, view: Viewport, paint: Paint): Int32Array {
    const { isFading, splits } = this;
    const level = Math.max(splits.finest, mesh.detail.level);
    const searched = isFading || this.settled ? view : null;
    return this.vertexTints.get(isFading ? null : [mesh, searched, level, paint], () => {
      this.search.run(
        searched ?? { ...view, box: mesh.detail.window, isUpright: false },
        level,
        this.settled !== null,
      );
      this.slots.paint(mesh, this.search);
      return this.slots.vertexTints.view();
    });
  }
}
