/** The steps that the commands share. */

import { progressAt } from '../base/progress.js';
import {
  type AmalgamateOptions,
  amalgamate,
  type Dataset,
  type Hierarchy,
  load,
  type Suggestion,
  suggest,
} from '../core.js';
import { loadOptionsOfFlags, mergeOptionsOfFlags } from './library-options.js';
import { type Arguments, onlyFile } from './options.js';
import type { Terminal } from './terminal.js';

export interface MergedMap {
  hierarchy: Hierarchy;
  /** Only under --auto. */
  suggestion?: Suggestion;
}

/** `share` is how much of the command's progress bar this takes. */
export async function loadMap(given: Arguments, terminal: Terminal, share = 1): Promise<Dataset> {
  const options = loadOptionsOfFlags(given);
  let done = 0;
  return load(onlyFile(given), {
    ...options,
    onProgress({ stage, fraction }): void {
      // The load's own end is not the command's.
      if (fraction < 1) done = fraction;
      terminal.progress({ stage, fraction: share * done });
    },
  });
}

export async function mergeMap(given: Arguments, terminal: Terminal, share = 1): Promise<MergedMap> {
  const options = mergeOptionsOfFlags(given);
  const dataset = await loadMap(given, terminal, share);
  for (const { code, message } of dataset.warnings) terminal.warn(code, message);
  terminal.progress({ stage: 'merge', fraction: share * progressAt('merge', 0).fraction });
  const suggestion = 'auto' in given.flags ? suggested(dataset, options, terminal) : undefined;
  return { hierarchy: amalgamate(dataset, suggestion?.options ?? options), suggestion };
}

/** Only a streamed map keeps classes and colours, so only the choices that shape the areas are told. */
function suggested(dataset: Dataset, given: AmalgamateOptions, terminal: Terminal): Suggestion {
  const suggestion = suggest(dataset, given);
  for (const { topic, reason } of suggestion.choices) {
    if (['field', 'statistic', 'coverage', 'merge'].includes(topic)) terminal.tell(reason);
  }
  return suggestion;
}
