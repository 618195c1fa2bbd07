/** The steps that the commands share. */

import { progressAt } from '../base/progress.js';
import { type AmalgamateOptions, amalgamate, type Dataset, type Hierarchy, load, suggest } from '../core.js';
import { type Arguments, loadOptionsOf, mergeOptionsOf, onlyFile } from './options.js';
import type { Terminal } from './terminal.js';

export async function loadMap(given: Arguments, terminal: Terminal): Promise<Dataset> {
  const options = loadOptionsOf(given);
  let done = 0;
  return load(onlyFile(given), {
    ...options,
    onProgress({ stage, fraction }): void {
      // The load's own end is not the command's.
      if (fraction < 1) done = fraction;
      terminal.progress({ stage, fraction: done });
    },
  });
}

export async function mergeMap(given: Arguments, terminal: Terminal): Promise<Hierarchy> {
  const options = mergeOptionsOf(given);
  const dataset = await loadMap(given, terminal);
  for (const { code, message } of dataset.warnings) terminal.warn(code, message);
  terminal.progress(progressAt('merge', 0));
  return amalgamate(dataset, 'auto' in given.flags ? suggested(dataset, options, terminal) : options);
}

/** Classes and colours are neither saved nor exported, so only the choices that shape the areas are told. */
function suggested(dataset: Dataset, given: AmalgamateOptions, terminal: Terminal): AmalgamateOptions {
  const { options, choices } = suggest(dataset, given);
  for (const { topic, reason } of choices) {
    if (['field', 'statistic', 'coverage', 'merge'].includes(topic)) terminal.tell(reason);
  }
  return options;
}
