import { boxMeets } from '../base/box.js';
import { Batch } from '../frame/batch.js';
import { Search } from '../frame/search.js';
import { MAX_LAG, Splits } from '../frame/splits.js';
import { type Paint, Tints } from '../frame/tints.js';
import { levelFor } from '../hierarchy/cut.js';
import type { Tree } from '../hierarchy/tree.js';
import { meshAhead } from '../mesh/ahead.js';
import { MeshCache } from '../mesh/cache.js';
import { type Detail, type Geometry, originOf } from '../mesh/detail.js';
import type { MeshSet } from '../mesh/mesh-set.js';
import type { Renderer } from '../render/renderer.js';
import type { Frame } from './api.js';
import type { Camera } from './camera.js';
import { fadeDurationOf, type Settings } from './options.js';

/** A change is dated this many ms before the frame that first shows it, so that a fade has begun by then. */
const HEAD_START = 16;
/** The ms that meshing may take at a time, when no frame waits for it. */
const SLICE = 20;
/** A coming sheet is made over as many frames as gives each this many triangles, and no more than a few. */
const TRIANGLES_A_FRAME = 24_000;
const MOST_FRAMES_AHEAD = 4;
/** How many frames of the camera's path are foreseen. */
const PATH_LENGTH = 20;

export function minPixelsOf(camera: Camera, settings: Settings): number {
  return settings.minScreenFraction * camera.width * camera.height;
}

export function levelOf(tree: Tree, camera: Camera, settings: Settings): number {
  return levelFor(tree, minPixelsOf(camera, settings) / (camera.scale * camera.scale));
}

/** What is in the renderer's buffers. */
interface Uploaded {
  camera: Camera;
  sheet: MeshSet;
  /** A sheet may since have been reused for another. */
  detail: Detail;
  level: number;
  wasSplitting: boolean;
  borders: 'none' | 'sparing' | 'all';
}

/** One tree on the screen: its meshes, its fades, and the steps from a camera to a drawn frame. */
export class Scene {
  private readonly sheets: MeshCache;
  private readonly splits: Splits;
  private readonly search: Search;
  private readonly batch: Batch;
  private readonly tints: Tints;
  private uploaded: Uploaded | null = null;
  private isRefined = false;
  private lastTime = Number.NEGATIVE_INFINITY;

  constructor(readonly geometry: Geometry) {
    this.sheets = new MeshCache(geometry);
    this.splits = new Splits(geometry.tree);
    this.search = new Search(geometry.tree);
    this.batch = new Batch(geometry.tree);
    this.tints = new Tints(geometry.tree.nodeCount);
  }

  get isFading(): boolean {
    return this.splits.isFading || this.tints.isFading;
  }

  /** The renderer's buffers no longer hold this scene. */
  forgetUploads(): void {
    this.uploaded = null;
  }

  restingSheet(camera: Camera, settings: Settings): MeshSet {
    return this.sheets.resting(camera, levelOf(this.geometry.tree, camera, settings));
  }

  /** Works for a slice on the meshes that a view comes to rest on. Returns whether they are all there. */
  refine(camera: Camera, settings: Settings): boolean {
    const sheet = this.restingSheet(camera, settings);
    return meshAhead(sheet, this.nodesIn(camera, sheet.detail.level), SLICE);
  }

