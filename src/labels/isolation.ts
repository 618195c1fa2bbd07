/**
 * A name is shown where nothing weightier is near. That depends on the scale alone, so a pan changes no label, and a
 * zoom in only adds some. Where weights rise steadily across the map no place is like that, so wide gaps get a name too.
 */
import type { Point } from '../base/box.js';

/** In spacings: no rule shows a name that is nearer than the first to a weightier one, and the second makes a gap. */
const [LEAST_SHARE, GAP_SHARE] = [0.4, 2];
/** So many of a view's weightiest are looked at, which bounds the work. */
export const MOST_CONTENDERS = 1500;

/** `items` come weightiest first. Gives those that may stand, each with the widest spacing at which it does. */
export function isolated<Item>(
  items: Item[],
  pointOf: (item: Item) => Point,
  spacing: number,
): [item: Item, isolation: number][] {
  const least = LEAST_SHARE * spacing;
  const [passed, standing]: number[][] = [[], []];
  const found: [Item, number][] = [];
  for (const item of items.slice(0, MOST_CONTENDERS)) {
    const [x, y] = pointOf(item);
    const gap = nearestOf(standing, x, y, GAP_SHARE * spacing) / GAP_SHARE;
    const isolation = Math.max(nearestOf(passed, x, y, least), gap >= spacing ? gap : 0);
    passed.push(x, y);
    if (isolation >= spacing) standing.push(x, y);
    if (isolation >= least) found.push([item, isolation]);
  }
  return found;
}

/** The search ends at the first that is nearer than `enough`. */
function nearestOf(xy: number[], x: number, y: number, enough: number): number {
  let nearest = Infinity;
  for (let at = 0; at < xy.length && nearest >= enough * enough; at += 2) {
    const dx = xy[at] - x;
    const dy = xy[at + 1] - y;
    nearest = Math.min(nearest, dx * dx + dy * dy);
  }
  return Math.sqrt(nearest);
}
