import type { Point } from 'amalgamap';
import { type Box, boxOfVertices } from '../../base/box.js';

/** Rings as the `d` of an SVG path. Fill it by the even-odd rule. */
export function pathOf(rings: Point[][]): string {
  const short = (number: number): number => Math.round(number * 100) / 100;
  return rings.map((ring) => `M${ring.map(([x, y]) => `${short(x)} ${short(y)}`).join(' ')}Z`).join('');
}

/** Left, top, right and bottom, since a pixel's y runs down. */
export function boxOfOutline(rings: Point[][]): Box {
  return boxOfVertices(Float64Array.from(rings.flat(2)));
}
