import type { MapLabel } from './types.js';

/** In another typeface a name has another width, so one beside a dot is held at the end that is near it. */
export function anchorOf({ x, width, point }: MapLabel): { x: number; anchor: 'start' | 'middle' | 'end' } {
  if (point && point[0] < x) return { x: x + 1, anchor: 'start' };
  if (point && point[0] > x + width) return { x: x + width - 1, anchor: 'end' };
  return { x: x + width / 2, anchor: 'middle' };
}
