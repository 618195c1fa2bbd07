/** What an area is, in words: the content of its tooltip. */
import { areaOf, membersOf } from '../dataset/hierarchy.js';
import { notStreamed } from '../io/streamed.js';
import type { Words } from '../style/words.js';
import type { AreaDescription } from './api.js';
import type { LayerData } from './data.js';
import { nameOf } from './queries.js';
import type { LayerState } from './state.js';
import { statisticOf, titleOf, weighted } from './titles.js';

const NAMES_SHOWN = 3;

export function describeArea({ layerData, symbology }: LayerState, node: number): AreaDescription {
  const { variable, values, data, label } = layerData;
  const { format, legend, words } = symbology.coloring;
  const { say } = words;
  const { count, weightiest } = membershipOf(layerData, node);
  const names = weightiest.map((feature) => nameOf(layerData, feature, words));
  const value = variable.decode(values.value[node]);
  const description = {
    name: count === 1 ? names[0] : mergedName(label ? names : [], count, words),
    title: legend.title || titleOf(variable, data, words),
    value: variable.options ? format(value) : '',
  };
  if (count === 1) return { ...description, notes: [] };

  const notes: string[] = [];
  const counted = { count: words.number(count) };
  const statistic = variable.options && statisticOf(variable.options, words);
  if (statistic && value !== null) {
    const { kind, weight = '' } = statistic;
    notes.push(weighted(say(`${kind}Of`, counted), kind === 'sum' ? '' : weight, words));
    const [min, max] = [values.min[node], values.max[node]];
    if (values.winningShare) {
      const share = percentage(values.winningShare[node], words);
      notes.push(say(weight ? 'weightedWinner' : 'winner', { category: format(value), share, weight }));
    } else if (min < max && variable.type !== 'boolean')
      notes.push(say('range', { min: format(min), max: format(max) }));
  } else if (label) notes.push(say('merged', counted));
  const missing = 1 - values.coverage[node];
  if (statistic && missing > 1e-9 && missing < 1) {
    const weight = statistic.measure ?? '';
    notes.push(say(weight ? 'weightedMissing' : 'missing', { share: percentage(missing, words), weight }));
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

function mergedName(names: string[], count: number, { say, number }: Words): string {
  if (names.length === 0) return say('merged', { count: number(count) });
  if (names.length === count)
    return say('names', { names: names.slice(0, -1).join(say('comma')), last: names[count - 1] });
  const shown = names.slice(0, NAMES_SHOWN - 1);
  return say('namesAndMore', { names: shown.join(say('comma')), count: number(count - shown.length) });
}

/** Never rounds a part to none or to all. */
function percentage(share: number, { say, number }: Words): string {
  const written = (value: number): string => number(value, { style: 'percent' });
  if (share < 0.01) return say('under', { share: written(0.01) });
  return share > 0.99 && share < 1 - 1e-9 ? say('over', { share: written(0.99) }) : written(share);
}
