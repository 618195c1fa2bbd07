/** The place and title of each inset, as the reading of a map holds it. */
import type { Inset, InsetOptions } from 'amalgamap';
import { same } from '../settings/settings.js';

export const INSET_PLACES = [
  ['auto', 'Anywhere'],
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

/** All land is listed, so that none goes back when another is changed. */
export function withInset(
  found: Inset[],
  index: number,
  patch: Pick<InsetOptions, 'place' | 'title'>,
): InsetOptions[] {
  return found.map(({ at, place, title }, other) => ({ at, place, title, ...(other === index && patch) }));
}

export function isInsetList(value: unknown): boolean {
  const isInset = (item: unknown): boolean => {
    const { at, place, title = '', ...rest } = Object(item);
    const isPoint = (one: unknown): boolean =>
      Array.isArray(one) && one.length === 2 && one.every(Number.isFinite);
    const isPlace = isPoint(place) || INSET_PLACES.some(([name]) => name === place);
    return isPoint(at) && isPlace && typeof title === 'string' && same(rest, {});
  };
  return Array.isArray(value) && value.length > 0 && value.every(isInset);
}
