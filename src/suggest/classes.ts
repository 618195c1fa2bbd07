/** Chooses the classes, and gathers the advice on their colours and labels. */
import { wholeNumber } from '../base/options.js';
import type { MapClassification, Scope } from '../classify/types.js';
import type { Variable } from '../hierarchy/variable.js';
import { chooseBreaks, MOST_CLASSES, mirroredBreaks } from './breaks.js';
import { adviseColors, allowsDiverging } from './colors.js';
import { adviseFormat, adviseRanges } from './notation.js';
import { isSigned, type Profile, profileOf, shareOf } from './profile.js';
import { type Advice, type Mapped, NO_ADVICE, type SuggestedChoice, type SuggestOptions } from './types.js';
import { spreadOf } from './views.js';

/** The share of values that makes zeros many. */
const MANY_ZEROS = 0.1;
const DIVERGING_CLASSES = 8;
const ONE_LEGEND = 'The classes are made from the unmerged areas, so one legend serves every zoom.';

export function adviseClasses(mapped: Mapped, given: SuggestOptions): Advice[] {
  const { variable, value } = mapped;
  const asked = given.classification ?? {};
  if (variable.type === 'string' || variable.type === 'boolean' || asked.method === 'unique') {
    return [adviseScope(asked, variable), adviseColors(given, 'categorical')];
  }
  if (variable.type === 'number' && value.aggregate === 'mode' && !asked.method && !asked.breaks) {
    const reason = 'Each code is a class of its own.';
    const undo = { classification: { ...asked, method: 'balanced' } } as const;
    const classification = {
      ...asked,
      method: 'unique',
      scope: asked.scope ?? countedScope(variable),
    } as const;
    return [
      { options: { classification }, choices: [{ topic: 'breaks', reason, undo }] },
      adviseColors(given, 'categorical'),
      adviseFormat(mapped, profileOf(variable.own), given),
    ];
  }
  const profile = profileOf(variable.own);
  const diverges = variable.type === 'number' && isSigned(profile, value) && allowsDiverging(given);
  const breaks = adviseBreaks(mapped, profile, asked, diverges);
  const classification = breaks.options.classification ?? asked;
  const format = adviseFormat(mapped, profile, given);
  return [
    breaks,
    adviseColors(given, diverges ? 'diverging' : 'sequential', classification),
    format,
    adviseRanges(classification.breaks ?? [], given, format),
  ];
}

/**
 * What the legend counts in classes that are fixed. Features that have a value but no weight can merge into an area
 * with no data, which a legend of the features alone would not explain.
 */
function countedScope({ own, partWeight }: Variable): Scope {
  return own.some(Number.isNaN) || partWeight.every((weight) => weight > 0) ? 'units' : 'level';
}

function adviseScope(asked: MapClassification, variable: Variable): Advice {
  if (asked.scope || countedScope(variable) === 'level') return NO_ADVICE;
  const undo = { classification: { ...asked, scope: 'level' } } as const;
  return {
    options: { classification: { ...asked, scope: 'units' } },
    choices: [{ topic: 'breaks', reason: ONE_LEGEND, undo }],
  };
}

function adviseBreaks(
  mapped: Mapped,
  { sorted }: Profile,
  asked: MapClassification,
  diverges: boolean,
): Advice {
  const { data, variable, value, people } = mapped;
  if (asked.breaks) return NO_ADVICE;
  const choices: SuggestedChoice[] = [];
  const choose = (reason: string, undo: MapClassification, topic: 'breaks' | 'zero' = 'breaks'): number =>
    choices.push({ topic, reason, undo: { classification: { ...asked, ...undo } } });
  // Totals grow as areas merge, so no one legend can serve every zoom.
  const isTotal = variable.terms.rule === 'sum';
  const scope = asked.scope ?? (isTotal ? 'level' : 'units');
  const classification = { ...asked, scope };
  const isDate = variable.type === 'date';

  const hasZeros = !diverges && sorted[0] === 0 && shareOf(sorted, (one) => one === 0) >= MANY_ZEROS;
  if (hasZeros && asked.zeroClass === undefined && asked.method !== 'unclassed') {
    classification.zeroClass = true;
    choose('Many areas have a value of zero, so zero has a class of its own.', { zeroClass: false }, 'zero');
  }

  if (asked.method || asked.quality !== undefined || scope !== 'units' || isDate) {
    const rounds = asked.round === undefined && !isDate && asked.method !== 'unclassed';
    if (rounds) {
      classification.round = 'readable';
      choose('The breaks are rounded so that they are easy to read.', { round: false });
    }
    if (scope === 'units' && !asked.scope) choose(ONE_LEGEND, { scope: 'level' });
    return { options: { classification }, choices };
  }

  const most = asked.classes === undefined ? undefined : wholeNumber('classes', asked.classes);
  const spread = spreadOf(data, variable.own, variable.partShare, people);
  const undo: MapClassification = { method: 'balanced', scope: 'level' };
  const fixed = (breaks: number[]): Advice => ({
    options: {
      classification: {
        ...classification,
        method: 'manual',
        breaks,
        scope: asked.scope ?? countedScope(variable),
      },
    },
    choices,
  });
  if (diverges) {
    choose('The breaks mirror each other about zero, and stay the same at every zoom.', undo);
    return fixed(mirroredBreaks(spread, most ?? DIVERGING_CLASSES));
  }
  const { breaks, areEven } = classification.zeroClass
    ? chooseBreaks(
        { ...spread, values: spread.values.map((one) => one || Number.NaN) },
        (most ?? MOST_CLASSES) - 1,
      )
    : chooseBreaks(spread, most);
  choose(
    areEven
      ? 'The breaks are round numbers in equal steps, and stay the same at every zoom.'
      : `The values of ${value.field} are unevenly spread, so the breaks are round numbers that tell apart both the usual and the extreme, at every zoom.`,
    undo,
  );
  return fixed(breaks);
}
