import type { Inset } from '../projection/inset.js';

/** An inset's frame, in CSS pixels from the canvas's top left. */
export interface MapInset extends Inset {
  x: number;
  y: number;
  width: number;
  height: number;
  /** What is written in its top left corner: as much of its title as fits, and its scale if that differs. */
  caption: string;
}
