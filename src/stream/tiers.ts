/** Which of the pages that have come make the best picture of a view. */
import { type Box, boxIsWithin, boxMeets } from '../base/box.js';
import type { Viewport } from '../mesh/viewport.js';
import type { PageAtlas } from './atlas.js';
import type { Excerpt, Tier } from './excerpt.js';

/** A band this many finer than is needed may serve. Any finer would be slow to draw. */
const FINER = 2;
/** As a share of the view: how far an excerpt reaches past it, if those pages have come. */
const SURROUNDINGS = 0.15;

export interface PageNeed {
  band: number;
  box: Box;
  layers: string[];
}

export function needOf(
  atlas: PageAtlas,
  view: Viewport,
  minScreenFraction: number,
  layers: string[],
): PageNeed {
  const { box, scale, width, height } = view;
  const band = atlas.bandFor((minScreenFraction * width * height) / (scale * scale), scale);
  return { band, box, layers };
}

export function widened(box: Box, share: number): Box {
  const [x, y] = [share * (box[2] - box[0]), share * (box[3] - box[1])];
  return [box[0] - x, box[1] - y, box[2] + x, box[3] + y];
}

/** Whether an excerpt shows a view just as the whole map would. */
export function serves(atlas: PageAtlas, { tiers }: Pick<Excerpt, 'tiers'>, need: PageNeed): boolean {
  const finer = tiers[0]?.band - need.band;
  return tiers.length === 1 && finer >= 0 && finer <= FINER && holds(atlas, tiers[0], need);
}

/** Whether an excerpt has something to show everywhere in a view, however coarse. */
export function excerptCovers(atlas: PageAtlas, { tiers }: Excerpt, need: PageNeed): boolean {
  const top = tiers.at(-1);
  return (
    top !== undefined && (tiers.length > 1 ? boxIsWithin(need.box, 0, top.window) : holds(atlas, top, need))
  );
}

function holds(atlas: PageAtlas, tier: Tier, { box, layers }: PageNeed): boolean {
  const { sheets, gaps } = atlas.holding(tier.band, [box], layers);
  return gaps.length === 0 && sheets.every((sheet) => tier.sheets.includes(sheet));
}

/** One band if that has no gaps in the view. Otherwise coarser and coarser ones fill them, from `finest` on. */
export function tiersFor(atlas: PageAtlas, need: PageNeed, finest = need.band): Tier[] {
  const { box, layers } = need;
  const window = widened(box, SURROUNDINGS);
  const last = Math.min(need.band + FINER, atlas.file.head.bands.length - 1);
  for (let band = need.band; band <= last; band++) {
    if (atlas.holding(band, [box], layers).gaps.length === 0)
      return [{ band, sheets: atlas.holding(band, [window], layers).sheets, only: null, window }];
  }
  const tiers: Tier[] = [];
  let open = [window];
  for (let band = Math.max(need.band, Math.min(last, finest)); band >= 0; band--) {
    const { sheets, gaps } = atlas.holding(band, open, layers);
    if (sheets.length > 0) tiers.unshift({ band, sheets, only: tiers.length > 0 ? open : null, window });
    open = gaps;
    // One band knows its own edge. Several must fill the window, since the view may move anywhere in it.
    if (!open.some((gap) => tiers.length > 1 || boxMeets(gap, 0, box))) break;
  }
  return tiers;
}

/** The finest band that has no gaps in the view, up to the one that it needs. */
export function soleTierFor(atlas: PageAtlas, need: PageNeed): Tier[] {
  for (let band = need.band; band >= 0; band--)
    if (atlas.holding(band, [need.box], need.layers).gaps.length === 0)
      return tiersFor(atlas, { ...need, band });
  return [];
}

/** Whether some tiers have a page in a box that an excerpt lacks. */
export function addTo(tiers: Tier[], excerpt: Excerpt, box: Box): boolean {
  const known = new Set(excerpt.tiers.flatMap(({ sheets }) => sheets));
  return tiers.some(({ sheets }) =>
    sheets.some((sheet) => !known.has(sheet) && boxMeets(sheet.entry.box, 0, box)),
  );
}
