import type { Box } from '../base/box.js';
import { sidesOf } from './flatten.js';

/** Scales that a reader can think in. */
const STEPS = [0.01, 0.02, 0.05, 0.1, 0.15, 0.2, 0.25, 0.35, 0.5, 0.75, 1, 1.5, 2, 3, 4, 5, 10, 20];

interface Measured {
  /** In metres. */
  box: Box;
  ground: number;
}

/** The mainland's own scale is kept wherever the land is neither a rival to it nor too small to read. */
export function scaleFor(land: Measured, mainland: Measured): number {
  const [width, height] = sidesOf(land.box);
  const unit = Math.sqrt(sidesOf(mainland.box).reduce((a, b) => a * b));
  const [length, size] = [Math.max(width, height) / unit, Math.sqrt(width * height) / unit];
  const share = land.ground / mainland.ground;
  let wanted = 1;
  if (length < 0.08) wanted = 0.11 / length;
  else if (size > 0.35 || length > 0.55 || share > 0.06)
    wanted = Math.min(0.27 / size, 0.36 / length, Math.sqrt(0.035 / share));
  // Specks are no easier to read in a large frame.
  if (share < 1e-5 && length > 0.15) wanted = 0.15 / length;
  const miss = (step: number): number => Math.abs(Math.log(step / Math.min(wanted, 1e3)));
  return STEPS.reduce((best, step) => (miss(step) < miss(best) ? step : best));
}
