/** Which settings each topic of a suggestion decides. */
import { DEFAULTS, type ExplorerSettings, same, TOPICS, type Topic } from '../settings/settings.js';

const DECIDES: Record<Topic, (keyof ExplorerSettings)[]> = {
  statistic: ['aggregate', 'weight', 'per', 'minusPer', 'times'],
  coverage: ['minCoverage', 'fillWeights'],
  merge: ['rule', 'fixedAreas'],
  size: ['merge', 'm'],
  breaks: ['method', 'classes', 'breaks', 'scope', 'round', 'readable', 'quality', 'interval'],
  zero: ['zeroClass'],
  colors: ['palette', 'colors', 'classColors', 'noDataColor', 'reverse', 'diverge', 'reference', 'pivot'],
  format: ['percent', 'grouping', 'ranges'],
  regions: ['regions'],
  labels: ['labels', 'regionNames'],
  towns: ['towns'],
  scale: ['scaleBar'],
};

export function differIn(topic: Topic, one: ExplorerSettings, other: ExplorerSettings): boolean {
  return DECIDES[topic].some((key) => !same(one[key], other[key]));
}

export function decides(topic: Topic, patch: Partial<ExplorerSettings>): boolean {
  return DECIDES[topic].some((key) => key in patch);
}

/** The settings that a topic has when nothing is suggested. */
export function plainOf(topic: Topic): Partial<ExplorerSettings> {
  return Object.fromEntries(DECIDES[topic].map((key) => [key, DEFAULTS[key]]));
}

export function withTopics(auto: Topic[], ...added: Topic[]): Topic[] {
  return TOPICS.filter((topic) => auto.includes(topic) || added.includes(topic));
}

export function withoutTopic(auto: Topic[], dropped: Topic): Topic[] {
  return auto.filter((topic) => topic !== dropped);
}
