import { levelFor } from '../hierarchy/cut.js';
import type { Tree } from '../hierarchy/tree.js';
import { Batch } from '../mesh/batch.js';
import { type Detail, type Geometry, originOf } from '../mesh/detail.js';
import { Search } from '../mesh/search.js';
import type { Sheet } from '../mesh/sheet.js';
import { Sheets } from '../mesh/sheets.js';
import { Splits } from '../mesh/splits.js';
import { type Paint, Tints } from '../mesh/tints.js';
import type { Renderer } from '../render/renderer.js';
import type { Frame } from './api.js';
import type { Camera } from './camera.js';
import { fadeDurationOf, type Settings } from './options.js';

/** A change is dated this many ms before the frame that first shows it, so that a fade has begun by then. */
const HEAD_START = 16;

export function minPixelsOf(camera: Camera, settings: Settings): number {
  return settings.minScreenFraction * camera.width * camera.height;
}

export function levelOf(tree: Tree, camera: Camera, settings: Settings): number {
  return levelFor(tree, minPixelsOf(camera, settings) / (camera.scale * camera.scale));
}

/** What is in the renderer's buffers. */
interface Uploaded {
  camera: Camera;
  detail: Detail;
  level: number;
  wasSplitting: boolean;
  hasBorders: boolean;
}

/** One tree on the screen: its meshes, its fades, and the steps from a camera to a drawn frame. */
export class Scene {
  private readonly sheets: Sheets;
  private readonly splits: Splits;
  private readonly search: Search;
  private readonly batch: Batch;
  private readonly tints: Tints;
  private uploaded: Uploaded | null = null;
  private isRefined = false;
  private lastTime = Number.NEGATIVE_INFINITY;

  constructor(readonly geometry: Geometry) {
    this.sheets = new Sheets(geometry);
    this.splits = new Splits(geometry.tree);
    this.search = new Search(geometry.tree);
    this.batch = new Batch(geometry);
    this.tints = new Tints(geometry.tree.nodeCount);
  }

  get isFading(): boolean {
    return this.splits.isFading || this.tints.isFading;
  }

  /** The renderer's buffers no longer hold this scene. */
  forgetUploads(): void {
    this.uploaded = null;
  }

  restingSheet(camera: Camera, settings: Settings): Sheet {
    return this.sheets.resting(camera, levelOf(this.geometry.tree, camera, settings));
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
    search.run(camera, splits, tints);

    const settled = !isBusy && !this.isFading;
    const isSameCut =
      uploaded?.camera === camera &&
      uploaded.level === splits.level &&
      !uploaded.wasSplitting &&
      !splits.isFading;
    this.isRefined = settled || (this.isRefined && isSameCut);
    const sheet = this.isRefined
      ? this.sheets.resting(camera, splits.level)
      : this.sheets.moving(camera, splits.finest, minPixels);
    const hasBorders = settings.ink !== null;
    const isUploaded = isSameCut && uploaded.detail === sheet.detail && uploaded.hasBorders === hasBorders;
    if (!isUploaded) {
      batch.assemble(
        search.nodes.view(),
        sheet,
        hasBorders ? { areaScale: camera.scale ** 2, minPixels, splits } : null,
      );
      this.uploaded = {
        camera,
        detail: sheet.detail,
        level: splits.level,
        wasSplitting: splits.isFading,
        hasBorders,
      };
    }
    batch.paint(search.tints.view());

    if (!renderer.isLost) {
      if (!isUploaded) renderer.uploadGeometry(batch);
      renderer.uploadTints(batch);
      renderer.draw({
        placement: camera.placement(originOf(sheet.detail), sheet.detail.tolerance),
        background: settings.background,
        ink: settings.ink,
        smooth: settled || !renderer.isSoftware,
        pixelRatio: camera.pixelRatio,
      });
    }
    return {
      settled,
      areas: search.nodes.length,
      triangles: batch.triangles.length / 3,
      segments: batch.segmentCount,
    };
  }
}
