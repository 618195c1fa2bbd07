/** Which mesh a view needs: how fine, of which level, and reaching how far. */
import { type Box, boxAround, boxIsWithin } from '../base/box.js';
import { levelFor, splitArea } from '../hierarchy/cut.js';
import type { Detail, Geometry } from './detail.js';
import type { Viewport } from './viewport.js';

/** What to mesh. It is plain data, which crosses to the worker. */
export interface MeshOrder {
  detail: Detail;
  /** The one view that it is for, at rest. Null for a mesh that serves many views, in motion. */
  screen: Viewport | null;
}

/** What a frame needs of its mesh. */
export interface MeshNeed {
  view: Viewport;
  /** The finest level that is drawn. */
  level: number;
  /** In square CSS pixels: areas of this size are drawn at any scale. */
  minPixels: number;
}

/** In CSS pixels: just under the promised 1 and 0.5, since the rasteriser also rounds. */
const MOVING_TOLERANCE = 0.98;
const RESTING_TOLERANCE = 0.45;
/** A mesh for motion serves while the scale changes by this factor. */
const BAND = Math.SQRT2;
/** How far a window for motion reaches past the view, as a share of it, and past a path that is foreseen. */
const MARGIN = 0.3;
const PATH_MARGIN = 0.07;

/** Depends on the view alone, so the same view always comes to rest in the same picture. */
export function restingOrder(
  { box, scale, width, height, pixelRatio, isUpright }: Viewport,
  level: number,
): MeshOrder {
  const tolerance = Math.min(RESTING_TOLERANCE, 0.6 / pixelRatio) / scale;
  return {
    detail: { tolerance, level, window: widen(box, 8 / scale, 8 / scale) },
    screen: { box, scale, width, height, pixelRatio, isUpright },
  };
}

/**
 * Fine enough for every scale of the view's band. `onward` holds the views that are expected after this one: an
 * area is meshed as far as the window reaches, so a zoom whose path is known gets a tight one.
 */
export function movingOrder(geometry: Geometry, need: MeshNeed, onward: Viewport[] = []): MeshOrder {
  const { view } = need;
  const top = topOfBand(geometry, view);
  const leaving = onward.findIndex((next) => topOfBand(geometry, next) !== top);
  const path = [view, ...onward.slice(0, Math.max(0, leaving))];
  const box = boxAround(Float64Array.from(path.flatMap((step) => step.box)));
  const growth = leaving < 0 ? ((view.scale * BAND) / top - 1) / 2 + MARGIN : PATH_MARGIN;
  const window = widen(box, growth * (box[2] - box[0]), growth * (box[3] - box[1]));
  const level = Math.min(need.level, levelFor(geometry.tree, need.minPixels / top ** 2));
  return { detail: { tolerance: MOVING_TOLERANCE / top, level, window }, screen: null };
}

/** Whether a detail is as good for a view in motion as one that was ordered for it: fine enough, and not wasteful. */
export function suits(geometry: Geometry, detail: Detail, { view, level, minPixels }: MeshNeed): boolean {
  const top = topOfBand(geometry, view);
  const tooFine = Math.min(level, levelFor(geometry.tree, minPixels / 2 / top ** 2));
  const isOfLevel = detail.level <= level && detail.level >= tooFine;
  return detail.tolerance === MOVING_TOLERANCE / top && isOfLevel && covers(geometry, detail, view.box);
}

/** Whether a detail's window reaches as far as the map does in a box. */
export function covers({ shapes }: Geometry, { window }: Detail, box: Box): boolean {
  const shown = box.map((side, i) => (i < 2 ? Math.max(side, shapes.box[i]) : Math.min(side, shapes.box[i])));
  return boxIsWithin(shown, 0, window);
}

/** How many times too coarse a detail is for a view in motion, in its outlines or its areas. 1 is fine enough. */
export function coarsenessOf(
  { tree }: Geometry,
  detail: Detail,
  { view, level, minPixels }: MeshNeed,
): number {
  const outlines = Math.max(1, (detail.tolerance * view.scale) / MOVING_TOLERANCE);
  if (detail.level <= level) return outlines;
  // Areas that are still fading out are under the least size, but count as missing all the same.
  const unsplit = (splitArea(tree, detail.level - 1) * view.scale ** 2) / minPixels || 0;
  return Math.max(outlines, Math.sqrt(1 + unsplit));
}

function topOfBand({ shapes: { extent } }: Geometry, { scale }: Viewport): number {
  return BAND ** Math.ceil(Math.log(scale * extent) / Math.log(BAND)) / extent;
}

function widen(box: Box, x: number, y: number): Box {
  return [box[0] - x, box[1] - y, box[2] + x, box[3] + y];
}
