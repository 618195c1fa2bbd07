/**
 * Finds pages by place, in two steps: a band's index lists its groups of pages, and each group has a directory
 * that lists its pages. Both give boxes and lengths, from which the offsets follow.
 */
import type { Box } from '../base/box.js';
import { check } from '../formats/amap/faults.js';
import { BitReader, BitWriter } from './bits.js';
import type { Band, Span } from './head.js';

/** How many steps lie across the map's box in an index, and across a group's box in a directory. */
const [INDEX_STEPS, DIRECTORY_STEPS] = [2 ** 20, 255];
/** The first two layers alternate, page by page, since a view nearly always wants both. */
const ALTERNATING = 2;

export interface GroupEntry {
  box: Box;
  directory: Span;
  /** Where its first block starts. */
  pages: number;
}

export interface PageEntry {
  box: Box;
  /** One for each layer. */
  blocks: Span[];
}

/** The order of a group's blocks in the file. */
export function blockOrder(pageCount: number, layerCount: number): [page: number, layer: number][] {
  const order: [number, number][] = [];
  for (let page = 0; page < pageCount; page++)
    for (let layer = 0; layer < ALTERNATING; layer++) order.push([page, layer]);
  for (let layer = ALTERNATING; layer < layerCount; layer++)
    for (let page = 0; page < pageCount; page++) order.push([page, layer]);
  return order;
}

export function writeIndex(
  groups: { box: Box; directoryLength: number; pagesLength: number }[],
  mapBox: Box,
): Uint8Array {
  const boxes = groups.map(({ box }) => box);
  return writeBoxes(boxes, mapBox, INDEX_STEPS)
    .integers(Int32Array.from(groups, ({ directoryLength }) => directoryLength))
    .integers(Int32Array.from(groups, ({ pagesLength }) => pagesLength)).bytes;
}

export function readIndex(bytes: Uint8Array, band: Band, mapBox: Box): GroupEntry[] {
  const reader = new BitReader(bytes, 'directories');
  const boxes = readBoxes(reader, mapBox, INDEX_STEPS);
  const [directoryLengths, pagesLengths] = [0, 1].map(() => readLengths(reader, boxes.length));
  reader.end();
  let { directories, pages } = band;
  return boxes.map((box, group) => {
    const entry: GroupEntry = { box, directory: [directories, directoryLengths[group]], pages };
    directories += directoryLengths[group];
    pages += pagesLengths[group];
    return entry;
  });
}

/** A group's box as its index will give it back. Its directory counts from that. */
export function indexedBox(box: Box, mapBox: Box): Box {
  return fromSteps(toSteps(box, mapBox, INDEX_STEPS), mapBox, INDEX_STEPS);
}

export function writeDirectory(pages: { box: Box; lengths: number[] }[], groupBox: Box): Uint8Array {
  const boxes = pages.map(({ box }) => box);
  const writer = writeBoxes(boxes, groupBox, DIRECTORY_STEPS);
  for (const layer of pages[0].lengths.keys())
    writer.integers(Int32Array.from(pages, ({ lengths }) => lengths[layer]));
  return writer.bytes;
}

export function readDirectory(bytes: Uint8Array, group: GroupEntry, layerCount: number): PageEntry[] {
  const reader = new BitReader(bytes, 'directories');
  const pages = readBoxes(reader, group.box, DIRECTORY_STEPS).map((box): PageEntry => ({ box, blocks: [] }));
  const lengths = Array.from({ length: layerCount }, () => readLengths(reader, pages.length));
  reader.end();
  let offset = group.pages;
  for (const [page, layer] of blockOrder(pages.length, layerCount)) {
    pages[page].blocks[layer] = [offset, lengths[layer][page]];
    offset += lengths[layer][page];
  }
  return pages;
}

function readLengths(reader: BitReader, count: number): Int32Array {
  const lengths = reader.integers(count);
  check(
    lengths.every((length) => length > 0),
    'directories',
  );
  return lengths;
}

function writeBoxes(boxes: Box[], frame: Box, steps: number): BitWriter {
  const placed = boxes.map((box) => toSteps(box, frame, steps));
  const writer = new BitWriter().count(boxes.length);
  for (let side = 0; side < 4; side++)
    writer.integers(Int32Array.from(placed, (box) => box[side] - (side < 2 ? 0 : box[side - 2])));
  return writer;
}

function readBoxes(reader: BitReader, frame: Box, steps: number): Box[] {
  const count = reader.count();
  const [left, bottom, width, height] = [0, 1, 2, 3].map(() => reader.integers(count));
  return Array.from(left, (x, at) =>
    fromSteps([x, bottom[at], x + width[at], bottom[at] + height[at]], frame, steps),
  );
}

function stepOf(frame: Box, side: number, steps: number): number {
  return (frame[2 + (side & 1)] - frame[side & 1] || 1) / steps;
}

/** Rounds outwards. */
function toSteps(box: Box, frame: Box, steps: number): Box {
  return box.map((edge, side) =>
    (side < 2 ? Math.floor : Math.ceil)((edge - frame[side & 1]) / stepOf(frame, side, steps)),
  ) as Box;
}

function fromSteps(box: Box, frame: Box, steps: number): Box {
  return box.map((edge, side) => frame[side & 1] + edge * stepOf(frame, side, steps)) as Box;
}
