import type { Point } from '../base/box.js';
import { AmalgamapError } from '../base/errors.js';
import { badOption, positive } from '../base/options.js';
import type { ReadOptions } from '../formats/reader.js';
import type { InsetOptions, InsetSide } from '../projection/inset.js';

/** As shares of the mainland's width and height, from its top left. */
export const SIDES: Record<InsetSide, Point> = {
  'top-left': [0, 0],
  top: [0.5, 0],
  'top-right': [1, 0],
  left: [0, 0.5],
  right: [1, 0.5],
  'bottom-left': [0, 1],
  bottom: [0.5, 1],
  'bottom-right': [1, 1],
};

const PLACES = ['auto', ...Object.keys(SIDES), 'stay', 'drop'];
/** `featureCount` lets what was found be given back. */
const MEMBERS = ['at', 'place', 'scale', 'title', 'featureCount'];

const isPoint = (given: unknown): boolean =>
  Array.isArray(given) && given.length === 2 && given.every(Number.isFinite);

export function checkInsets({ insets, projection = 'fitted' }: ReadOptions): true | InsetOptions[] {
  if (insets !== true && !Array.isArray(insets))
    throw badOption(
      'insets',
      "true, false or a list such as [{ at: [-150, 64], place: 'top-left' }]",
      insets,
    );
  if (projection !== 'fitted') {
    const name = projection === 'custom' ? 'a projection function' : `the projection '${projection}'`;
    throw new AmalgamapError(
      'bad-option',
      `Insets move land from its true place and give it a projection of its own, so they cannot go with ${name}. Leave out "insets" or "projection".`,
    );
  }
  if (insets !== true) insets.forEach(checkInset);
  return insets;
}

function checkInset(inset: InsetOptions, index: number): void {
  const name = `insets[${index}]`;
  if (typeof inset !== 'object' || !inset) throw badOption(name, '{ at, place, scale, title }', inset);
  const stray = Object.keys(inset).find((member) => !MEMBERS.includes(member));
  if (stray) throw badOption(name, 'made of at, place, scale and title', stray);
  const { at, place = 'auto', scale = 1, title = '' } = inset;
  if (!isPoint(at)) throw badOption(`${name}.at`, '[x, y] in source coordinates', at);
  if (!isPoint(place) && !PLACES.includes(place as string))
    throw badOption(`${name}.place`, `[x, y] or one of ${PLACES.join(', ')}`, place);
  positive(`${name}.scale`, scale);
  if (typeof title !== 'string') throw badOption(`${name}.title`, 'text', title);
}
