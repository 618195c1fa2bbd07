import { type Box, boxAround, boxIsWithin } from '../base/box.js';
import { levelFor } from '../hierarchy/cut.js';
import type { Detail, Geometry } from './detail.js';
import { MeshSet } from './mesh-set.js';
import type { Viewport } from './viewport.js';

/** In CSS pixels: just under the promised 1 and 0.5, since the rasteriser also rounds. */
const MOVING_TOLERANCE = 0.98;
const RESTING_TOLERANCE = 0.45;
/** Any finer would be slower to draw than a new set is to make. */
const FINEST_STAND_IN = 0.3;
/** A set for motion serves while the scale changes by this factor. */
const BAND = Math.SQRT2;
/** How far a window for motion reaches past the view, as a share of it, and past a path that is foreseen. */
const MARGIN = 0.3;
const PATH_MARGIN = 0.07;
/** Enough for this band, the next, and a view at rest. */
const MOST_SHEETS = 3;
const BUDGET_BYTES = 16 * 2 ** 20;

/** Chooses the set for a view, and keeps those used last within a budget. */
export class MeshCache {
  /** The least recently used is first. */
  private kept: MeshSet[] = [];

  constructor(private readonly geometry: Geometry) {}

  /** Depends on the view alone, so the same view always comes to rest in the same picture. */
  resting(view: Viewport, level: number): MeshSet {
    const tolerance = Math.min(RESTING_TOLERANCE, 0.6 / view.pixelRatio) / view.scale;
    const window = widen(view.box, 8 / view.scale, 8 / view.scale);
    const fits = (detail: Detail): boolean =>
      detail.tolerance === tolerance &&
      detail.level === level &&
      detail.window.every((side, i) => side === window[i]);
    return this.use(fits, () => ({ tolerance, level, window }));
  }

  /** Whether a set for motion would also do for this view, at its own level or a coarser. */
  serves({ tolerance, window }: Detail, view: Viewport): boolean {
    return tolerance === MOVING_TOLERANCE / this.topOfBand(view) && boxIsWithin(view.box, 0, window);
  }

  /**
   * A new set is fine enough for `level`, and for areas of `minPixels` at every scale of its band.
   * `onward` holds the views that are expected after this one.
   */
  moving(view: Viewport, level: number, minPixels: number, onward: Viewport[] = []): MeshSet {
    const { tree } = this.geometry;
    const topScale = this.topOfBand(view);
    const tolerance = MOVING_TOLERANCE / topScale;
    const finest = Math.min(level, levelFor(tree, minPixels / topScale ** 2));
    const tooFine = Math.min(level, levelFor(tree, minPixels / 2 / topScale ** 2));
    const fits = (detail: Detail): boolean =>
      detail.level <= level && detail.level >= tooFine && this.serves(detail, view);
    return this.use(fits, () => ({ tolerance, level: finest, window: this.windowFor(view, onward) }));
  }

  /** Whether a set is at least as fine as a view in motion needs, and reaches as far as the map does in it. */
  canStandIn({ tolerance, level, window }: Detail, view: Viewport, finest: number): boolean {
    const { box } = this.geometry.shapes;
    const shown = view.box.map((side, i) => (i < 2 ? Math.max(side, box[i]) : Math.min(side, box[i])));
    const pixels = tolerance * view.scale;
    return (
      pixels <= MOVING_TOLERANCE &&
      pixels >= FINEST_STAND_IN &&
      level <= finest &&
      boxIsWithin(shown, 0, window)
    );
  }

  /** A large area is meshed and drawn as far as the window reaches, so a zoom whose path is known gets a tight one. */
  private windowFor(view: Viewport, onward: Viewport[]): Box {
    const topScale = this.topOfBand(view);
    const leaving = onward.findIndex((next) => this.topOfBand(next) !== topScale);
    const path = [view, ...onward.slice(0, Math.max(0, leaving))];
    const box = boxAround(Float64Array.from(path.flatMap((step) => step.box)));
    const growth = leaving < 0 ? ((view.scale * BAND) / topScale - 1) / 2 + MARGIN : PATH_MARGIN;
    return widen(box, growth * (box[2] - box[0]), growth * (box[3] - box[1]));
  }

  private topOfBand({ scale }: Viewport): number {
    const { extent } = this.geometry.shapes;
    return BAND ** Math.ceil(Math.log(scale * extent) / Math.log(BAND)) / extent;
  }

  private use(fits: (detail: Detail) => boolean, describe: () => Detail): MeshSet {
    const { kept } = this;
    const found = kept.findLastIndex(({ detail }) => fits(detail));
    if (found >= 0) kept.push(...kept.splice(found, 1));
    else {
      const isOver = (): boolean => kept.reduce((sum, { bytes }) => sum + bytes, 0) > BUDGET_BYTES;
      let spare: MeshSet | undefined;
      while (kept.length >= MOST_SHEETS || (kept.length > 1 && isOver())) spare = kept.shift();
      kept.push(spare?.reset(describe()) ?? new MeshSet(this.geometry, describe()));
    }
    return kept[kept.length - 1];
  }
}

function widen(box: Box, x: number, y: number): Box {
  return [box[0] - x, box[1] - y, box[2] + x, box[3] + y];
}
