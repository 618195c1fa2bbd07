import type { Point } from 'amalgamap';

/** Rings as the `d` of an SVG path. Fill it by the even-odd rule. */
export function pathOf(rings: Point[][]): string {
  const short = (number: number): number => Math.round(number * 100) / 100;
  return rings.map((ring) => `M${ring.map(([x, y]) => `${short(x)} ${short(y)}`).join(' ')}Z`).join('');
}

export function boxOfVertices(rings: Point[][]): [left: number, top: number, right: number, bottom: number] {
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const ring of rings) {
    for (const [x, y] of ring) {
      left = Math.min(left, x);
      right = Math.max(right, x);
      top = Math.min(top, y);
      bottom = Math.max(bottom, y);
    }
  }
  return [left, top, right, bottom];
}
