/**
 * The main map's outlines at rest, which every small map paints on a 2D canvas. So they share its camera,
 * and any number of them need no WebGL context.
 */
import { computed } from '@preact/signals';
import type { AmalgaMap, Point, Value, View } from 'amalgamap';
import { boxOfOutline } from '../map/outline.js';
import { restingAreas, shown } from '../map/state.js';

export interface Snapshot {
  map: AmalgaMap;
  view: View;
  /** The part of the main canvas that holds land, in its CSS pixels. */
  frame: { x: number; y: number; width: number; height: number };
  shapes: { value: Value; rings: Point[][] }[];
}

export function visibleFrame(map: AmalgaMap, outlines: Point[][][]): Snapshot['frame'] {
  const { clientWidth, clientHeight } = map.canvas;
  const [left, top, right, bottom] = boxOfOutline(outlines.flat());
  const [x, y] = [Math.max(0, left), Math.max(0, top)];
  const [width, height] = [Math.min(clientWidth, right) - x, Math.min(clientHeight, bottom) - y];
  return width > 1 && height > 1
    ? { x, y, width, height }
    : { x: 0, y: 0, width: clientWidth, height: clientHeight };
}

export const snapshot = computed((): Snapshot | null => {
  const map = shown.value?.map;
  if (!map) return null;
  const shapes = restingAreas.value.map((area) => ({ value: area.value, rings: map.outline(area) }));
  const frame = visibleFrame(
    map,
    shapes.map(({ rings }) => rings),
  );
  return { map, view: map.view, frame, shapes };
});
