/** Output is written beside its place and then renamed, so a file is either whole or as it was before. */
import { randomUUID } from 'node:crypto';
import { constants, createWriteStream, rmSync, type Stats } from 'node:fs';
import { access, open, readdir, realpath, rename, rm, stat } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { AmalgamapError, messageOf } from '../base/errors.js';
import { diskPathOf } from '../io/fetch.js';
import { withSidecars } from './inputs.js';
import { type Arguments, onlyFile, usageError } from './options.js';

type Pieces = Iterable<Uint8Array | string>;

export const STANDARD_OUTPUT = '-';
/** A file with such a name would not hold what the name promises. */
const OTHER_FORMAT = /\.(shp|dbf|gpkg|kml|fgb|topojson|csv|xlsx|svg|png|zip|gz)$/i;
const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** Refuses a bad place for the output before any work is done. */
export async function outputPathOf(given: Arguments, example: string): Promise<string> {
  const inputs = [
    onlyFile(given),
    ...[given.flags, ...(given.laterJoins ?? [])].map((flags) => flags.join ?? ''),
  ];
  const path = given.flags.output;
  if (!path) throw usageError(`Say where to write, as in -o ${example}.`);
  if (path === STANDARD_OUTPUT) return path;
  const target = await statOf(path);
  if (target?.isDirectory() || /[/\\]$/.test(path)) {
    throw usageError(`${path} is a folder. Name a file, as in -o ${join(path, example)}.`);
  }
  for (const input of target ? (await Promise.all(inputs.map(filesOf))).flat() : []) {
    const source = await statOf(input);
    if (source && source.dev === target?.dev && source.ino === target.ino) {
      throw usageError(`${path} is one of the input files, and would be lost. Write to another name.`);
    }
  }
  if (OTHER_FORMAT.test(path)) {
    throw usageError(
      `${path} is named as a format that this command does not write. Name it like ${example}.`,
    );
  }
  await access(target ? path : dirname(path), constants.W_OK).catch((error) => {
    throw cannotWrite(path, error);
  });
  return path;
}

/** A folder is a source too, of the maps in it. */
async function filesOf(input: string): Promise<string[]> {
  const path = diskPathOf(input);
  const names = await readdir(path).catch(() => null);
  return (
    names?.filter((name) => !/\.amap$/i.test(name)).map((name) => join(path, name)) ?? withSidecars(path)
  );
}

function statOf(path: string): Promise<Stats | null> {
  return stat(path).catch(() => null);
}

export async function writeWhole(path: string, pieces: Pieces): Promise<void> {
  try {
    if (path === STANDARD_OUTPUT) return await pipeline(pieces, process.stdout, { end: false });
    const old = await statOf(path);
    // A pipe or a device must not be replaced by a file.
    if (old && !old.isFile()) return await pipeline(pieces, createWriteStream(path));
    await replaceFile(old ? await realpath(path) : path, pieces, old);
  } catch (error) {
    throw error instanceof Error && 'syscall' in error ? cannotWrite(path, error) : error;
  }
}

async function replaceFile(path: string, pieces: Pieces, old: Stats | null): Promise<void> {
  const draft = join(dirname(path), `.amalgamap-${randomUUID()}.tmp`);
  const abandon = (signal: NodeJS.Signals): void => {
    rmSync(draft, { force: true });
    process.kill(process.pid, signal);
  };
  for (const signal of SIGNALS) process.once(signal, abandon);
  try {
    const file = await open(draft, 'wx');
    try {
      if (old) await file.chmod(old.mode).catch(() => {}); // Some file systems have no modes.
      for (const piece of pieces) await file.appendFile(piece);
      await file.sync();
    } finally {
      await file.close();
    }
    await rename(draft, path);
  } finally {
    await rm(draft, { force: true });
    for (const signal of SIGNALS) process.off(signal, abandon);
  }
}

export function cannotWrite(path: string, cause: unknown): AmalgamapError {
  const reason = messageOf(cause).replace(/^\w+: |, \w+( '.*)?$/gs, '');
  return new AmalgamapError(
    'write-failed',
    `Could not write ${path} (${reason}). Check that its folder exists, may be written and has room.`,
    { cause },
  );
}
