/** Warns of an option that does not exist. It is no error, since a program may keep its own things among the options. */
import { onDemand } from '../base/on-demand.js';
import { isPlain } from '../base/plain.js';
import { ENGLISH } from '../style/languages/en.js';
import type { LayerOptions } from './api.js';
import { HOLDERS } from './options.js';
import { OPTION_NAMES } from './stages.js';

type NamesIn<Name extends keyof LayerOptions> = Record<
  keyof Exclude<NonNullable<LayerOptions[Name]>, string | boolean | unknown[]>,
  0
>;

/** The options that hold others. The type checker keeps each list whole. A palette and weights refuse a wrong name. */
const HELD = {
  messages: ENGLISH,
  value: {
    field: 0,
    aggregate: 0,
    weight: 0,
    per: 0,
    minus: 0,
    times: 0,
    minCoverage: 0,
    fillWeights: 0,
  } satisfies NamesIn<'value'>,
  classification: {
    ...{ method: 0, classes: 0, scope: 0, breaks: 0, round: 0, quality: 0, measure: 0, zeroClass: 0 },
    ...{ algorithm: 0, w: 0, interval: 0, deviations: 0, hinge: 0, percentiles: 0, threshold: 0, ratio: 0 },
    ...{ scale: 0, categories: 0, maxCategories: 0, methods: 0, weights: 0, emptyClasses: 0 },
  } satisfies NamesIn<'classification'>,
  legend: {
    title: 0,
    unit: 0,
    locale: 0,
    format: 0,
    ends: 0,
    ranges: 0,
    noDataLabel: 0,
    otherLabel: 0,
  } satisfies NamesIn<'legend'>,
  borders: { color: 0, opacity: 0, width: 0 } satisfies NamesIn<'borders'>,
  regions: { field: 0, label: 0, color: 0, width: 0 } satisfies NamesIn<'regions'>,
  highlight: { features: 0, classes: 0 } satisfies NamesIn<'highlight'>,
};

interface Stray {
  /** Such as `legend.`, or empty. */
  prefix: string;
  name: string;
  known: string[];
}

function straysIn(options: object, hostNames: readonly string[]): Stray[] {
  const among = (given: unknown, prefix: string, known: string[]): Stray[] =>
    Object.entries(isPlain(given) && !Array.isArray(given) ? given : {})
      .filter(([name, value]) => value !== undefined && !known.includes(name))
      .map(([name]) => ({ prefix, name, known }));
  return [
    // A name that is one level too high gets an error of its own.
    ...among(options, '', [...OPTION_NAMES, ...hostNames, ...Object.values(HOLDERS).flat()]),
    ...Object.entries(HELD).flatMap(([holder, members]) =>
      among(options[holder as keyof object], `${holder}.`, Object.keys(members)),
    ),
  ];
}

/** Each is told once, when it first comes. */
export async function warnOfStrays(
  before: object,
  after: object,
  hostNames: readonly string[],
): Promise<void> {
  const told = straysIn(before, hostNames).map(({ prefix, name }) => prefix + name);
  for (const { prefix, name, known } of straysIn(after, hostNames)) {
    if (told.includes(prefix + name)) continue;
    const nearest = await nearestAmong(name, known);
    const advice = nearest ? ` Did you mean "${prefix}${nearest}"?` : '';
    console.warn(`amalgamap: There is no option "${prefix}${name}", so it is ignored.${advice}`);
  }
}

/** Advice is not worth a failure, so there is none if its code cannot be had. */
export function nearestAmong(name: string, known: readonly string[]): Promise<string | undefined> {
  return onDemand(import('../base/nearest-name.js'), 'corrects spelling').then(
    ({ nearestName }) => nearestName(name, known),
    () => undefined,
  );
}
