/** The blocks of a streamed map that have no place: an area's members, the features' values, and classes. */
import { isPlain } from '../base/plain.js';
import type { Scheme } from '../classify/types.js';
import { check } from '../formats/amap/faults.js';
import type { Suggestion } from '../suggest/types.js';
import { BitReader } from './bits.js';
import { readChannel, unbranched } from './channels.js';
import type { StreamFile } from './file.js';
import type { Span } from './head.js';

/** How many numbers a block of the members' tables holds. */
export const ROWS_A_BLOCK = 2048;

/** The classes for the least areas up to `ceiling`, and over the last preset's. Null is no limit. */
export interface Preset {
  ceiling: number | null;
  scheme: Scheme;
}

/** The features' own values, and their areas. Those of equal value have their joint area in the first's place. */
export interface ValueTally {
  values: Float64Array;
  areas: Float64Array;
}

export function readPresets(bytes: Uint8Array): Preset[] {
  const presets = new BitReader(bytes, 'classes').json() as Preset[];
  const isSound = ({ scheme }: Preset): boolean =>
    Array.isArray(scheme?.breaks) && Array.isArray(scheme.counts);
  check(Array.isArray(presets) && presets.length > 0 && presets.every(isSound), 'classes');
  return presets;
}

export function readSuggestion(bytes: Uint8Array): Suggestion {
  const suggestion = new BitReader(bytes, 'settings').json() as Suggestion;
  check(isPlain(suggestion?.options) && Array.isArray(suggestion.choices), 'settings');
  return { ...suggestion, reasons: suggestion.choices.map(({ reason }) => reason) };
}

export function readTexts(bytes: Uint8Array): string[] {
  const texts = new BitReader(bytes, 'columns').json();
  check(Array.isArray(texts) && texts.every((text) => typeof text === 'string'), 'columns');
  return texts;
}

export function readTally(bytes: Uint8Array, featureCount: number): ValueTally {
  const reader = new BitReader(bytes, 'values');
  const count = reader.count();
  const starts = reader.starts(count, 1);
  const distinct = readChannel(reader, unbranched(count));
  const jointAreas = reader.floats(count);
  check(starts[count] === featureCount, 'values');
  const tally = { values: new Float64Array(featureCount), areas: new Float64Array(featureCount) };
  for (let at = 0; at < count; at++) {
    tally.values.fill(distinct[at], starts[at], starts[at + 1]);
    tally.areas[starts[at]] = jointAreas[at];
  }
  return tally;
}

/** Finds the features of any node. The parts have places in an order in which those of a node stand together. */
export class MemberTables {
  private readonly tables = new Map<Span, Span[]>();

  constructor(private readonly file: StreamFile) {}

  /** Ascending. */
  async featuresOf(id: number, signal: AbortSignal): Promise<number[]> {
    const { places, features } = this.file.head.members;
    const [start, size] = await this.rows(places, 2 * id, 2 * id + 2, signal);
    const found = (await this.rows(features, start, start + size, signal)).sort();
    return Array.from(found.filter((feature, at) => feature !== found[at - 1]));
  }

  private async rows(table: Span, start: number, end: number, signal: AbortSignal): Promise<Int32Array> {
    const first = Math.floor(start / ROWS_A_BLOCK);
    const spans = (await this.spansOf(table, signal)).slice(first, Math.ceil(end / ROWS_A_BLOCK));
    const rows = new Int32Array(spans.length * ROWS_A_BLOCK);
    for (const [at, bytes] of (await this.file.blocks(spans, signal)).entries()) {
      const reader = new BitReader(bytes, 'members');
      const count = reader.count();
      check(count <= ROWS_A_BLOCK, 'members');
      rows.set(reader.integers(count), at * ROWS_A_BLOCK);
    }
    return rows.subarray(start - first * ROWS_A_BLOCK, end - first * ROWS_A_BLOCK);
  }

  /** A table's blocks follow the block that gives their lengths. */
  private async spansOf(table: Span, signal: AbortSignal): Promise<Span[]> {
    const known = this.tables.get(table);
    if (known) return known;
    const reader = new BitReader((await this.file.blocks([table], signal))[0], 'members');
    const starts = reader.starts(reader.count(), 1);
    const spans = Array.from(
      starts.subarray(1),
      (end, at): Span => [table[0] + table[1] + starts[at], end - starts[at]],
    );
    this.tables.set(table, spans);
    return spans;
  }
}
