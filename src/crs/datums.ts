/** Chooses a datum's shift to WGS 84 among those that EPSG lists. */

import type { Box, Point } from '../base/box.js';
import { distanceFromArea } from './area-of-use.js';
import DATUMS from './tables/datums.js';

/**
 * The most accurate of the shifts whose area holds all of `places`, or else the nearest to doing so. With no places,
 * that of the widest area. `name` is as `keyOfName` gives it.
 */
export function shiftOfDatum(name: string, places: Point[]): string | undefined {
  const row = DATUMS.split('\n').find((line) => line.slice(0, line.indexOf(';')).split(' ').includes(name));
  const onEarth = places.filter(([lon]) => !Number.isNaN(lon));
  let best: { shift?: string; cost: number } = { cost: Infinity };
  for (const entry of row?.split(';').slice(1) ?? []) {
    const [box, shift] = entry.split(' ');
    const area = box.split(',').map(Number) as Box;
    const cost = onEarth.length
      ? onEarth.reduce((sum, place) => sum + distanceFromArea(place, area), 0)
      : (area[0] - area[2]) * (area[3] - area[1]);
    if (cost < best.cost) best = { shift, cost };
  }
  return best.shift;
}
