/** The one table of what each option affects. */
import { copyOf, isPlain, isSame } from '../base/plain.js';
import type { LayerOptions } from './api.js';

/**
 * The stages that make a layer's state, in order. One is done again when an option of its own changes, or when an
 * earlier one gives a new result. `draw` is done for every frame, and `none` only steers the work.
 */
export type LayerStage =
  'read' | 'join' | 'names' | 'value' | 'tree' | 'classes' | 'colors' | 'draw' | 'none';

/** An option is compared by what it says, unless it is huge or may hide a change: a table, a function's state. */
type OptionComparison = 'content' | 'identity' | 'new whenever given';

const OPTIONS: Record<keyof LayerOptions, [LayerStage, OptionComparison]> = {
  source: ['read', 'identity'],
  layer: ['read', 'content'],
  encoding: ['read', 'content'],
  crs: ['read', 'content'],
  swapAxes: ['read', 'content'],
  yDown: ['read', 'content'],
  projection: ['read', 'content'],
  insets: ['read', 'content'],
  snap: ['read', 'content'],
  where: ['read', 'content'],
  types: ['read', 'content'],
  noData: ['read', 'content'],
  decimal: ['read', 'content'],
  request: ['read', 'content'],
  join: ['join', 'new whenever given'],
  // It acts through the options that it fills in.
  auto: ['none', 'content'],
  label: ['names', 'content'],
  value: ['value', 'content'],
  merge: ['tree', 'content'],
  weights: ['tree', 'content'],
  within: ['tree', 'content'],
  classification: ['classes', 'content'],
  minScreenFraction: ['classes', 'content'],
  palette: ['colors', 'content'],
  noDataColor: ['colors', 'content'],
  legend: ['colors', 'new whenever given'],
  locale: ['colors', 'content'],
  messages: ['colors', 'content'],
  alpha: ['colors', 'content'],
  opacity: ['colors', 'content'],
  highlight: ['colors', 'new whenever given'],
  // Its places may be many.
  labels: ['draw', 'new whenever given'],
  regions: ['draw', 'content'],
  borders: ['draw', 'content'],
  fadeDuration: ['draw', 'content'],
  tooltip: ['draw', 'content'],
  stream: ['none', 'content'],
  workerUrl: ['none', 'identity'],
  onProgress: ['none', 'identity'],
  signal: ['none', 'identity'],
};

export const OPTION_NAMES = Object.keys(OPTIONS);

/** Any other option is the host's own. */
function ruleOf(name: string): [LayerStage, OptionComparison] {
  return Object.hasOwn(OPTIONS, name) ? OPTIONS[name as keyof LayerOptions] : ['draw', 'identity'];
}

export function stageOf(name: string): LayerStage {
  return ruleOf(name)[0];
}

/** Copies what is compared by content, so that a caller who edits an object and sets it again has changed it. */
export function snapshotOf<Patch extends object>(patch: Patch): Patch {
  const copy = ([name, given]: [string, unknown]): [string, unknown] => [
    name,
    ruleOf(name)[1] === 'content' ? copyOf(given) : given,
  ];
  return Object.fromEntries(Object.entries(patch).map(copy)) as Patch;
}

/** The names of the options that a patch changes. */
export function changedOptions(before: Partial<LayerOptions>, patch: Partial<LayerOptions>): string[] {
  return (Object.keys(patch) as (keyof LayerOptions)[]).filter((name) => {
    const [given, comparison] = [patch[name], ruleOf(name)[1]];
    if (comparison === 'identity') return before[name] !== given;
    const isObject = typeof given === 'object' && given !== null;
    // An instance of a class was not copied, so an edit of it would not show.
    if (isObject && (comparison !== 'content' || !isPlain(given))) return true;
    return !isSame(before[name], given);
  });
}
