/**
 * Classes are made from the whole map's areas at a level, most of which are on no page that has come. The census
 * lists their sizes and values without their outlines: first the roots, then the children of each merge from the
 * last down. So a level needs only the start of it, and a finer level only adds to that.
 */
import { check } from '../formats/amap/faults.js';
import { BitReader } from './bits.js';
import { readChannel, unbranched } from './channels.js';
import type { StreamFile } from './file.js';
import type { Span } from './head.js';
import type { OnBytes } from './ranges.js';

/** The nodes of one level, in the order of their numbers. */
export interface LevelList {
  values: Float64Array;
  areas: Float64Array;
  isRoot: Uint8Array;
}

const float = new Float64Array(1);
const floatBits = new BigInt64Array(float.buffer);

/** Floats of one sign are in the order of their bits. */
export function bitsOf(number: number): bigint {
  float[0] = number;
  return floatBits[0];
}

export class Census {
  /** The roots, then each merge's smaller and larger child. */
  private readonly ids: number[] = [];
  private readonly areas: number[] = [];
  private readonly areaOf = new Map<number, number>();
  private readonly counts: number[] = [];
  private readonly values = new Map<Span, Float64Array>();

  constructor(private readonly file: StreamFile) {}

  /** How many stretches a least area needs. 0 if the census does not go so far. */
  reach(minArea: number): number {
    return this.file.head.census.findIndex(({ floor }) => floor < minArea) + 1;
  }

  has(series: number, minArea: number): boolean {
    const reach = this.reach(minArea);
    const spans = this.file.head.series[series].census.slice(0, reach);
    return reach > 0 && this.counts.length >= reach && spans.every((span) => this.values.has(span));
  }

  async fetch(series: number, minArea: number, signal: AbortSignal, onBytes?: OnBytes): Promise<void> {
    const { head } = this.file;
    const [first, reach] = [this.counts.length, this.reach(minArea)];
    const trees = head.census.slice(first, reach).map(({ span }) => span);
    const { census } = head.series[series];
    const values = census.slice(0, reach).filter((span) => !this.values.has(span));
    const blocks = await this.file.blocks([...trees, ...values], signal, onBytes);
    for (const at of trees.keys()) if (first + at === this.counts.length) this.addStretch(blocks[at]);
    for (const [at, span] of values.entries()) {
      const reader = new BitReader(blocks[trees.length + at], 'values');
      this.values.set(span, readChannel(reader, unbranched(this.counts[census.indexOf(span)])));
    }
  }

  /** Call it only if `has` says so. */
  level(series: number, minArea: number): LevelList {
    const { ids, areas, counts } = this;
    const { head } = this.file;
    const values = new Float64Array(ids.length);
    let known = 0;
    for (const span of head.series[series].census.slice(0, this.reach(minArea))) {
      const stretch = this.values.get(span) as Float64Array;
      values.set(stretch, known);
      known += stretch.length;
    }
    let end = counts[0];
    while (end < known && areas[end] >= minArea) end += 2;
    const level = head.nodes - (end - counts[0]) / 2;
    const keys = new Float64Array(end)
      .map((_, row) => ids[row] * end + row)
      .filter((key) => key < level * end);
    const rows = keys.sort().map((key) => key % end);
    return {
      values: rows.map((row) => values[row]),
      areas: rows.map((row) => areas[row]),
      isRoot: new Uint8Array(rows.map((row) => +(row < counts[0]))),
    };
  }

  private addStretch(bytes: Uint8Array): void {
    const reader = new BitReader(bytes, 'merges');
    const count = reader.count();
    const [ids, areas] = [reader.integers(count), reader.floats(count)];
    if (this.counts.length === 0) {
      for (let at = 0; at < count; at++) this.add(ids[at], areas[at]);
      this.counts.push(count);
      return;
    }
    const [largeIds, corrections] = [reader.integers(count), reader.integers(count)];
    const top = this.file.head.nodes - 1 - (this.ids.length - this.counts[0]) / 2;
    for (let at = 0; at < count; at++) {
      const area = this.areaOf.get(top - at);
      check(area !== undefined, 'merges');
      floatBits[0] = bitsOf(area - areas[at]) + BigInt(corrections[at]);
      this.add(ids[at], areas[at]);
      this.add(largeIds[at], float[0]);
    }
    this.counts.push(2 * count);
  }

  private add(id: number, area: number): void {
    this.ids.push(id);
    this.areas.push(area);
    if (id >= this.file.head.parts) this.areaOf.set(id, area);
  }
}
