/**
 * A channel is a number for each node of a page. Most follow from others: an area is the sum of its children's,
 * a maximum is one child's, and a lone feature's range is its value. So a rule is stored for each, and the
 * number itself only where no rule gives it to the last bit.
 */
import { fitsInteger, SCALES } from '../formats/amap/columns.js';
import { check } from '../formats/amap/faults.js';
import type { BitReader, BitWriter } from './bits.js';

/** A page's nodes, each before its children. A node that is no merge has -1 for both. */
export interface Branches {
  small: Int32Array;
  large: Int32Array;
  /** The rows that have a number. Like stand with like, so that each list is short. */
  groups: Int32Array[];
}

const [GIVEN, AS_BEFORE, AS_SMALL, AS_LARGE, SUM, NONE] = [0, 1, 2, 3, 4, 5];

/** As integers, if one power of ten makes them so. */
function writeNumbers(writer: BitWriter, numbers: ArrayLike<number>): void {
  const floats = Float64Array.from(numbers);
  if (floats.length === 0) return;
  const decimals = SCALES.findIndex((scale) => floats.every((number) => fitsInteger(number, scale)));
  writer.count(decimals + 1);
  if (decimals < 0) writer.floats(floats);
  else writer.integers(new Int32Array(floats.map((number) => Math.round(number * SCALES[decimals]))));
}

function readNumbers(reader: BitReader, count: number): Float64Array {
  if (count === 0) return new Float64Array(0);
  const decimals = reader.count() - 1;
  if (decimals < 0) return reader.floats(count);
  check(decimals < SCALES.length, 'numbers');
  return new Float64Array(reader.integers(count)).map((integer) => integer / SCALES[decimals]);
}

/** `before` is another channel that often has the same numbers. */
export function writeChannel(
  writer: BitWriter,
  values: Float64Array,
  { small, large, groups }: Branches,
  before?: Float64Array,
): void {
  const given: number[] = [];
  const ruleOf = (row: number): number => {
    const value = values[row];
    if (Number.isNaN(value)) return NONE;
    if (small[row] >= 0) {
      if (Object.is(value, values[small[row]] + values[large[row]])) return SUM;
      if (Object.is(value, values[small[row]])) return AS_SMALL;
      if (Object.is(value, values[large[row]])) return AS_LARGE;
    }
    if (before && Object.is(value, before[row])) return AS_BEFORE;
    given.push(value);
    return GIVEN;
  };
  for (const rows of groups) writer.integers(rows.map(ruleOf));
  writeNumbers(writer, given);
}

export function readChannel(
  reader: BitReader,
  { small, large, groups }: Branches,
  before?: Float64Array,
): Float64Array {
  const rules = new Int32Array(small.length).fill(NONE);
  const values = new Float64Array(small.length).fill(Number.NaN);
  const givenRows: number[] = [];
  for (const rows of groups) {
    const listed = reader.integers(rows.length);
    for (let at = 0; at < rows.length; at++) {
      rules[rows[at]] = listed[at];
      if (listed[at] === GIVEN) givenRows.push(rows[at]);
    }
  }
  const given = readNumbers(reader, givenRows.length);
  for (let at = 0; at < given.length; at++) values[givenRows[at]] = given[at];
  for (let row = rules.length - 1; row >= 0; row--) {
    const rule = rules[row];
    if (rule === SUM) values[row] = values[small[row]] + values[large[row]];
    else if (rule === AS_SMALL) values[row] = values[small[row]];
    else if (rule === AS_LARGE) values[row] = values[large[row]];
    else if (rule === AS_BEFORE && before) values[row] = before[row];
  }
  return values;
}

/** For a channel whose numbers have nothing to do with each other. */
export function unbranched(count: number): Branches {
  const none = new Int32Array(count).fill(-1);
  return { small: none, large: none, groups: [none.map((_, row) => row)] };
}

/** Each is likened to the first, which is the value itself. */
export function writeChannels(writer: BitWriter, channels: Float64Array[], branches: Branches): void {
  for (const [at, values] of channels.entries())
    writeChannel(writer, values, branches, at > 0 ? channels[0] : undefined);
}

export function readChannels(reader: BitReader, count: number, branches: Branches): Float64Array[] {
  const channels: Float64Array[] = [];
  while (channels.length < count) channels.push(readChannel(reader, branches, channels[0]));
  return channels;
}
