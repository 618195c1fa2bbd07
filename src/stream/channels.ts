/**
 * A channel is a number for each node of a page. Most follow from others: an area is the sum of its children's,
 * a maximum is one child's, and a lone feature's range is its value. So a rule is stored for each, and the
 * number itself only where no rule gives it to the last bit.
 */
import { fitsInteger, SCALES } from '../formats/amap/columns.js';
import { check } from '../formats/amap/faults.js';
import { List } from '../mesh/lists.js';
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
function writeNumbers(writer: BitWriter, numbers: Float64Array): void {
  if (numbers.length === 0) return;
  const decimals = SCALES.findIndex((scale) => allFit(numbers, scale));
  writer.count(decimals + 1);
  if (decimals < 0) writer.floats(numbers);
  else {
    const integers = new Int32Array(numbers.length);
    for (let at = 0; at < numbers.length; at++) integers[at] = Math.round(numbers[at] * SCALES[decimals]);
    writer.integers(integers);
  }
}

function allFit(numbers: Float64Array, scale: number): boolean {
  for (let at = 0; at < numbers.length; at++) if (!fitsInteger(numbers[at], scale)) return false;
  return true;
}

function readNumbers(reader: BitReader, count: number): Float64Array {
  if (count === 0) return new Float64Array(0);
  const decimals = reader.count() - 1;
  if (decimals < 0) return reader.floats(count);
  check(decimals < SCALES.length, 'numbers');
  const numbers = new Float64Array(reader.integers(count));
  for (let at = 0; at < count && decimals > 0; at++) numbers[at] /= SCALES[decimals];
  return numbers;
}

/** A large map has millions of channels, which share these. */
const [ruleList, givenList] = [new List(new Int32Array(0)), new List(new Float64Array(0))];

/** `before` is another channel that often has the same numbers. */
export function writeChannel(
  writer: BitWriter,
  values: Float64Array,
  branches: Branches,
  before?: Float64Array,
): void {
  const given = givenList.resize(values.length);
  let count = 0;
  for (const rows of branches.groups) {
    const rules = ruleList.resize(rows.length);
    for (let at = 0; at < rows.length; at++) {
      rules[at] = ruleOf(values, rows[at], branches, before);
      if (rules[at] === GIVEN) given[count++] = values[rows[at]];
    }
    writer.integers(ruleList.view());
  }
  writeNumbers(writer, given.subarray(0, count));
}

function ruleOf(
  values: Float64Array,
  row: number,
  { small, large }: Branches,
  before?: Float64Array,
): number {
  const value = values[row];
  if (Number.isNaN(value)) return NONE;
  if (small[row] >= 0) {
    if (Object.is(value, values[small[row]] + values[large[row]])) return SUM;
    if (Object.is(value, values[small[row]])) return AS_SMALL;
    if (Object.is(value, values[large[row]])) return AS_LARGE;
  }
  return before && Object.is(value, before[row]) ? AS_BEFORE : GIVEN;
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
