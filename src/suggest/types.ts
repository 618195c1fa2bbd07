import type { MapClassification } from '../classify/types.js';
import type { MapData } from '../dataset/map-data.js';
import type { AmalgamateOptions } from '../dataset/options.js';
import type { CheckedValue } from '../hierarchy/value-options.js';
import type { Variable } from '../hierarchy/variable.js';
import type { LegendOptions } from '../style/legend.js';
import type { Palette } from '../style/palette.js';

/** The options of a map that `suggest` reads or fills in. */
export interface SuggestOptions extends AmalgamateOptions {
  minScreenFraction?: number;
  classification?: MapClassification;
  palette?: Palette;
  noDataColor?: string;
  legend?: boolean | LegendOptions;
}

export interface Suggestion<Options extends SuggestOptions = SuggestOptions> {
  /** What was given, with the gaps filled in. */
  options: Options;
  /** A sentence for each choice. */
  reasons: string[];
  /** The same choices in the same order, each with the way to undo it. */
  choices: SuggestedChoice[];
}

export interface SuggestedChoice {
  topic: 'field' | 'statistic' | 'coverage' | 'merge' | 'size' | 'breaks' | 'zero' | 'colors' | 'format';
  reason: string;
  /** Options that take this choice back, when they are laid over those that were given. */
  undo: SuggestOptions;
  /** Present where the field's name and values leave its meaning open. */
  question?: {
    text: string;
    /** The options of an answer are laid over those that were given. The first answer is the one assumed. */
    answers: { label: string; options: SuggestOptions }[];
  };
}

/** The value that is to be classified. */
export interface Mapped {
  data: MapData;
  variable: Variable;
  value: CheckedValue;
  /** The unit that the field was written with. */
  unit?: string;
  people?: Float64Array;
}

/** What one step of `suggest` adds. */
export interface Advice {
  options: SuggestOptions;
  choices: SuggestedChoice[];
}

export const NO_ADVICE: Advice = { options: {}, choices: [] };
