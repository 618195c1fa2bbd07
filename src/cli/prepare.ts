/** The steps that the commands share. */

import { progressAt } from '../base/progress.js';
import { amalgamate, type Dataset, type Hierarchy, load } from '../core.js';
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
  return amalgamate(dataset, options);
}
