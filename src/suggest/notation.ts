/** Chooses how the legend writes its numbers. */
import { type Profile, quantileOf } from './profile.js';
import { type Advice, type Mapped, NO_ADVICE, type SuggestOptions } from './types.js';
import { hintsOf } from './vocabulary.js';

export function adviseFormat(
  { value, unit, variable }: Mapped,
  profile: Profile,
  { legend }: SuggestOptions,
): Advice {
  const words = typeof legend === 'object' ? legend : {};
  const advise = (format: Intl.NumberFormatOptions, reason: string): Advice => ({
    options: { legend: { ...words, format } },
    choices: [{ topic: 'format', reason, undo: { legend: { ...words, format: {} } } }],
  });
  const isPlain = variable.type === 'number' && !unit && !value.per && !value.times;
  if (!isPlain || legend === false || words?.format || words?.unit) return NO_ADVICE;
  const [min, max] = [0, 1].map((share) => quantileOf(profile.sorted, share));
  const hints = hintsOf(value.field);
  if (hints.has('share') && !hints.has('scaled') && !profile.areWhole && min >= -1 && max <= 1) {
    return advise(
      { style: 'percent' },
      `${value.field} looks like a share of 1, so it is written as a percentage.`,
    );
  }
  const areYears = profile.areWhole && min >= 1500 && max <= 2100 && hints.has('incidental');
  if (areYears || (value.aggregate === 'mode' && max >= 1000)) {
    return advise({ useGrouping: false }, `${areYears ? 'Years' : 'Codes'} are written without separators.`);
  }
  return NO_ADVICE;
}

/** It adds to the legend that `format` advises, if there is one. */
export function adviseRanges(breaks: ArrayLike<number>, { legend }: SuggestOptions, format: Advice): Advice {
  const words = typeof legend === 'object' ? legend : {};
  if (legend === false || words?.ranges || !(breaks[0] < 0)) return NO_ADVICE;
  const reason = 'Ranges are written with "to", since a dash could be taken for a minus.';
  return {
    options: { legend: { ...words, ...(format.options.legend as object), ranges: 'words' } },
    choices: [{ topic: 'format', reason, undo: { legend: { ...words, ranges: 'dash' } } }],
  };
}
