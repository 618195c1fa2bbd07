/** Lists a zip from its central directory. fflate's own reader would inflate each member whole. */

import { AmalgamapError } from '../base/errors.js';
import { checkLimit } from '../base/limits.js';
import { viewOf } from './bytes.js';
import { decoderFor } from './encoding.js';
import { unzip } from './inflate.js';
import { checkUnpackedSize, damagedArchive, type Member, packedMember } from './member.js';

interface ZipEntry {
  name: string;
  encrypted: boolean;
  method: number;
  crc: number;
  size: number;
  packedSize: number;
  offset: number;
}

const signatures = { end: 0x06054b50, locator64: 0x07064b50, entry: 0x02014b50, local: 0x04034b50 };
const seeZip64 = 0xffffffff;
const stored = 0;
const deflated = 8;

export function zipMembers(name: string, bytes: Uint8Array): Member[] {
  try {
    return readDirectory(name, bytes).map((entry) => toMember(entry, name, bytes));
  } catch (error) {
    throw error instanceof RangeError ? damagedArchive(name, 'its list of files points outside it') : error;
  }
}

function readDirectory(name: string, bytes: Uint8Array): ZipEntry[] {
  const view = viewOf(bytes);
  const uint16 = (at: number): number => view.getUint16(at, true);
  const uint32 = (at: number): number => view.getUint32(at, true);
  const uint64 = (at: number): number => uint32(at) + uint32(at + 4) * 2 ** 32;

  // The end record may be followed by a comment of up to 64 KB.
  const earliest = Math.max(0, bytes.length - 22 - 0xffff);
  let end = bytes.length - 22;
  while (end >= earliest && uint32(end) !== signatures.end) end--;
  if (end < earliest) throw damagedArchive(name, 'its end is missing');
  const end64 = end >= 20 && uint32(end - 20) === signatures.locator64 ? uint64(end - 12) : 0;
  const count = end64 ? uint64(end64 + 32) : uint16(end + 10);
  let at = end64 ? uint64(end64 + 48) : uint32(end + 16);
  checkLimit('archiveFiles', count, name);

  const entries: ZipEntry[] = [];
  while (entries.length < count) {
    if (uint32(at) !== signatures.entry) throw damagedArchive(name, 'its list of files is broken');
    const extraStart = at + 46 + uint16(at + 28);
    const extraEnd = extraStart + uint16(at + 30);
    const entry: ZipEntry = {
      name: decodeName(bytes.subarray(at + 46, extraStart)),
      encrypted: (uint16(at + 8) & 1) === 1,
      method: uint16(at + 10),
      crc: uint32(at + 16),
      packedSize: uint32(at + 20),
      size: uint32(at + 24),
      offset: uint32(at + 42),
    };
    for (let extra = extraStart; extra + 4 <= extraEnd; extra += 4 + uint16(extra + 2)) {
      if (uint16(extra) !== 1) continue;
      const wide = (['size', 'packedSize', 'offset'] as const).filter((key) => entry[key] === seeZip64);
      for (const [i, key] of wide.entries()) entry[key] = uint64(extra + 4 + 8 * i);
    }
    entries.push(entry);
    at = extraEnd + uint16(at + 32);
  }
  return entries;
}

function decodeName(bytes: Uint8Array): string {
  const name = new TextDecoder().decode(bytes);
  return (name.includes('\ufffd') ? (decoderFor('437')?.decode(bytes) ?? name) : name).replaceAll('\\', '/');
}

function toMember(entry: ZipEntry, archive: string, bytes: Uint8Array): Member {
  const { name, offset, size, packedSize } = entry;
  const view = viewOf(bytes);
  const start = offset + 30 + view.getUint16(offset + 26, true) + view.getUint16(offset + 28, true);
  const packed = bytes.subarray(start, start + packedSize);
  return packedMember(name, size, packed.length, () => {
    if (entry.encrypted || (entry.method !== stored && entry.method !== deflated)) {
      const cause = entry.encrypted
        ? 'is protected by a password'
        : `uses zip compression method ${entry.method}`;
      throw new AmalgamapError(
        'unsupported-archive',
        `${archive} ${cause}. Unpack it and open the files inside.`,
      );
    }
    checkUnpackedSize(name, size, packed.length);
    if (view.getUint32(offset, true) !== signatures.local || packed.length < packedSize)
      throw new Error('it is not where the list says');
    return unzip(packed, entry.method === deflated, entry.crc, size);
  });
}
