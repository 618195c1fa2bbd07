/** Under `auto`, the suggestion that fills in a layer's options. */
import { onDemand } from '../base/on-demand.js';
import { isSame } from '../base/plain.js';
import type { Dataset } from '../dataset/dataset.js';
import { hierarchyInternals, isHierarchy } from '../dataset/hierarchy.js';
import { withDefaults } from '../dataset/merging.js';
import type { Suggestion, SuggestOptions } from '../suggest/types.js';
import type { LayerOptions } from './api.js';

const SUGGESTED = [
  'value',
  'merge',
  'minScreenFraction',
  'classification',
  'palette',
  'noDataColor',
  'legend',
] as const satisfies (keyof SuggestOptions)[];

export async function suggestionFor(dataset: Dataset, given: LayerOptions): Promise<Suggestion> {
  const { suggest } = await onDemand(import('../suggest/suggest.js'), 'suggests options');
  const own = SUGGESTED.filter((name) => given[name] !== undefined).map((name) => [name, given[name]]);
  const options: SuggestOptions = Object.fromEntries(own);
  if (!isHierarchy(given.source)) return suggest(dataset, options);
  // A hierarchy is shared for the sake of its areas, so what made them counts as given.
  const { treeOptions, variable } = hierarchyInternals(given.source);
  const made = variable.options && { minCoverage: 0, fillWeights: false, ...variable.options };
  const { value, merge } = withDefaults({ value: made ?? undefined, merge: treeOptions.merge }, options);
  return suggest(dataset, { ...options, value, merge: merge ?? 'compact' });
}

/** Whether a change of these options can change the suggestion. */
export function affectsSuggestion(changed: string[]): boolean {
  return changed.some((name) => name === 'source' || SUGGESTED.some((suggested) => suggested === name));
}

/** The options that have changed because the suggestion has. */
export function changedBySuggestion(before: Partial<LayerOptions>, after: LayerOptions): string[] {
  return SUGGESTED.filter((name) => !isSame(before[name], after[name]));
}
