/** The section COLS: the table, column after column. */
import { checkLimit } from '../../base/limits.js';
import { type Column, fieldOf, type NumericColumn, type TextColumn } from '../../columns/column.js';
import { check } from './faults.js';
import { ListReader, ListWriter, sizesOf } from './lists.js';
import { isCount, isNumber, type Meta, type SavedField } from './meta.js';

export const SCALES = [1, 10, 100, 1e3, 1e4, 1e5, 1e6];
const MAX_INTEGER = 2 ** 31 - 1;
const MAX_TIME = 8.64e15;

export function writeColumns(columns: Column[]): { section: Uint8Array; fields: SavedField[] } {
  const writer = new ListWriter();
  const fields = columns.map((column, index): SavedField => {
    const field = { ...fieldOf(column), ...savedPieces(columns, index) };
    if (column.type === 'string') {
      writer.integers(column.codes).integers(sizesOf(column.textStart)).json(column.text);
      return { ...field, texts: column.textStart.length - 1 };
    }
    const { numbers } = column;
    const scale = SCALES.find((scale) => numbers.every((number) => fitsInteger(number, scale)));
    if (!scale) {
      writer.floats(numbers);
      return field;
    }
    const lowest = numbers.reduce((least, number) => Math.min(least, number || 0), 0);
    const noData = Math.round(lowest * scale) - 1;
    writer.integers(
      Int32Array.from(numbers, (number) => (Number.isNaN(number) ? noData : Math.round(number * scale))),
    );
    return { ...field, scale, noData };
  });
  return { section: writer.bytes, fields };
}

function savedPieces(columns: Column[], index: number): Pick<SavedField, 'pieces'> {
  const { firstPiece } = columns[index];
  if (!firstPiece) return {};
  const earlier = columns.findIndex((column) => column.firstPiece === firstPiece);
  if (earlier < index) return { pieces: earlier };
  return { pieces: [...firstPiece].flatMap((first, feature) => (first === feature ? [] : [feature, first])) };
}

function readPieces(pieces: unknown, earlier: Column[], count: number): Int32Array {
  if (isCount(pieces)) {
    const firstPiece = earlier[pieces]?.firstPiece;
    check(firstPiece !== undefined, 'columns');
    return firstPiece as Int32Array;
  }
  check(
    Array.isArray(pieces) &&
      pieces.length % 2 === 0 &&
      pieces.every((feature) => isCount(feature) && feature < count),
    'columns',
  );
  const firstPiece = new Int32Array(count).map((_, feature) => feature);
  for (let at = 0; at < pieces.length; at += 2) firstPiece[pieces[at]] = pieces[at + 1];
  check(
    firstPiece.every((first) => firstPiece[first] === first),
    'columns',
  );
  return firstPiece;
}

export function fitsInteger(number: number, scale: number): boolean {
  const integer = Math.round(number * scale);
  return (
    Number.isNaN(number) || (Math.abs(integer) <= MAX_INTEGER && Object.is((integer | 0) / scale, number))
  );
}

export function readColumns(section: Uint8Array, { fields, features }: Meta): Column[] {
  checkLimit('cells', fields.length * features, 'The saved map');
  const reader = new ListReader(section, 'columns');
  const columns = fields.map((field) =>
    field.type === 'string' ? readTexts(reader, field, features) : readNumbers(reader, field, features),
  );
  reader.end();
  for (const [index, { pieces }] of fields.entries())
    if (pieces !== undefined) columns[index].firstPiece = readPieces(pieces, columns, features);
  return columns;
}

function readTexts(reader: ListReader, { name, texts }: SavedField, count: number): TextColumn {
  check(isCount(texts), 'columns');
  const codes = reader.integers(count);
  const textStart = reader.starts(texts, 0);
  const text = reader.json();
  check(typeof text === 'string' && text.length === textStart[texts] && areCodes(codes, texts), 'columns');
  return { name, type: 'string', codes, text, textStart };
}

function areCodes(codes: Int32Array, textCount: number): boolean {
  for (let row = 0; row < codes.length; row++) if (codes[row] < -1 || codes[row] >= textCount) return false;
  return true;
}

function readNumbers(
  reader: ListReader,
  { name, type, unit, scale, noData }: SavedField,
  count: number,
): NumericColumn {
  check(type === 'number' || type === 'date' || type === 'boolean', 'columns');
  check(scale === undefined || (isNumber(scale) && scale >= 1 && isNumber(noData)), 'columns');
  const numbers = scale ? unscale(reader.integers(count), scale, noData as number) : reader.floats(count);
  if (type === 'date') check(!numbers.some((time) => Math.abs(time) > MAX_TIME), 'columns');
  if (type === 'boolean') check(!numbers.some((flag) => flag && flag !== 1), 'columns');
  check(unit === undefined || typeof unit === 'string', 'columns');
  return { name, type, numbers, ...(unit && { unit }) };
}

function unscale(integers: Int32Array, scale: number, noData: number): Float64Array {
  const numbers = new Float64Array(integers.length);
  for (let row = 0; row < integers.length; row++) {
    numbers[row] = integers[row] === noData ? Number.NaN : integers[row] / scale;
  }
  return numbers;
}
