/** The place of each inset, as the reading of a map holds it. */
import type { Inset, InsetOptions } from 'amalgamap';
import type { Reading } from '../settings/reading.js';
import { same } from '../settings/settings.js';

export const INSET_PLACES = [
  ['auto', 'Where there is room'],
  ['top-left', 'Top left'],
  ['top', 'Top'],
  ['top-right', 'Top right'],
  ['left', 'Left'],
  ['right', 'Right'],
  ['bottom-left', 'Bottom left'],
  ['bottom', 'Bottom'],
  ['bottom-right', 'Bottom right'],
  ['stay', 'At its true place'],
  ['drop', 'Left off the map'],
] as const;
export type InsetPlaceName = (typeof INSET_PLACES)[number][0];

/** All land that is not placed by the library is listed, so that none goes back when another is moved. */
export function withInsetPlace(found: Inset[], index: number, place: InsetPlaceName): Reading['insets'] {
  const placed = found
    .map((inset, at): InsetOptions => ({ at: inset.at, place: at === index ? place : inset.place }))
    .filter((inset) => inset.place !== 'auto');
  return placed.length ? placed : true;
}

export function isInsetList(value: unknown): boolean {
  const isInset = (item: unknown): boolean => {
    const { at, place, ...rest } = Object(item);
    const isPoint = (one: unknown): boolean =>
      Array.isArray(one) && one.length === 2 && one.every(Number.isFinite);
    return isPoint(at) && (isPoint(place) || INSET_PLACES.some(([name]) => name === place)) && same(rest, {});
  };
  return Array.isArray(value) && value.length > 0 && value.every(isInset);
}
