import { AmalgamapError, messageOf } from '../errors.js';
import { checkLimit } from '../limits.js';
import type { Task } from '../progress.js';
import { ByteBuffer, collect, viewOf } from './bytes.js';
import { decompress } from './inflate.js';
import { sniffLength } from './sniff.js';

/** A file, loose or in an archive. Nothing is inflated until it is read. */
export interface Member {
  name: string;
  /** The length that its archive states, which may be false. */
  size: number;
  /** How many bytes may be set aside for it before they are seen. */
  capacity: number;
  /** Present where it is not compressed. */
  bytes?: Uint8Array;
  chunks(): AsyncIterable<Uint8Array>;
}

const plainChunk = 1 << 20;

export function plainMember(name: string, bytes: Uint8Array): Member {
  return {
    name,
    size: bytes.length,
    capacity: bytes.length,
    bytes,
    async *chunks(): AsyncGenerator<Uint8Array> {
      for (let at = 0; at < bytes.length; at += plainChunk) yield bytes.subarray(at, at + plainChunk);
    },
  };
}

/** `unpack` must fail where its output does not match the stated size and checksum. */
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
      try {
        yield* unpack();
      } catch (error) {
        throw error instanceof AmalgamapError ? error : damagedArchive(name, messageOf(error));
      }
    },
  };
}

export function damagedArchive(name: string, reason: string): AmalgamapError {
  return new AmalgamapError(
    'damaged-archive',
    `${name} cannot be unpacked: the archive is damaged or truncated${reason && ` (${reason})`}. Download or zip it again.`,
  );
}

export function gzipMember(name: string, bytes: Uint8Array): Member {
  const size = bytes.length < 18 ? 0 : viewOf(bytes).getUint32(bytes.length - 4, true);
  return packedMember(name.replace(/\.gz$/i, ''), size, bytes.length, () => decompress(bytes, 'gzip'));
}

export async function bytesOf(
  member: Member,
  task: Task,
  check?: (length: number) => void,
): Promise<Uint8Array> {
  if (member.bytes) return member.bytes;
  return collect(member.chunks(), member.capacity, member.name, (length) => {
    check?.(length);
    task.report('read', 0);
  });
}

/** Enough of the start to tell the format. */
export async function headOf(member: Member): Promise<Uint8Array> {
  const head = new ByteBuffer(sniffLength);
  for await (const chunk of member.chunks()) {
    head.append(chunk.subarray(0, sniffLength - head.length));
    if (head.length === sniffLength) break;
  }
  return head.bytes;
}

export function checkJsonSize(member: Member, length: number): void {
  checkLimit('jsonBytes', length, member.name);
}
