import { onDemand } from '../base/on-demand.js';
import { counted, fileSize } from '../base/wording.js';
import { save, type ValueOptions } from '../core.js';
import {
  type Arguments,
  type Command,
  type FlagGroup,
  JOINING,
  MERGING,
  READING,
  usageError,
} from './options.js';
import { outputPathOf, STANDARD_OUTPUT, writeWhole } from './output.js';
import { type MergedMap, mergeMap } from './prepare.js';
import type { Terminal } from './terminal.js';

const STREAMING: FlagGroup = {
  title: 'Streaming',
  flags: {
    stream: { help: 'write a map that is fetched in pieces, by range requests' },
    fields: { takes: 'FIELD,...', help: 'the fields to build in as values (default: all)' },
    also: { takes: 'JSON', help: 'a list of more values to build in' },
    label: { takes: 'FIELD', help: 'the field that names a feature (default: guessed)' },
    regions: { takes: 'FIELD', help: 'the field whose regions are built in' },
    'region-label': { takes: 'FIELD', help: 'the field that names those regions (default: guessed)' },
  },
};

/** For a streamed map, reading and merging are about this share of the work. */
const PREPARING = 0.3;

export const build: Command = {
  usage: 'build FILE -o OUT.amap',
  summary: 'save the prepared map, which then opens at once',
  groups: [
    {
      title: 'Output',
      flags: { output: { short: 'o', takes: 'OUT', help: 'the file to write; - for standard output' } },
    },
    STREAMING,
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
    const stray = Object.keys(STREAMING.flags).find((name) => name in given.flags);
    if (stray && stray !== 'stream') throw usageError(`--${stray} needs --stream.`);
    const { hierarchy, pieces } = await ('stream' in given.flags ? buildStreamed : buildWhole)(
      given,
      terminal,
    );
    await writeWhole(path, pieces);
    const bytes = pieces.reduce((sum, { length }) => sum + length, 0);
    if (path !== STANDARD_OUTPUT)
      terminal.tell(
        `Wrote ${path}: ${counted(hierarchy.dataset.featureCount, 'feature')}, ${fileSize(bytes)}.`,
      );
  },
};

type BuiltMap = Pick<MergedMap, 'hierarchy'> & { pieces: Uint8Array[] };

async function buildWhole(given: Arguments, terminal: Terminal): Promise<BuiltMap> {
  const { hierarchy } = await mergeMap(given, terminal);
  terminal.progress({ stage: 'write', fraction: 0.97 });
  return { hierarchy, pieces: [await save(hierarchy)] };
}

async function buildStreamed(given: Arguments, terminal: Terminal): Promise<BuiltMap> {
  const { fields, label, regions, 'region-label': regionLabel } = given.flags;
  if (regionLabel && !regions) throw usageError('--region-label needs --regions.');
  const also = valuesOf(given.flags.also);
  const { hierarchy, suggestion } = await mergeMap(given, terminal, PREPARING);
  const onProgress = (share: number): void =>
    terminal.progress({ stage: 'write', fraction: PREPARING + (0.99 - PREPARING) * share });
  onProgress(0);
  const { writeStreamed } = await onDemand(import('../stream-writer/write.js'), 'writes streamed maps');
  const options = { fields: fields?.split(','), also, label, regions, regionLabel, suggestion, onProgress };
  return { hierarchy, pieces: await writeStreamed(hierarchy, options) };
}

function valuesOf(json = '[]'): (string | ValueOptions)[] {
  try {
    const values = JSON.parse(json);
    if (Array.isArray(values) && values.every(Boolean)) return values;
  } catch {
    // The message below says what is wanted.
  }
  throw usageError(`--also takes a list of values in JSON, as in '[{"field":"deaths","per":"people"}]'.`);
}
