import { levelFor } from '../hierarchy/cut.js';
import type { Tree } from '../hierarchy/tree.js';
import type { Detail, Geometry } from '../mesh/detail.js';
import type { Viewport } from '../mesh/viewport.js';
import { Batch } from './batch.js';
import { Mesher } from './mesher.js';
import { Search } from './search.js';
import { Splits } from './splits.js';
import { type Paint, Tints } from './tints.js';

/** A change is dated this many ms before the frame that first shows it, so that a fade has begun by then. */
const HEAD_START = 16;

/**
 * A view goes through these in order. It is `moving` until the host says otherwise, `fading` until splits and
 * colours have ended, `refining` until its finer meshes are made, and then `settled`.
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

export interface BuiltFrame {
  phase: Phase;
  batch: Batch;
  /** Gives the units of the batch. */
  detail: Detail;
  areaCount: number;
  /** Otherwise only the batch's colours differ from the last frame's. */
  isNewGeometry: boolean;
}

export function minPixelsOf({ width, height }: Viewport, minScreenFraction: number): number {
  return minScreenFraction * width * height;
}

export function levelOf(tree: Tree, view: Viewport, minScreenFraction: number): number {
  return levelFor(tree, minPixelsOf(view, minScreenFraction) / (view.scale * view.scale));
}

/** Turns views of one tree into the buffers that draw them, and keeps the fades that run from frame to frame. */
export class FrameBuilder {
  readonly mesher: Mesher;
  private readonly splits: Splits;
  private readonly search: Search;
  private readonly batch: Batch;
  private readonly tints: Tints;
  /** What the batch was assembled for. Null if it holds a moment of a fade. */
  private assembled: { view: Viewport; level: number; detail: Detail; borders: string } | null = null;
  private isRefined = false;
  private lastTime = Number.NEGATIVE_INFINITY;

  constructor(readonly geometry: Geometry) {
    this.mesher = new Mesher(geometry);
    this.splits = new Splits(geometry.tree);
    this.search = new Search(geometry.tree);
    this.batch = new Batch(geometry.tree);
    this.tints = new Tints(geometry.tree.nodeCount);
  }

  get isFading(): boolean {
    return this.splits.isFading || this.tints.isFading;
  }

  build(request: FrameRequest, now: number): BuiltFrame {
    const { splits, tints, search, batch, assembled, mesher } = this;
    const { view } = request;
    const minPixels = minPixelsOf(view, request.minScreenFraction);
    const since = Math.max(this.lastTime, now - HEAD_START);
    this.lastTime = now;
    tints.update(request.paint, since, now, request.fadeDuration);
    splits.update(minPixels, view.scale, since, now, request.fadeDuration);

    const isSameCut = assembled?.view === view && assembled.level === splits.level && !splits.isFading;
    this.isRefined &&= isSameCut;
    const phase = this.phaseOf(request);
    this.isRefined ||= phase === 'settled';
    const meshes = mesher.forFrame(view, splits.finest, minPixels, this.isRefined);
    const { detail } = meshes;
    search.run(view, splits.finest, { splits, tints });

    const borders = request.borders === 'sparing' && this.isRefined ? 'all' : request.borders;
    const isNewGeometry = !isSameCut || assembled.detail !== detail || assembled.borders !== borders;
    if (isNewGeometry) {
      const style = { areaScale: view.scale ** 2, minPixels, splits, isSparing: borders === 'sparing' };
      batch.assemble(search.nodes, search.tints, meshes, borders === 'none' ? null : style);
      this.assembled = splits.isFading ? null : { view, level: splits.level, detail, borders };
    }
    batch.paint(search.tints);
    return { phase, batch, detail, areaCount: search.count, isNewGeometry };
  }

  /** Prepares the meshes of the frames to come, after one that moved here from `before`. */
  lookAhead(before: Viewport, view: Viewport, minScreenFraction: number): void {
    if (this.isRefined) return;
    const triangles = this.batch.triangles.length / 3;
    this.mesher.lookAhead(before, view, minPixelsOf(view, minScreenFraction), triangles);
  }

  private phaseOf({ view, isMoving }: FrameRequest): Phase {
    if (isMoving) return 'moving';
    if (this.isFading) return 'fading';
    return this.isRefined || this.mesher.refine(view, this.splits.level) ? 'settled' : 'refining';
  }
}
