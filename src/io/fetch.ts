import { AmalgamapError, messageOf, throwIfAborted } from '../base/errors.js';
import { checkLimit } from '../base/limits.js';
import type { Task } from '../base/progress.js';
import { ByteBuffer, collect, reusedChunksOf } from './bytes.js';
import { send, shownAddress, unreachable } from './request.js';
import { HEADER_LENGTH, isUndecided, notStreamed, wholeSpanOf } from './streamed.js';

type FileSystem = typeof import('node:fs/promises');

/** The most that is set aside on the word of a Content-Length header. */
const trustedLength = 1 << 28;

/** Node's file system where `location` is on disk. It is not imported, so bundlers never look for it. */
export function diskFor(location: string): FileSystem | undefined {
  if (/^(?!file:)([a-z][a-z\d+.-]+:\/\/|data:|blob:)/i.test(location)) return undefined;
  return globalThis.process?.getBuiltinModule?.('node:fs/promises');
}

export function diskPathOf(location: string): string {
  return /^file:/i.test(location) ? process.getBuiltinModule('node:url').fileURLToPath(location) : location;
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
    if (!disk) throw unreachable(address, error);
    const shown = shownAddress(address);
    // The system's own error quotes the whole path, which may be a mistyped address with a secret in it.
    const { code = messageOf(error) } = error as { code?: string };
    if (/^ENO(ENT|TDIR)$/.test(code))
      throw new AmalgamapError('not-found', `There is no file at ${shown}. Check the path.`);
    throw new AmalgamapError(
      'fetch-failed',
      `Could not read ${shown} (${code}). Check that it is a file that you may read.`,
    );
  }
}

async function readFromDisk(disk: FileSystem, address: string, task: Task): Promise<Uint8Array> {
  const path = diskPathOf(address);
  const { size } = await disk.stat(path);
  // A pipe has no size, and can be read only once.
  const end = size > 0 && wholeSpanOf(await readStart(disk, path, HEADER_LENGTH))?.[1];
  checkLimit('fileBytes', Math.min(size, end || size), path);
  const { buffer, byteOffset, length } = end
    ? await readStart(disk, path, Math.min(size, end))
    : await disk.readFile(path, { signal: task.signal });
  task.report('download', 1);
  return new Uint8Array(buffer, byteOffset, length);
}

async function readStart(disk: FileSystem, path: string, length: number): Promise<Uint8Array> {
  const file = await disk.open(path);
  const { buffer, bytesRead } = await file
    .read(new Uint8Array(length), 0, length)
    .finally(() => file.close());
  return buffer.subarray(0, bytesRead);
}

/** For a response that is not `ok`. The error has its `status`. */
export function statusError(address: string, { status, statusText }: Response): AmalgamapError {
  const isAbsent = status === 404 || status === 410;
  const advice = isAbsent
    ? 'Check the address.'
    : status === 401 || status === 403
      ? 'Check that the file is there and is public, or send credentials (the request option).'
      : 'Check that the file is public, or try again later.';
  const message = `The server answered ${`${status} ${statusText}`.trim()} for ${shownAddress(address)}. ${advice}`;
  return Object.assign(new AmalgamapError(isAbsent ? 'not-found' : 'fetch-failed', message), { status });
}

/** Of a streamed map it takes no more than the whole map, which comes first. */
async function download(address: string, task: Task): Promise<Uint8Array> {
  const shown = shownAddress(address);
  const response = await send(address, task.request, { signal: task.signal });
  if (!response.ok) {
    response.body?.cancel().catch(() => {});
    throw statusError(address, response);
  }
  if (!response.body) return new Uint8Array(0);
  const chunks = reusedChunksOf(response.body);
  try {
    const start = new ByteBuffer(0);
    for (let next: IteratorResult<Uint8Array>; isUndecided(start.bytes); start.append(next.value)) {
      next = await chunks.next();
      if (next.done) break;
    }
    const end = wholeSpanOf(start.bytes)?.[1];
    if (end && task.request?.canStream) throw notStreamed(shown);
    // The length counts compressed bytes where the server compresses, so it is only a hint.
    const length = end ?? (Math.max(0, Math.floor(Number(response.headers.get('content-length')))) || 0);
    checkLimit('fileBytes', length, shown);
    return await collect(
      upTo(end ?? Infinity, start.bytes, chunks),
      Math.min(length, trustedLength),
      shown,
      (received) =>
        task.report('download', length ? Math.min(1, received / length) : received / (received + 2e7)),
    );
  } finally {
    await chunks.return(undefined);
  }
}

async function* upTo(
  end: number,
  start: Uint8Array,
  rest: AsyncIterable<Uint8Array>,
): AsyncGenerator<Uint8Array> {
  let left = end - start.length;
  yield start;
  if (left <= 0) return;
  for await (const chunk of rest) {
    yield chunk.subarray(0, left);
    left -= chunk.length;
    if (left <= 0) return;
  }
}