  /** Supposing that the camera goes on as it came, meshes the next frame's new areas, and a share of the next sheet. */
  lookAhead(before: Camera, camera: Camera, settings: Settings): void {
    const { sheets, uploaded } = this;
    // A jump says nothing of where the camera will go next.
    const isJump =
      !boxMeets(before.box, 0, camera.box) || Math.abs(Math.log2(camera.scale / before.scale)) > 0.9;
    if (!uploaded || this.isRefined || isJump) return;
    const frames = Math.min(
      MOST_FRAMES_AHEAD,
      Math.ceil(this.batch.triangles.length / 3 / TRIANGLES_A_FRAME),
    );
    // On the way out, areas that are merging are still drawn.
    const minPixels = minPixelsOf(camera, settings) / (camera.scale < before.scale ? MAX_LAG : 1);
    const path = [before, camera];
    while (path.length < PATH_LENGTH) path.push(path[path.length - 1].onwardFrom(path[path.length - 2]));
    for (let left = 1; left <= frames; left++) {
      const next = path[1 + left];
      const level = levelFor(this.geometry.tree, minPixels / next.scale ** 2);
      if (!sheets.serves(uploaded.detail, next)) {
        const nodes = this.nodesIn(next, level);
        const due = nodes.subarray(0, (nodes.length * (frames - left + 1)) / frames);
        meshAhead(sheets.moving(next, level, minPixels, path.slice(2 + left)), due, SLICE);
        return;
      }
      const isSplitting = left === 1 && level !== this.splits.finest && level >= uploaded.sheet.detail.level;
      if (isSplitting) meshAhead(uploaded.sheet, this.nodesIn(next, level), SLICE / 2);
    }
  }

  /** `isBusy` says that the camera is moving or that classes are on their way: no time to refine. */
  draw(
    renderer: Renderer,
    camera: Camera,
    settings: Settings,
    paint: Paint,
    isBusy: boolean,
  ): Omit<Frame, 'view'> {
    const { splits, tints, search, batch, uploaded } = this;
    const now = performance.now();
    const since = Math.max(this.lastTime, now - HEAD_START);
    const duration = fadeDurationOf(settings);
    const minPixels = minPixelsOf(camera, settings);
    this.lastTime = now;
    tints.update(paint, since, now, duration);
    splits.update(minPixels, camera.scale, since, now, duration);

    const isSameCut =
      uploaded?.camera === camera &&
      uploaded.level === splits.level &&
      !uploaded.wasSplitting &&
      !splits.isFading;
    const isStill = !isBusy && !this.isFading;
    this.isRefined = (this.isRefined && isSameCut) || (isStill && this.refine(camera, settings));
    const settled = isStill && this.isRefined;
    const sheet = this.isRefined ? this.restingSheet(camera, settings) : this.movingSheet(camera, minPixels);
    search.run(camera, splits.finest, { splits, tints });
    const borders = !settings.ink ? 'none' : renderer.isSoftware && !this.isRefined ? 'sparing' : 'all';
    const isUploaded = isSameCut && uploaded.detail === sheet.detail && uploaded.borders === borders;
    if (!isUploaded) {
      const style = { areaScale: camera.scale ** 2, minPixels, splits, isSparing: borders === 'sparing' };
      batch.assemble(search.nodes, search.tints, sheet, borders === 'none' ? null : style);
      const { level, isFading: wasSplitting } = splits;
      this.uploaded = { camera, sheet, detail: sheet.detail, level, wasSplitting, borders };
    }
    batch.paint(search.tints);

    if (!renderer.isLost) {
      if (!isUploaded) renderer.uploadGeometry(batch);
      renderer.uploadTints(batch);
      renderer.clear(settings.background);
      renderer.draw({
        matrix: camera.placement(originOf(sheet.detail), sheet.detail.tolerance),
        background: settings.background,
        ink: settings.ink,
        smooth: settled || !renderer.isSoftware,
        pixelRatio: camera.pixelRatio,
      });
    }
    return {
      settled,
      areas: search.count,
      triangles: batch.triangles.length / 3,
      segments: batch.borders.segmentCount,
    };
  }

  private nodesIn(camera: Camera, level: number): Int32Array {
    this.search.run(camera, level, null);
    return this.search.nodes;
  }

  /** Where a new sheet would hold up the frame, the last one stands in for it as long as it may. */
  private movingSheet(camera: Camera, minPixels: number): MeshSet {
    const { sheets, uploaded } = this;
    const { finest } = this.splits;
    const wanted = sheets.moving(camera, finest, minPixels);
    const last = uploaded?.sheet;
    if (
      !last ||
      last === wanted ||
      last.detail !== uploaded.detail ||
      !sheets.canStandIn(last.detail, camera, finest)
    )
      return wanted;
    return meshAhead(wanted, this.nodesIn(camera, finest), SLICE) ? wanted : last;
  }
}
