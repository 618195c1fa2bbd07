/** The options that bound the camera. */
import { badOption, positive } from '../base/options.js';
import type { MapOptions } from './api.js';

/** In CSS pixels, in the order of CSS. */
export type Margins = [top: number, right: number, bottom: number, left: number];

export interface CameraLimits {
  minZoom?: number;
  maxZoom?: number;
  padding: Margins;
}

const SIDES = ['top', 'right', 'bottom', 'left'] as const;
export const NO_LIMITS: CameraLimits = { padding: [0, 0, 0, 0] };

/** What a patch leaves out stays as it was. So does the padding under `'auto'`, until the legend has been measured. */
export function limitsOf(patch: Partial<MapOptions>, last = NO_LIMITS): CameraLimits {
  const [minZoom, maxZoom] = (['minZoom', 'maxZoom'] as const).map((name) => {
    const zoom = (name in patch ? patch[name] : last[name]) ?? undefined;
    return zoom === undefined ? zoom : positive(name, zoom);
  });
  if (minZoom && maxZoom && minZoom > maxZoom)
    throw badOption('minZoom', `at most maxZoom, ${maxZoom}`, minZoom);
  const { padding } = patch;
  const isKept = padding === 'auto' || !('padding' in patch);
  return { minZoom, maxZoom, padding: isKept ? last.padding : marginsOf(padding ?? 0) };
}

function marginsOf(padding: Exclude<MapOptions['padding'], 'auto' | undefined>): Margins {
  const isSided =
    typeof padding === 'object' && Object.keys(padding).every((key) => SIDES.includes(key as 'top'));
  const margins = SIDES.map((side) => (isSided ? (padding[side] ?? 0) : padding));
  if (margins.every((margin) => Number.isFinite(margin) && (margin as number) >= 0))
    return margins as Margins;
  throw badOption('padding', "a number of pixels, { top, right, bottom, left } or 'auto'", padding);
}
