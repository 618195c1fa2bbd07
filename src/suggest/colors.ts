/** Colours whose differences survive colour blindness. The tests measure them under simulation. */
import type { MapClassification } from '../classify/types.js';
import { type PaletteOptions, paletteOptions, palettes } from '../style/palette.js';
import { type Advice, NO_ADVICE, type SuggestOptions } from './types.js';

/** Nine classes need a wider range of lightness than a ColorBrewer scheme has, in steps that are even for every reader. */
const SEQUENCE = [
  '#fff8cb',
  '#ffe18f',
  '#ffad4a',
  '#ee7839',
  '#d34b38',
  '#b22d4e',
  '#81265c',
  '#4d0a56',
  '#1f0428',
];
/** Fewer classes do without the darkest colours, which are harsh over large areas. */
const FEWEST_COLORS = 7;
/** Okabe and Ito's seven hues, the most different first, and three more. */
const HUES = [
  ...['#0072b2', '#d55e00', '#f0e442', '#009e73', '#cc79a7', '#56b4e9', '#e69f00'],
  ...['#332288', '#661100', '#b8e6b0'],
];
/** The usual light grey would pass for the palest blue. */
const DIVERGING_NO_DATA = '#a8a8a8';

export type ColorScheme = 'sequential' | 'diverging' | 'categorical';

/** Signed values diverge about zero, unless the given palette has one direction or another middle. */
export function allowsDiverging(given: SuggestOptions): boolean {
  const { colors, referenceClass, referenceValue } = paletteOptions(given.palette ?? undefined);
  if (referenceClass !== undefined || referenceValue !== undefined) return referenceValue === 0;
  return typeof colors !== 'string' || isDiverging(colors);
}

function isDiverging(colors: PaletteOptions['colors']): boolean {
  return palettes.diverging.some((name) => name.toLowerCase() === String(colors).toLowerCase());
}

/** `classification` is the one that was given, with what has been suggested for it. */
export function adviseColors(
  given: SuggestOptions,
  scheme: ColorScheme,
  { breaks, classes = 0, zeroClass }: MapClassification = {},
): Advice {
  const palette = paletteOptions(given.palette ?? undefined);
  const hasReference = palette.referenceClass !== undefined || palette.referenceValue !== undefined;
  const advise = (options: SuggestOptions, reason: string, colors: string): Advice => ({
    options,
    choices: [{ topic: 'colors', reason, undo: { palette: { ...palette, colors } } }],
  });
  if (scheme === 'diverging') {
    // Suggested breaks already put zero in the middle of any palette.
    const isMirrored = breaks !== undefined && !given.classification?.breaks;
    const needsMiddle =
      palette.colors === undefined || (!isMirrored && !hasReference && isDiverging(palette.colors));
    const options = {
      ...(needsMiddle && { palette: { ...palette, colors: palette.colors ?? 'RdBu', referenceValue: 0 } }),
      noDataColor: given.noDataColor ?? DIVERGING_NO_DATA,
    };
    return advise(options, 'The values lie on both sides of zero, so the colours diverge from it.', 'YlOrBr');
  }
  if (palette.colors !== undefined || (hasReference && scheme === 'sequential')) return NO_ADVICE;
  if (scheme === 'categorical') {
    const reason = 'Categories have no order, so they get clearly different hues.';
    return advise({ palette: { ...palette, colors: [...HUES] } }, reason, 'Set2');
  }
  const reason = 'The colours darken in steps that colour-blind readers can tell apart too.';
  const count = (breaks ? breaks.length + 1 : classes) + (zeroClass ? 1 : 0);
  const colors = SEQUENCE.slice(0, Math.max(count, FEWEST_COLORS));
  return advise({ palette: { ...palette, colors } }, reason, 'YlOrBr');
}
