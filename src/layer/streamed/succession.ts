/** Which excerpt shows next, and how it follows the last with no break in the picture. */
import { boxIsWithin } from '../../base/box.js';
import { levelOf, minPixelsOf } from '../../frame/frame-builder.js';
import { MAX_LAG } from '../../frame/splits.js';
import { addsTo, coversBox, finestBandOf, type PageChoice, serves } from '../../stream/choice.js';
import type { Excerpt } from '../../stream/excerpt.js';
import type { Forecast } from '../../stream/forecast.js';
import type { ReadyExcerpt, Shelf } from './shelf.js';

/** About how long an excerpt's first mesh takes, and how long before the excerpt shows that is ordered. */
export const MESHING_MS = 60;
const NOTICE_MS = 220;
/** An excerpt has meshes made for so many frames after the next is to take over, in case that is late. */
const SPARE_FRAMES = 2;

/** What to show now: an excerpt that is ready, or pages to make one of at once. `atHand` gives those that have come. */
export function successorOf(
  shown: ReadyExcerpt,
  shelf: Shelf,
  forecast: Forecast,
  atHand: () => PageChoice,
): ReadyExcerpt | PageChoice {
  const [need] = forecast.needs;
  if (serves(shown.excerpt, need) && isMeshed(shown, forecast)) return shown;
  const ranked = shelf.rankedFor(forecast.needs);
  const best = ranked.at(0);
  const meshed = ranked.find((ready) => isMeshed(ready, forecast));
  // If a zoom out has outrun every mesh, a coarse one is the quickest to make.
  if (best && forecast.isZoomingOut)
    return meshed ?? ranked.find(({ excerpt }) => !serves(excerpt, need)) ?? best;
  if (best && coversBox(shown.excerpt, need.box)) return meshed ?? shown;
  if (best && serves(best.excerpt, need)) return best;
  // A view that is dragged to where pages have not come keeps its detail, and is coarse only there.
  const choice = atHand();
  const isWhole = coversBox(choice, need.box);
  if (best) return isWhole && finestBandOf(choice) > finestBandOf(best.excerpt) ? choice : best;
  const hasLeft = !boxIsWithin(need.box, 0, shown.excerpt.reach);
  return isWhole || hasLeft || addsTo(choice, [shown.excerpt], need.box) ? choice : shown;
}

/** In a move, an excerpt that would hold up the frame for its mesh gives way to a coarser one. */
function isMeshed(
  { frames }: ReadyExcerpt,
  { views: [view], isUnderWay, minScreenFraction }: Forecast,
): boolean {
  const level = levelOf(frames.geometry.tree, view, minScreenFraction);
  return (
    !isUnderWay || frames.mesher.isReadyFor({ view, level, minPixels: minPixelsOf(view, minScreenFraction) })
  );
}

/** Has the excerpt that is to show next meshed in time, and the one that shows meshed no further. */
export function prepareSuccessor(shown: ReadyExcerpt, shelf: Shelf, forecast: Forecast): void {
  const { views, needs, isUnderWay, isZoomingOut, minScreenFraction } = forecast;
  shown.frames.mesher.framesLeft = Number.POSITIVE_INFINITY;
  for (let step = forecast.stepsIn(MESHING_MS); isUnderWay && step <= forecast.stepsIn(NOTICE_MS); step++) {
    if (serves(shown.excerpt, needs[step])) continue;
    const [next = shown] = shelf.rankedFor(needs.slice(step));
    if (next === shown) continue;
    const spanned = views.slice(step).filter(({ box }) => coversBox(next.excerpt, box));
    next.frames.mesher.expect(
      spanned,
      minPixelsOf(views[0], minScreenFraction) / (isZoomingOut ? MAX_LAG : 1),
    );
    shown.frames.mesher.framesLeft = step + SPARE_FRAMES;
    return;
  }
}

/** For each node, the one that showed its place before: itself, or its nearest ancestor that was there. -1 for none. */
export function counterpartsOf({ ids, geometry }: Excerpt, before: Excerpt): Int32Array {
  const nodeOfId = new Map<number, number>();
  before.ids.forEach((id, node) => {
    if (id >= 0) nodeOfId.set(id, node);
  });
  const counterparts = new Int32Array(ids.length + 1).fill(-1);
  for (let node = ids.length - 1; node >= 0; node--)
    counterparts[node] = nodeOfId.get(ids[node]) ?? counterparts[geometry.tree.parent[node]];
  return counterparts.subarray(0, ids.length);
}
