import type { Box } from '../base/box.js';

export interface Size {
  /** In CSS pixels. */
  width: number;
  height: number;
  pixelRatio: number;
}

/** The part of the map that is on screen, and how large it is drawn. */
export interface Viewport extends Size {
  /** Holds all that is on screen. */
  box: Box;
  /** CSS pixels to a unit of the map. Under a tilt, at the middle of the screen. */
  scale: number;
  /** Neither rotated nor tilted, so that `box` is exactly the screen. */
  isUpright: boolean;
}

/** Where the view will be a step later, if it goes on as it came from `before`. */
export function onwardFrom(before: Viewport, view: Viewport): Viewport {
  const { width, height, pixelRatio, isUpright } = view;
  const ratio = view.scale / before.scale;
  const box = view.box.map((side, i) => side + (side - before.box[i]) / ratio) as Box;
  return { width, height, pixelRatio, isUpright, box, scale: view.scale * ratio };
}
