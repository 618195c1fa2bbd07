/** Which of the pages that have come make the best picture of a view. */
import { type Box, boxIsWithin, boxMeets } from '../base/box.js';
import type { Viewport } from '../mesh/viewport.js';
import type { PageAtlas, PageNeed } from './atlas.js';
import type { PageSheet } from './sheet.js';

/** Pages that are this many bands finer than is needed are used if they have come. Any finer would be too many. */
const FINER = 2;
/** As shares of the view: how far past it pages are taken, if they have come, and how far gaps are noted. */
const [SURROUNDINGS, REACH] = [0.15, 0.6];

/** The sheets of one band. A coarser tier lies beneath a finer, where that has gaps. */
export interface Tier {
  band: number;
  sheets: PageSheet[];
  /** Only the leaves that meet these boxes are taken. Null takes all. */
  only: Box[] | null;
}

/** Pages that show all the land within `reach`, except in the `gaps`. */
export interface PageChoice {
  /** From the coarsest to the finest. */
  tiers: Tier[];
  reach: Box;
  gaps: Box[];
}

export const NO_PAGES: PageChoice = {
  tiers: [],
  reach: [Infinity, Infinity, -Infinity, -Infinity],
  gaps: [],
};

export function needOf(atlas: PageAtlas, view: Viewport, minScreenFraction: number): PageNeed {
  const { box, scale, width, height } = view;
  return { band: atlas.bandFor((minScreenFraction * width * height) / (scale * scale), scale), box };
}

export function widened(box: Box, share: number): Box {
  const [x, y] = [share * (box[2] - box[0]), share * (box[3] - box[1])];
  return [box[0] - x, box[1] - y, box[2] + x, box[3] + y];
}

/** -1 if there is none. */
export function finestBandOf({ tiers }: PageChoice): number {
  return tiers.at(-1)?.band ?? -1;
}

/** Whether some pages have something to show everywhere in a box, however coarse. */
export function coversBox({ reach, gaps }: PageChoice, box: Box): boolean {
  return boxIsWithin(box, 0, reach) && !gaps.some((gap) => boxMeets(gap, 0, box));
}

/** Whether they show a view just as the whole map would. */
export function serves(choice: PageChoice, { band, box }: PageNeed): boolean {
  return choice.tiers.length === 1 && choice.tiers[0].band >= band && coversBox(choice, box);
}

/** Whether they have a page in a box that none of the others has. */
export function addsTo({ tiers }: PageChoice, others: PageChoice[], box: Box): boolean {
  const known = new Set(others.flatMap((other) => other.tiers.flatMap(({ sheets }) => sheets)));
  return tiers.some(({ sheets }) =>
    sheets.some((sheet) => !known.has(sheet) && boxMeets(sheet.entry.box, 0, box)),
  );
}

/** The least that there will be once a need is fetched. */
export function promiseOf(atlas: PageAtlas, { band, box }: PageNeed): PageChoice {
  return { tiers: [{ band, sheets: [], only: null }], reach: reachOf(atlas, box), gaps: [] };
}

/** One band if that has no gaps in the view. Otherwise coarser and coarser ones fill them, from `finest` on. */
export function choosePages(
  atlas: PageAtlas,
  need: PageNeed,
  layers: string[],
  finest = need.band,
): PageChoice {
  const { box } = need;
  const window = widened(box, SURROUNDINGS);
  const last = Math.min(need.band + FINER, atlas.file.head.bands.length - 1);
  for (let band = need.band; band <= last; band++)
    if (atlas.holding(band, [box], layers).gaps.length === 0) return soleTier(atlas, { band, box }, layers);

  const tiers: Tier[] = [];
  let open = [window];
  for (let band = Math.max(need.band, Math.min(last, finest)); band >= 0 && open.length > 0; band--) {
    const { sheets, gaps } = atlas.holding(band, open, layers);
    if (tiers.length === 0 && !gaps.some((gap) => boxMeets(gap, 0, box)))
      return soleTier(atlas, { band, box }, layers);
    if (sheets.length > 0) tiers.unshift({ band, sheets, only: tiers.length > 0 ? open : null });
    open = gaps;
  }
  return { tiers, reach: reachOf(atlas, window), gaps: open };
}

/** Pages reach past the view, so one band serves until the view meets one that was left out. */
function soleTier(atlas: PageAtlas, { band, box }: PageNeed, layers: string[]): PageChoice {
  const [window, reach] = [widened(box, SURROUNDINGS), widened(box, REACH)];
  const { sheets, gaps } = atlas.holding(band, [reach], layers);
  const isNear = ({ entry }: PageSheet): boolean => boxMeets(entry.box, 0, window);
  return {
    tiers: [{ band, sheets: sheets.filter(isNear), only: null }],
    reach: reachOf(atlas, reach),
    gaps: [...gaps, ...sheets.filter((sheet) => !isNear(sheet)).map(({ entry }) => entry.box)],
  };
}

/** Past the map's edge there is nothing to lack, so a box that gets there has no end. */
function reachOf(atlas: PageAtlas, box: Box): Box {
  const map = atlas.file.head.box;
  return box.map((edge, side) => {
    const outward = side < 2 ? -1 : 1;
    return outward * (edge - map[side]) >= 0 ? outward * Infinity : edge;
  }) as Box;
}
