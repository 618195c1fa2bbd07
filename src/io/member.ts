import { AmalgamapError, messageOf } from '../base/errors.js';
import { checkLimit } from '../base/limits.js';
import type { Task } from '../base/progress.js';
import { ByteBuffer, collect, viewOf } from './bytes.js';
import { gunzip, slices } from './inflate.js';

/** A file, loose or in an archive. Nothing is inflated until it is read. */
export interface Member {
  name: string;
  /** The length that its archive states, which may be false. */
  size: number;
  /** How many bytes may be set aside for it before they are seen. */
  capacity: number;
  /** Present where it is not in an archive. */
  bytes?: Uint8Array;
  /** Each piece is good only until the next is asked for. */
  chunks(): AsyncIterable<Uint8Array> | Iterable<Uint8Array>;
}

/** A file this small is harmless however well it was compressed. */
const harmlessSize = 100_000_000;

export function plainMember(name: string, bytes: Uint8Array): Member {
  return { name, size: bytes.length, capacity: bytes.length, bytes, chunks: () => slices(bytes, 1 << 20) };
}

export function packedMember(
  name: string,
  size: number,
  packedSize: number,
  unpack: () => AsyncIterable<Uint8Array>,
): Member {
  return {
    name,
    size,
    // Maps seldom shrink by more than this, and a false size then costs little.
    capacity: Math.min(size, packedSize * 16, 1 << 30),
    async *chunks(): AsyncGenerator<Uint8Array> {
      let length = 0;
      try {
        for await (const chunk of unpack()) {
          length += chunk.length;
          checkUnpackedSize(name, length, packedSize);
          yield chunk;
        }
      } catch (error) {
        throw error instanceof AmalgamapError ? error : damagedArchive(name, messageOf(error));
      }
    },
  };
}

export function checkUnpackedSize(name: string, size: number, packedSize: number): void {
  checkLimit('fileBytes', size, `${name}, once unzipped,`);
  if (size > harmlessSize) checkLimit('compression', size / packedSize, name);
}

export function damagedArchive(name: string, reason: string): AmalgamapError {
  return new AmalgamapError(
    'damaged-archive',
    `${name} cannot be unpacked: the zip or gzip archive is damaged or truncated${reason && ` (${reason})`}. Download or zip it again.`,
  );
}

export function gzipMember(name: string, bytes: Uint8Array): Member {
  const size = bytes.length < 18 ? 0 : viewOf(bytes).getUint32(bytes.length - 4, true);
  return packedMember(name.replace(/\.gz$/i, ''), size, bytes.length, () => gunzip(bytes));
}

export async function bytesOf(
  member: Member,
  task: Task,
  limit: 'fileBytes' | 'jsonBytes' | 'xmlBytes' = 'fileBytes',
): Promise<Uint8Array> {
  const check = (length: number): void => {
    checkLimit(limit, length, member.name);
    task.report('read', 0);
  };
  check(member.bytes?.length ?? 0);
  return member.bytes ?? collect(member.chunks(), member.capacity, member.name, check);
}

/** The first `length` bytes, or all if there are fewer. */
export async function headOf(member: Member, length: number): Promise<Uint8Array> {
  const head = new ByteBuffer(length);
  for await (const chunk of member.chunks()) {
    head.append(chunk.subarray(0, length - head.length));
    if (head.length === length) break;
  }
  return head.bytes;
}
