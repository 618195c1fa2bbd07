import { counted } from '../base/wording.js';
import { save } from '../core.js';
import { type Command, JOINING, MERGING, READING, usageError } from './options.js';
import { outputPathOf, STANDARD_OUTPUT, writeWhole } from './output.js';
import { mergeMap } from './prepare.js';

export const build: Command = {
  usage: 'build FILE -o OUT.amap',
  summary: 'save the prepared map, which then opens at once',
  groups: [
    {
      title: 'Output',
      flags: { output: { short: 'o', takes: 'OUT', help: 'the file to write; - for standard output' } },
    },
    MERGING,
    JOINING,
    READING,
  ],
  async run(given, terminal): Promise<void> {
    const path = await outputPathOf(given, 'map.amap');
    if (path === STANDARD_OUTPUT && process.stdout.isTTY) {
      throw usageError(
        'A saved map is binary, and is not written to a terminal. Redirect it, or name a file.',
      );
    }
    const hierarchy = await mergeMap(given, terminal);
    terminal.progress({ stage: 'write', fraction: 0.97 });
    const bytes = await save(hierarchy);
    await writeWhole(path, [bytes]);
    const size =
      bytes.length < 1e6 ? `${Math.ceil(bytes.length / 1e3)} kB` : `${(bytes.length / 1e6).toFixed(1)} MB`;
    if (path !== STANDARD_OUTPUT)
      terminal.tell(`Wrote ${path}: ${counted(hierarchy.dataset.featureCount, 'feature')}, ${size}.`);
  },
};
