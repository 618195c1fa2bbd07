/** The header and the table of sections. docs/amap-format.md gives the layout, which must never change. */
import { checkLimit } from '../../base/limits.js';
import { viewOf } from '../../io/bytes.js';
import { HEAD_CHECKSUM_AT, HEAD_END_AT, wholeSpanOf } from '../../io/streamed.js';
import { crc32 } from './checksum.js';
import { check, damaged, tooNew } from './faults.js';

export type Sections = Map<string, Uint8Array>;

/** As in PNG, the first byte and the line ending show whether the file was handled as text. */
const MAGIC = '\x89AMAP\r\n\x1a';
const [VERSION, STREAMED_VERSION] = [1, 2];
const [VERSION_AT, CHECKSUM_AT, LENGTH_AT, COUNT_AT, TABLE_AT] = [8, 12, 16, 20, 24];
const ENTRY_LENGTH = 16;
const MAX_SECTIONS = 65_536;
const REQUIRED = ['META', 'RING', 'ARCS', 'RANK', 'AREA', 'TREE', 'COLS'];
/** Those that a reader must understand if they are there. */
const KNOWN = [...REQUIRED, 'NEED'];

export function packSections(sections: Sections): Uint8Array<ArrayBuffer> {
  const tableEnd = TABLE_AT + ENTRY_LENGTH * sections.size;
  const length = [...sections.values()].reduce((sum, section) => sum + section.length, tableEnd);
  checkLimit('fileBytes', length, 'The saved map');
  const bytes = new Uint8Array(length);
  const view = viewOf(bytes);
  const putText = (text: string, at: number): void =>
    bytes.set(
      Array.from(text, (letter) => letter.charCodeAt(0)),
      at,
    );
  putText(MAGIC, 0);
  view.setUint32(VERSION_AT, VERSION, true);
  view.setUint32(LENGTH_AT, length, true);
  view.setUint32(COUNT_AT, sections.size, true);
  let entry = TABLE_AT;
  let offset = tableEnd;
  for (const [tag, section] of sections) {
    putText(tag, entry);
    view.setUint32(entry + 4, offset, true);
    view.setUint32(entry + 8, section.length, true);
    view.setUint32(entry + 12, crc32(section), true);
    bytes.set(section, offset);
    entry += ENTRY_LENGTH;
    offset += section.length;
  }
  view.setUint32(CHECKSUM_AT, crc32(bytes.subarray(LENGTH_AT, tableEnd)), true);
  return bytes;
}

export function checkStreamedHead(bytes: Uint8Array): void {
  const view = viewOf(bytes);
  const head = bytes.subarray(HEAD_END_AT, view.getUint32(HEAD_END_AT, true));
  if (crc32(head) !== view.getUint32(HEAD_CHECKSUM_AT, true))
    throw damaged('its header is cut short or fails its checksum');
}

/** Every byte of the file is checked, or of the whole map that a streamed file holds. The sections are views of it. */
export function unpackSections(file: Uint8Array): Sections {
  const whole = wholeSpanOf(file);
  if (whole) checkStreamedHead(file);
  const bytes = whole ? file.subarray(...whole) : file;
  const view = viewOf(bytes);
  const numberAt = (at: number): number => view.getUint32(at, true);
  if (bytes.length < TABLE_AT) throw damaged(`it is cut short, at ${bytes.length} bytes`);
  if (textAt(bytes, 0, MAGIC.length) !== MAGIC)
    throw damaged('it was copied or served as text, not as binary');
  if (numberAt(VERSION_AT) > STREAMED_VERSION)
    throw tooNew(`is in version ${numberAt(VERSION_AT)} of the format`);

  const tableEnd = TABLE_AT + ENTRY_LENGTH * numberAt(COUNT_AT);
  const length = numberAt(LENGTH_AT);
  const isCut = bytes.length < tableEnd && tableEnd <= length;
  const isSound = numberAt(VERSION_AT) === VERSION && numberAt(COUNT_AT) <= MAX_SECTIONS;
  if (!isSound || !(isCut || crc32(bytes.subarray(LENGTH_AT, tableEnd)) === numberAt(CHECKSUM_AT))) {
    throw damaged('its header fails its checksum');
  }
  if (bytes.length !== length) {
    throw damaged(
      `it is ${bytes.length < length ? 'cut short' : 'too long'}, with ${bytes.length} bytes in place of ${length}`,
    );
  }

  const sections: Sections = new Map();
  let offset = tableEnd;
  check(tableEnd <= length, 'sections');
  for (let entry = TABLE_AT; entry < tableEnd; entry += ENTRY_LENGTH) {
    const tag = textAt(bytes, entry, 4);
    check(/^[a-z]\w{3}$/i.test(tag) && !sections.has(tag) && numberAt(entry + 4) === offset, 'sections');
    const section = bytes.subarray(offset, offset + numberAt(entry + 8));
    if (crc32(section) !== numberAt(entry + 12)) throw damaged(`its section ${tag} fails its checksum`);
    if (tag < 'a' && !KNOWN.includes(tag)) throw tooNew(`has the section ${tag}`);
    sections.set(tag, section);
    offset += numberAt(entry + 8);
  }
  check(offset === length && REQUIRED.every((tag) => sections.has(tag)), 'sections');
  return sections;
}

function textAt(bytes: Uint8Array, at: number, length: number): string {
  return String.fromCharCode(...bytes.subarray(at, at + length));
}
