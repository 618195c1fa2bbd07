/** The project file: a zip of the user's files as they were, and a manifest. docs/kept-formats.md specifies it. */
import { strFromU8, strToU8, unzipSync, type Zippable, zipSync } from 'fflate';
import { AmalgamapError } from '../../base/errors.js';
import { checkLimit } from '../../base/limits.js';
import { crc32 } from '../../formats/amap/checksum.js';

export interface Work {
  source: File[];
  tables: File[];
  /** The fragment of the explorer's address. */
  link: string;
}

interface Manifest {
  version: number;
  link: string;
  /** File i is the entry `source/i` or `tables/i`, with its extension. */
  source: Listed[];
  tables: Listed[];
}

/** The zip's own checksums are not read, so each file has one here. */
type Listed = { name: string; crc32: number };

export const PROJECT_EXTENSION = '.amalgamap';
export const MANIFEST = 'amalgamap-project.json';
const VERSION = 1;
/** Deflating these again would take long and save nothing. */
const PACKED = /\.(zip|gz|kmz|xlsx|ods|parquet)$/i;

/** Numbered, since a name may hold anything and may come twice. */
const entryOf = (group: string, index: number, name: string): string =>
  `${group}/${index}${/\.\w+$/.exec(name)?.[0] ?? ''}`;

export async function writeProject(work: Work): Promise<Uint8Array<ArrayBuffer>> {
  const manifest: Manifest = { version: VERSION, link: work.link, source: [], tables: [] };
  const entries: Zippable = {};
  for (const group of ['source', 'tables'] as const) {
    for (const [index, file] of work[group].entries()) {
      const [{ name }, bytes] = [file, await bytesOfFile(file)];
      entries[entryOf(group, index, name)] = [bytes, { level: PACKED.test(name) ? 0 : 1 }];
      manifest[group].push({ name, crc32: crc32(bytes) >>> 0 });
    }
  }
  // Last, so that the file's end tells what it is.
  entries[MANIFEST] = strToU8(JSON.stringify(manifest, null, 2));
  return zipSync(entries) as Uint8Array<ArrayBuffer>;
}

export async function readProject(file: File): Promise<Work> {
  const damaged = (): AmalgamapError =>
    new AmalgamapError(
      'damaged-file',
      'The project file is cut short or damaged. Copy or download it again.',
    );
  const entries = await unpack(file, damaged);
  let manifest: Manifest;
  try {
    manifest = JSON.parse(strFromU8(entries[MANIFEST]));
  } catch {
    throw damaged();
  }
  if (manifest?.version > VERSION) {
    const message = `The project is of version ${manifest.version}, and this release reads version ${VERSION}. Update amalgamap to open it.`;
    throw new AmalgamapError('newer-file', message);
  }
  const filesOf = (group: 'source' | 'tables'): File[] => {
    if (!Array.isArray(manifest[group])) throw damaged();
    return manifest[group].map((listed, index) => {
      const bytes = entries[entryOf(group, index, listed?.name)];
      if (!bytes || crc32(bytes) >>> 0 !== listed?.crc32) throw damaged();
      return new File([bytes], listed.name);
    });
  };
  if (typeof manifest?.link !== 'string' || !manifest.source?.length) throw damaged();
  return { source: filesOf('source'), tables: filesOf('tables'), link: manifest.link };
}

export async function unpack(
  file: File,
  damaged: () => Error,
): Promise<Record<string, Uint8Array<ArrayBuffer>>> {
  const bytes = await bytesOfFile(file);
  let total = 0;
  try {
    return unzipSync(bytes, {
      filter({ originalSize }) {
        total += originalSize;
        checkLimit('fileBytes', total, file.name);
        return true;
      },
    }) as Record<string, Uint8Array<ArrayBuffer>>;
  } catch (error) {
    throw error instanceof AmalgamapError ? error : damaged();
  }
}

/** A browser refuses to read a file that has changed since it was chosen. */
export async function bytesOfFile(file: File): Promise<Uint8Array<ArrayBuffer>> {
  try {
    return new Uint8Array(await file.arrayBuffer());
  } catch (cause) {
    const message = `${file.name} has been changed or moved since it was opened. Open it again.`;
    throw new AmalgamapError('fetch-failed', message, { cause });
  }
}
