/** Writes the library's suggestions into the settings, on the topics that the user has left to it. */
import {
  AmalgamapError,
  type Dataset,
  type LegendOptions,
  type PaletteOptions,
  type Suggestion,
  type SuggestOptions,
} from 'amalgamap';
import { suggest } from 'amalgamap/core';
import type { MethodName } from '../settings/methods.js';
import { classificationOf, fitSettings, valueOptionsOf, valueSettings } from '../settings/options.js';
import { DEFAULTS, type ExplorerSettings, same, TOPICS, type Topic } from '../settings/settings.js';
import { adviseBearings } from './bearings.js';
import type { Advised, Reason } from './reason.js';
import { remembered } from './remember.js';
import { differIn, plainOf, withoutTopic } from './topics.js';
import { atTime, breaksOverTime, divisorFor, mainTime, seriesOf, withoutTimes } from './years.js';

const ONE_LEGEND = 'One legend of round numbers serves every time and every zoom.';

const suggestOnce = remembered((dataset, given: SuggestOptions): Suggestion => suggest(dataset, given));

/** Skips the search for breaks, which the value does not depend on. */
const VALUE_ONLY: SuggestOptions = { classification: { breaks: [] }, legend: false };

export function suggestedField(dataset: Dataset): string {
  const { value } = suggestOnce(dataset, VALUE_ONLY).options;
  return value ? valueSettings(value).field : '';
}

/** Takes what a suggestion has for the topics that are still open. */
function follow(
  { settings, reasons }: Advised,
  { choices }: Pick<Suggestion, 'choices'>,
  fills: Partial<Record<Topic, Partial<ExplorerSettings>>>,
): Advised {
  const topics = settings.auto.filter((topic) => fills[topic]);
  const added = topics.flatMap((topic): Reason[] => {
    const own = choices.filter((choice) => choice.topic === topic);
    const asked = own.find(({ question }) => question)?.question;
    const answers = asked?.answers.map(({ label, options }) => {
      const { aggregate, weight, per, times } = valueSettings(options.value ?? '');
      return { label, patch: { aggregate, weight, per, times } };
    });
    const question = asked && answers && { text: asked.text, answers };
    return own.length ? [{ topic, text: own.map(({ reason }) => reason).join(' '), question }] : [];
  });
  const patches = topics.map((topic) => ({ ...plainOf(topic), ...fills[topic] }));
  return { settings: Object.assign({}, settings, ...patches), reasons: [...reasons, ...added] };
}

function adviseValue(dataset: Dataset, settings: ExplorerSettings): Advised {
  const { field, minus, auto } = settings;
  const { minCoverage: _, fillWeights: __, ...stated } = valueOptionsOf(settings);
  const value = auto.includes('statistic') ? { field, ...(minus && { minus }) } : stated;
  const suggestion = suggestOnce(dataset, { ...VALUE_ONLY, value });
  const { options } = suggestion;
  const { aggregate, weight, per, times, minCoverage, fillWeights } = valueSettings(options.value ?? field);
  return follow({ settings, reasons: [] }, suggestion, {
    statistic: { aggregate, weight, per, times, minusPer: divisorFor(dataset, { field, per, minus }) },
    coverage: { minCoverage, fillWeights },
    merge: { rule: options.merge ?? 'compact' },
    size: { merge: options.minScreenFraction !== 0 },
  });
}

function adviseClasses(dataset: Dataset, { settings: unfitted, reasons }: Advised): Advised {
  const { auto, maxClasses, zeroClass, diverge } = unfitted;
  const settings = fitSettings(unfitted, dataset.fields);
  const open = maxClasses === null ? {} : { classes: maxClasses };
  const asked = auto.includes('breaks') ? open : classificationOf(settings);
  const suggestion = suggestOnce(dataset, {
    value: { ...valueOptionsOf(settings), minCoverage: 0, fillWeights: settings.fillWeights },
    classification: { ...asked, zeroClass: auto.includes('zero') ? undefined : zeroClass },
    // Of the user's own colours, the breaks need to know only whether they diverge.
    palette: auto.includes('colors') ? undefined : diverge ? 'RdBu' : DEFAULTS.palette,
  });
  const { classification = {}, noDataColor = '' } = suggestion.options;
  const { colors, referenceValue } = (suggestion.options.palette ?? {}) as PaletteOptions;
  const legend = (suggestion.options.legend ?? {}) as LegendOptions;
  const format = (legend.format ?? {}) as Intl.NumberFormatOptions;
  const type = dataset.fields.find(({ name }) => name === settings.field)?.type;
  const isText = type === 'string' || type === 'boolean';
  const isUnique = isText || classification.method === 'unique';
  // Text can be classed in no other way, so there is nothing to undo.
  const choices = suggestion.choices.filter(({ topic }) => !(isText && topic === 'breaks'));
  return follow(
    { settings, reasons },
    { choices },
    {
      breaks: {
        method: (classification.method as MethodName | undefined) ?? DEFAULTS.method,
        classes: maxClasses ?? DEFAULTS.classes,
        breaks: Array.from(classification.breaks ?? []),
        scope: classification.scope ?? DEFAULTS.scope,
        readable: type === 'number',
      },
      ...(!('breaks' in asked) && { zero: { zeroClass: classification.zeroClass ?? false } }),
      colors: {
        ...(typeof colors === 'string'
          ? { palette: colors }
          : { palette: isUnique ? 'Paired' : DEFAULTS.palette, colors: [...(colors ?? [])] }),
        diverge: referenceValue === 0,
        noDataColor,
      },
      format: {
        percent: format.style === 'percent',
        grouping: format.useGrouping !== false,
        ranges: legend.ranges ?? 'dash',
      },
    },
  );
}

