/** How long a pixel is on the ground, and the round length that a scale bar shows. */
import type { Point } from '../base/box.js';
import { RADIANS, WGS84 } from '../crs/ellipsoid.js';
import { toLonLat } from '../crs/lon-lat.js';
import { wrapLongitude } from '../crs/longitude.js';
import type { LayerData } from '../layer/data.js';
import type { BarLength } from '../overlay/scale-bar.js';

/** Metres to a unit of the map, along a level line through a point of it. NaN off the Earth. */
export type GroundScale = (at: Point) => number;

/** In metres, the smallest first. */
const UNITS = {
  metric: { centimeter: 0.01, meter: 1, kilometer: 1000 },
  imperial: { foot: 0.3048, mile: 1609.344 },
};
/** Of the map's size: short enough to be local, and long enough for any projection's inverse. */
const STEP = 1e-5;

/** Null if the coordinates have no known unit. */
export async function groundScaleOf({
  data: { crs, shapes },
  projector,
}: Pick<LayerData, 'data' | 'projector'>): Promise<GroundScale | null> {
  if (crs.kind === 'unknown') return null;
  const lonLatOf = await toLonLat(crs);
  const step = STEP * shapes.extent;
  return ([x, y]) => {
    const ends = [x - step / 2, x + step / 2].map((end) => projector.inverse([end, y]));
    // Some projections give an answer for a point beyond the edge of the world.
    const [backX, backY] = projector.forward(ends[0]);
    if (!(Math.hypot(backX - x, backY - y) < 10 * step)) return Number.NaN;
    if (lonLatOf) return metresBetween(lonLatOf(ends[0]), lonLatOf(ends[1])) / step;
    const units = Math.hypot(ends[1][0] - ends[0][0], ends[1][1] - ends[0][1]);
    return crs.kind === 'projected' ? (units * crs.metresPerUnit) / step : Number.NaN;
  };
}

/** For points close together, by the ellipsoid's two radii of curvature. */
function metresBetween([lon, lat]: Point, [otherLon, otherLat]: Point): number {
  const { radius, e2 } = WGS84;
  const middle = ((lat + otherLat) / 2) * RADIANS;
  if (Math.abs(middle) > Math.PI / 2) return Number.NaN;
  const w = 1 - e2 * Math.sin(middle) ** 2;
  const east = (wrapLongitude(otherLon - lon, -180) * Math.cos(middle)) / Math.sqrt(w);
  const north = ((otherLat - lat) * (1 - e2)) / w ** 1.5;
  return radius * RADIANS * Math.hypot(east, north);
}

/** The longest 1, 2 or 5 times a power of ten that fits. */
export function barLength(metresPerPixel: number, mostPixels: number, system: keyof typeof UNITS): BarLength {
  const most = metresPerPixel * mostPixels;
  const units = Object.entries(UNITS[system]);
  const [unit, metres] = units.findLast(([, length]) => length <= most) ?? units[0];
  const power = 10 ** Math.floor(Math.log10(most / metres));
  const amount = power * ([5, 2].find((factor) => factor * power * metres <= most) ?? 1);
  return { amount, unit, pixels: (amount * metres) / metresPerPixel };
}
