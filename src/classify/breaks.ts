/** Finds the breaks of every method that needs the values sorted. */
import { AmalgamapError } from '../base/errors.js';
import { badOption, fraction, numberList, oneOf, wholeNumber } from '../base/options.js';
import { balanced, equalArea } from './equal-area.js';
import { headTail, maximumBreaks } from './gaps.js';
import { definedInterval, equalInterval, geometric, pretty, standardDeviation } from './intervals.js';
import { isEstimate, naturalBreaks } from './natural-breaks.js';
import { ascending, MAX_CLASSES, measureOf } from './options.js';
import { fitMeter } from './quality.js';
import { boxPlot, exponential, percentile, quantile } from './quantiles.js';
import { consensusBreaks, splitClasses } from './resiliency.js';
import { cutsAt, type SortedSample } from './sample.js';
import type { ClassifyOptions, Method, Voter } from './types.js';

/** `classes` is at least 1, and otherwise at most the number of distinct values. */
type Rule = (sample: SortedSample, classes: number, options: ClassifyOptions) => number[];

const RULES = {
  balanced,
  'equal-area': equalArea,
  'natural-breaks': naturalBreaks,
  'fisher-jenks': naturalBreaks,
  ckmeans: naturalBreaks,
  quantile,
  'equal-interval': equalInterval,
  pretty,
  geometric,
  exponential,
  'standard-deviation': standardDeviation,
  'maximum-breaks': maximumBreaks,
  'head-tail': headTail,
  percentile,
  'box-plot': boxPlot,
  'defined-interval': definedInterval,
  manual: (_sample, _classes, options) => manualBreaks(options),
} satisfies Partial<Record<Method, Rule>>;

type RuleName = keyof typeof RULES;
export type SortedMethod = RuleName | 'resiliency';

const RULE_NAMES = Object.keys(RULES) as RuleName[];
export const METHOD_NAMES: Method[] = [...RULE_NAMES, 'resiliency', 'unique', 'unclassed'];

const SIX_CLASSES: Method[] = ['percentile', 'box-plot'];
const OWN_CLASS_COUNT: Method[] = [...SIX_CLASSES, 'head-tail', 'defined-interval', 'manual'];
const DEFAULT_VOTERS: Method[] = [
  'equal-interval',
  'quantile',
  'maximum-breaks',
  'natural-breaks',
  'geometric',
];
const MAX_CLASSES_FOR_QUALITY = 64;

export interface FoundBreaks {
  breaks: number[];
  approximate: boolean;
  voters?: Voter[];
}

export function manualBreaks(options: ClassifyOptions): number[] {
  return ascending(numberList('breaks', options.breaks));
}

export function findBreaks(
  sample: SortedSample,
  method: SortedMethod,
  options: ClassifyOptions,
): FoundBreaks {
  if (OWN_CLASS_COUNT.includes(method)) return withClasses(sample, method, 1, options);
  if (options.quality !== undefined) return withQuality(sample, method, options);
  const sixClasses =
    method === 'resiliency' && ballotsOf(options).some((own) => SIX_CLASSES.includes(own.method));
  const wanted = wholeNumber('classes', options.classes ?? (sixClasses ? 6 : 5));
  const classes = Math.max(1, Math.min(wanted, sample.values.length));
  if (classes > MAX_CLASSES) throw badOption('classes', `at most ${MAX_CLASSES}`, wanted);
  return withClasses(sample, method, classes, options);
}

function withClasses(
  sample: SortedSample,
  method: SortedMethod,
  classes: number,
  options: ClassifyOptions,
): FoundBreaks {
  if (method === 'resiliency') return resiliency(sample, classes, options);
  const rule: Rule = RULES[method];
  return {
    // At the limits of floating point, a rule's breaks can coincide or overflow.
    breaks: ascending(rule(sample, classes, options).filter(Number.isFinite)),
    approximate: rule === naturalBreaks && isEstimate(sample, classes, measureOf(options)),
  };
}

/** The fewest classes that keep the wanted precision. */
function withQuality(sample: SortedSample, method: SortedMethod, options: ClassifyOptions): FoundBreaks {
  const wanted = fraction('quality', options.quality as number);
  const fitOf = fitMeter(sample, measureOf(options));
  const most = Math.max(1, Math.min(sample.values.length, MAX_CLASSES_FOR_QUALITY));
  // Only the optimum is sure to improve with every class, which allows a search by doubling and halving.
  const monotone = method !== 'resiliency' && RULES[method] === naturalBreaks;
  let enough: FoundBreaks | undefined;
  let tooFew = 0;
  let best = 0;
  for (let atMost = most; tooFew < atMost; ) {
    const classes = enough
      ? (tooFew + atMost + 1) >> 1
      : Math.min(most, (monotone && 2 * tooFew) || tooFew + 1);
    const found = withClasses(sample, method, classes, options);
    const { precision } = fitOf(cutsAt(sample, found.breaks));
    best = Math.max(best, precision);
    if (precision >= wanted) [enough, atMost] = [found, classes - 1];
    else tooFew = classes;
  }
  if (enough) return enough;
  throw new AmalgamapError(
    'quality-unreachable',
    `With up to ${most} classes, "${method}" keeps at most ${Math.floor(best * 1e4) / 1e4} of the precision, short of the quality ${wanted}. Ask for less, or give "classes" instead.`,
  );
}

/** Each voter's options: its own, over those that make sense for all. */
function ballotsOf(options: ClassifyOptions): (ClassifyOptions & { method: RuleName })[] {
  const { methods = DEFAULT_VOTERS } = options;
  if (!Array.isArray(methods) || methods.length === 0) {
    throw badOption('methods', 'a list of one or more methods', methods);
  }
  return methods.map((entry, index) => {
    const own: ClassifyOptions = typeof entry === 'string' ? { method: entry } : entry;
    const method = oneOf(`methods[${index}]`, (own?.method ?? null) as RuleName, RULE_NAMES);
    return { ...options, ...own, method };
  });
}

function resiliency(sample: SortedSample, classes: number, options: ClassifyOptions): FoundBreaks {
  const ballots = ballotsOf(options);
  const emptyClasses = oneOf('emptyClasses', options.emptyClasses, ['fewer', 'split']);
  const weights = numberList('weights', options.weights ?? ballots.map(() => 1));
  if (weights.length !== ballots.length || Math.min(...weights) < 0 || Math.max(...weights) === 0) {
    throw badOption(
      'weights',
      `${ballots.length} numbers of 0 or more, one for each method and not all 0`,
      weights,
    );
  }
  const results = ballots.map((ballot) => withClasses(sample, ballot.method, classes, ballot));
  const voters = results.map(({ breaks }, index) => ({
    method: ballots[index].method,
    breaks: breaks.slice(0, classes - 1),
    weight: weights[index],
  }));
  const breaks = consensusBreaks(sample, voters);
  return {
    breaks: emptyClasses === 'split' ? splitClasses(sample, breaks, classes) : breaks,
    approximate: results.some((result) => result.approximate),
    voters,
  };
}
