import { AmalgamapError, messageOf, throwIfAborted } from '../base/errors.js';
import { checkLimit } from '../base/limits.js';
import type { Task } from '../base/progress.js';
import { diskFor, diskPathOf, fetchBytes } from './fetch.js';
import { baseName, extensionOf, sidecarExtensions, withoutExtension } from './paths.js';
import { shownAddress } from './request.js';
import { fetchSidecar } from './sidecars.js';
import { sniff } from './sniff.js';
import { isData, isJsonText, isNamedData, itemsOf, type Source } from './source.js';

/** As given: not yet unzipped. */
export interface InputFile {
  name: string;
  bytes: Uint8Array;
}

export type Input = { files: InputFile[] } | { object: object };

const unnamed = 'The file';

/** Fetches or reads a source. The address of a .shp brings its sidecars. */
export async function gatherFiles(source: Source, task: Task): Promise<Input> {
  throwIfAborted(task.signal);
  if (typeof source === 'string' && isJsonText(source))
    return { files: [await readItem({ name: unnamed, data: source })] };
  if (isAddress(source)) return { files: await fetchWithSidecars(String(source), task) };
  if (typeof source !== 'object' || source === null) throw invalidSource();
  if (isData(source) || isNamedData(source)) return { files: [await readItem(source)] };
  const items = itemsOf(source);
  if (!items) return { object: source };
  if (items.length === 0) throw invalidSource();
  if (items.every((item) => (item as { type?: string } | null)?.type === 'Feature')) return { object: items };
  const files = items.map(async (item) => (isAddress(item) ? fetchFile(String(item), task) : readItem(item)));
  return { files: await Promise.all(files) };
}

function invalidSource(): AmalgamapError {
  return new AmalgamapError(
    'invalid-source',
    'The source must be a URL, a file, bytes, a list of files or of { name, data }, or a GeoJSON or TopoJSON object.',
  );
}

function isAddress(value: unknown): value is string | URL {
  return value instanceof URL || (typeof value === 'string' && value.trim() !== '');
}

/** The bytes of a file, a buffer or `{ name, data }`. */
export async function readItem(item: unknown): Promise<InputFile> {
  const data = isData(item) ? item : isNamedData(item) ? item.data : undefined;
  if (data === undefined) throw invalidSource();
  const name = (item as File).webkitRelativePath || (item as File).name || unnamed;
  if (typeof data === 'string') return { name, bytes: new TextEncoder().encode(data) };
  checkLimit('fileBytes', 'size' in data ? data.size : data.byteLength, name);
  try {
    if (ArrayBuffer.isView(data))
      return { name, bytes: new Uint8Array(data.buffer, data.byteOffset, data.byteLength) };
    return { name, bytes: new Uint8Array('size' in data ? await data.arrayBuffer() : data) };
  } catch (error) {
    throw new AmalgamapError(
      'fetch-failed',
      `${name} could not be read (${messageOf(error)}). If it is a folder, choose the files inside it.`,
      { cause: error },
    );
  }
}

async function fetchFile(address: string, task: Task): Promise<InputFile> {
  return { name: nameOf(address), bytes: await fetchBytes(address, task) };
}

function nameOf(address: string): string {
  if (/^(data|blob):/.test(address)) return unnamed;
  if (diskFor(address) && !/^file:/i.test(address)) return baseName(address);
  const name = baseName(address.replace(/[?#].*/s, '')) || shownAddress(address);
  try {
    return decodeURIComponent(name);
  } catch {
    return name;
  }
}

async function fetchWithSidecars(address: string, task: Task): Promise<InputFile[]> {
  const folder = await listFolder(address);
  if (folder) return Promise.all(folder.map((path) => fetchFile(path, task)));
  const file = await fetchFile(address, task);
  if (extensionOf(file.name) !== 'shp' || sniff(file.bytes) === 'html') return [file];
  const found = await Promise.all(
    sidecarExtensions.map(async (extension) => {
      const name = `${withoutExtension(file.name)}.${extension}`;
      const bytes = await fetchSidecar(address, name, extension, task);
      return bytes ? [{ name, bytes }] : [];
    }),
  );
  return [file, ...found.flat()];
}

/** The paths of the maps in a folder on disk, or nothing if the address is not a folder. */
async function listFolder(address: string): Promise<string[] | undefined> {
  try {
    const names = await diskFor(address)?.readdir(diskPathOf(address));
    const maps = names?.filter((name) =>
      /\.(shp|shx|dbf|prj|cpg|zip|gz|\w*json|gpkg|fgb|(geo)?parquet|km[lz])$/i.test(name),
    );
    return maps?.length ? maps.map((name) => `${diskPathOf(address)}/${name}`) : undefined;
  } catch {
    return undefined;
  }
}
