/** What lets one excerpt follow another with no break in the picture. */
import { levelOf, minPixelsOf } from '../../frame/frame-builder.js';
import { MAX_LAG } from '../../frame/splits.js';
import type { Viewport } from '../../mesh/viewport.js';
import type { Excerpt } from '../../stream/excerpt.js';
import { spans } from '../../stream/tiers.js';
import type { ReadyExcerpt } from './shelf.js';

/** Whether an excerpt can be drawn in a move without holding up the frame for a mesh. */
export function hasMeshFor({ frames }: ReadyExcerpt, view: Viewport, minScreenFraction: number): boolean {
  const level = levelOf(frames.geometry.tree, view, minScreenFraction);
  return frames.mesher.isReadyFor({ view, level, minPixels: minPixelsOf(view, minScreenFraction) });
}

/** Has meshes made for the views in which an excerpt will first show. */
export function expectViews(
  { excerpt, frames }: ReadyExcerpt,
  views: Viewport[],
  minScreenFraction: number,
): void {
  const lag = views[1]?.scale < views[0].scale ? MAX_LAG : 1;
  frames.mesher.expect(
    views.filter(({ box }) => spans(excerpt, box)),
    minPixelsOf(views[0], minScreenFraction) / lag,
  );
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
