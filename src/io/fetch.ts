import { AmalgamapError, messageOf, throwIfAborted } from '../base/errors.js';
import { checkLimit } from '../base/limits.js';
import type { Task } from '../base/progress.js';
import { collect, reusedChunksOf } from './bytes.js';

type FileSystem = typeof import('node:fs/promises');

/** The most that is set aside on the word of a Content-Length header. */
const trustedLength = 1 << 28;

/** Node's file system where `location` is on disk. It is not imported, so bundlers never look for it. */
export function diskFor(location: string): FileSystem | undefined {
  if (/^(?!file:)([a-z][a-z\d+.-]+:\/\/|data:|blob:)/i.test(location)) return undefined;
  return globalThis.process?.getBuiltinModule?.('node:fs/promises');
}

export function pathOf(location: string): string {
  return /^file:/i.test(location) ? process.getBuiltinModule('node:url').fileURLToPath(location) : location;
}

/** An address for messages: a query may hold a secret, and a data URL may be huge. */
export function shownAddress(location: string): string {
  return location.startsWith('data:')
    ? 'the data URL'
    : location
        .replace(/\?.*/s, '')
        .replace(/\/\/[^/]*@/, '//')
        .slice(0, 300);
}

/** The bytes at a URL, or in Node at a path. */
export async function fetchBytes(location: string | URL, task: Task): Promise<Uint8Array> {
  const address = String(location);
  const disk = diskFor(address);
  throwIfAborted(task.signal);
  try {
    return await (disk ? readFromDisk(disk, address, task) : download(address, task));
  } catch (error) {
    throwIfAborted(task.signal);
    if (error instanceof AmalgamapError) throw error;
    const shown = shownAddress(address);
    if (disk && /^ENO(ENT|TDIR)$/.test((error as { code?: string }).code ?? '')) {
      throw new AmalgamapError('not-found', `There is no file at ${shown}. Check the path.`, {
        cause: error,
      });
    }
    const advice = disk
      ? 'Check that it is a file that you may read.'
      : 'Check the address and the connection. A server on another origin must allow the request (CORS).';
    throw new AmalgamapError('fetch-failed', `Could not read ${shown} (${messageOf(error)}). ${advice}`, {
      cause: error,
    });
  }
}

async function readFromDisk(disk: FileSystem, address: string, task: Task): Promise<Uint8Array> {
  const path = pathOf(address);
  checkLimit('fileBytes', (await disk.stat(path)).size, path);
  const { buffer, byteOffset, length } = await disk.readFile(path, { signal: task.signal });
  task.report('download', 1);
  return new Uint8Array(buffer, byteOffset, length);
}

async function download(address: string, task: Task): Promise<Uint8Array> {
  const shown = shownAddress(address);
  const response = await fetch(address, { signal: task.signal });
  const length = Math.max(0, Math.floor(Number(response.headers.get('content-length')))) || 0;
  try {
    if (!response.ok) {
      const message = `The server answered ${`${response.status} ${response.statusText}`.trim()} for ${shown}.`;
      if (response.status === 404 || response.status === 410) {
        throw new AmalgamapError('not-found', `${message} Check the address.`);
      }
      throw new AmalgamapError(
        'fetch-failed',
        `${message} Check that the file is public, or try again later.`,
      );
    }
    checkLimit('fileBytes', length, shown);
  } catch (error) {
    response.body?.cancel().catch(() => {});
    throw error;
  }
  if (!response.body) return new Uint8Array(0);
  // The length counts compressed bytes where the server compresses, so it is only a hint.
  return collect(reusedChunksOf(response.body), Math.min(length, trustedLength), shown, (received) =>
    task.report('download', length ? Math.min(1, received / length) : received / (received + 2e7)),
  );
}