function adviseField(dataset: Dataset, settings: ExplorerSettings): Advised {
  const series = seriesOf(dataset, settings.field);
  if (!series) return adviseClasses(dataset, adviseValue(dataset, settings));
  // Whichever time shows, the choices are the same.
  const latest = series.times[series.times.length - 1];
  const valued = adviseValue(dataset, atTime(dataset, settings, latest));
  const alike = `Areas merge with neighbours that were like them in ${mainTime(dataset, series.stem, series.times)}, and stay the same at every time.`;
  let advised = adviseClasses(dataset, valued);
  if (advised.settings.method === 'manual' && settings.auto.includes('breaks')) {
    const breaks = breaksOverTime(dataset, advised.settings, series);
    const others = advised.reasons.filter(({ topic }) => topic !== 'breaks');
    advised = {
      settings: { ...advised.settings, breaks },
      reasons: [...others, { topic: 'breaks', text: ONE_LEGEND }],
    };
  }
  return {
    settings: atTime(dataset, advised.settings, series.time),
    reasons: advised.reasons.map((reason) => ({
      ...reason,
      text: reason.topic === 'merge' ? alike : withoutTimes(reason.text, latest),
    })),
  };
}

export function advise(dataset: Dataset, given: ExplorerSettings): Advised {
  if (given.auto.length === 0) return { settings: given, reasons: [] };
  const fitted = fitSettings(given, dataset.fields);
  let advised: Advised = { settings: fitted, reasons: [] };
  try {
    if (fitted.field) advised = adviseField(dataset, fitted);
  } catch (error) {
    // The map refuses such settings too, and tells the user why.
    if (!(error instanceof AmalgamapError)) throw error;
  }
  const bearings = adviseBearings(dataset, advised.settings);
  const reasons = [...advised.reasons, ...bearings.reasons];
  return {
    settings: fitSettings(bearings.settings, dataset.fields),
    reasons: TOPICS.flatMap((topic) => reasons.filter((reason) => reason.topic === topic)),
  };
}

/** A topic on which the user has changed a setting is theirs from then on. The others follow. */
export function settle(dataset: Dataset, last: ExplorerSettings, next: ExplorerSettings): ExplorerSettings {
  const auto = next.auto.filter((topic) => !last.auto.includes(topic) || !differIn(topic, last, next));
  const { settings } = advise(dataset, { ...next, auto });
  // Colours that were set for other classes would put the middle of a diverging scale in the wrong place.
  const sidesOf = ({ method, classes, breaks }: ExplorerSettings) => [method, classes, breaks.map(Math.sign)];
  const isStale = settings.diverge && !same(sidesOf(last), sidesOf(settings));
  return isStale ? { ...settings, classColors: [] } : settings;
}

/** Takes one suggestion back. */
export function withoutAdvice(dataset: Dataset, settings: ExplorerSettings, topic: Topic): ExplorerSettings {
  return advise(dataset, { ...settings, ...plainOf(topic), auto: withoutTopic(settings.auto, topic) })
    .settings;
}

/** Stored settings stay as they are, so where today's suggestion differs from them, they count as the user's own. */
export function asStored(dataset: Dataset, stored: ExplorerSettings): ExplorerSettings {
  const { settings } = advise(dataset, stored);
  const auto = stored.auto.filter((topic) => !differIn(topic, stored, settings));
  return auto.length === stored.auto.length ? stored : asStored(dataset, { ...stored, auto });
}
