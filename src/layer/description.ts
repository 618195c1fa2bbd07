/** What an area is, in words: the content of its tooltip. */
import { areaOf, membersOf } from '../dataset/hierarchy.js';
import { notStreamed } from '../io/streamed.js';
import { WORDS } from '../style/words.js';
import type { AreaDescription } from './api.js';
import type { LayerData } from './data.js';
import { nameOf } from './queries.js';
import type { LayerState } from './state.js';
import { statisticOf, titleOf } from './titles.js';

const NAMES_SHOWN = 3;

export function describeArea({ layerData, symbology, options }: LayerState, node: number): AreaDescription {
  const { variable, values, data, label } = layerData;
  const { format, legend } = symbology.coloring;
  const locale = typeof options.legend === 'object' ? options.legend?.locale : undefined;
  const written = (number: number): string => number.toLocaleString(locale);
  const { count, weightiest } = membershipOf(layerData, node);
  const names = weightiest.map((feature) => nameOf(layerData, feature));
  const value = variable.decode(values.value[node]);
  const description = {
    name: count === 1 ? names[0] : mergedName(label ? names : [], count, written),
    title: legend.title || titleOf(variable, data, locale),
    value: variable.options ? format(value) : '',
  };
  if (count === 1) return { ...description, notes: [] };

  const notes: string[] = [];
  const statistic = variable.options && statisticOf(variable.options);
  if (statistic && value !== null) {
    notes.push(WORDS.statisticsOf[statistic.kind](written(count), statistic.weight));
    const [min, max] = [values.min[node], values.max[node]];
    if (values.winningShare) {
      notes.push(
        WORDS.winner(format(value), percentage(values.winningShare[node], locale), statistic.weight),
      );
    } else if (min < max && variable.type !== 'boolean') notes.push(WORDS.range(format(min), format(max)));
  } else if (label) notes.push(WORDS.merged(written(count)));
  const missing = 1 - values.coverage[node];
  if (statistic && missing > 1e-9 && missing < 1) {
    notes.push(WORDS.missing(percentage(missing, locale), statistic.measure));
  }
  return { ...description, notes };
}

/** How many features an area holds, and those that it is named after. */
function membershipOf(layerData: LayerData, node: number): { count: number; weightiest: number[] } {
  const { excerpt } = layerData;
  if (excerpt) {
    const weightiest = excerpt.leadersOf(node);
    if (!weightiest) throw notStreamed('A description');
    return { count: excerpt.countOf(node), weightiest };
  }
  const { features } = areaOf(layerData, node);
  const weightiest = features.length > 1 ? membersOf(layerData).weightiest(node, NAMES_SHOWN) : features;
  return { count: features.length, weightiest };
}

function mergedName(names: string[], count: number, written: (number: number) => string): string {
  if (names.length === 0) return WORDS.merged(written(count));
  if (names.length === count) return WORDS.names(names);
  const shown = names.slice(0, NAMES_SHOWN - 1);
  return WORDS.namesAndMore(shown, written(count - shown.length));
}

/** Never rounds a part to none or to all. */
function percentage(share: number, locale: string | undefined): string {
  const written = (number: number): string => number.toLocaleString(locale, { style: 'percent' });
  if (share < 0.01) return WORDS.under(written(0.01));
  return share > 0.99 && share < 1 - 1e-9 ? WORDS.over(written(0.99)) : written(share);
}
