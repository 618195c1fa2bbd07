/** Names the regions that are large enough to hold a name, and small enough to be seen as a whole. */
import { type Box, boxMeets, type Point } from '../base/box.js';
import type { Candidate, CandidateSource, Occasion, Spot } from './types.js';

/** A region whose side is over this share of the screen's is no longer named. */
const LARGEST_SIDE = 0.7;
/** A name may be this many times as wide as its region is there. */
const OVERHANG = 1.15;
/** In one view. */
export const MOST_REGIONS = 200;

/** A point at which a region's name can stand, and how wide the region is there. */
export interface Berth {
  at: Point;
  width: number;
}

export interface NamedRegion {
  text: string;
  area: number;
  box: Box;
  /** The best first. */
  berths(): Berth[];
}

export class RegionNames implements CandidateSource {
  private readonly spots = new Map<NamedRegion, (Berth & Spot)[]>();

  /** The largest come first. */
  constructor(private readonly regions: NamedRegion[]) {}

  candidatesIn(box: Box): Candidate[] {
    return this.regions
      .filter((region) => boxMeets(region.box, 0, box))
      .slice(0, MOST_REGIONS)
      .map((region) => ({
        key: `region ${region.text} ${region.area}`,
        text: region.text,
        kind: 'region',
        spots: (occasion) => this.spotsOf(region, occasion),
      }));
  }

  private spotsOf(region: NamedRegion, { view, size }: Occasion): Spot[] {
    const [width, height] = size();
    const pixels = region.area * view.scale ** 2;
    if (pixels < 2 * width * height || pixels > LARGEST_SIDE ** 2 * view.width * view.height) return [];
    const spots =
      this.spots.get(region) ?? region.berths().map((berth, at) => ({ ...berth, key: String(at) }));
    this.spots.set(region, spots);
    return spots.filter((spot) => OVERHANG * spot.width * view.scale >= width);
  }
}
