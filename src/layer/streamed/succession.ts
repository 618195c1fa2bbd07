/** What lets one excerpt follow another with no break in the picture. */
import { levelOf, minPixelsOf } from '../../frame/frame-builder.js';
import { MAX_LAG } from '../../frame/splits.js';
import type { Viewport } from '../../mesh/viewport.js';
import type { Excerpt } from '../../stream/excerpt.js';
import type { ReadyExcerpt } from './shelf.js';

/** Resolves once an excerpt has a mesh for the view in which it will first show. */
export function meshFor(
  { frames, layerData: { tree } }: ReadyExcerpt,
  view: Viewport,
  minScreenFraction: number,
  isMoving: boolean,
): Promise<void> {
  if (!isMoving) return frames.mesher.prepare(view, levelOf(tree, view, minScreenFraction));
  const level = levelOf(tree, view, minScreenFraction / MAX_LAG);
  return frames.mesher.prepareToMove({ view, minPixels: minPixelsOf(view, minScreenFraction), level });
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
