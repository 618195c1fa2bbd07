/**
 * Gives each column a type. Values come from the joined rows alone, so that a note or a line of units
 * cannot turn numbers into text, but every row is evidence of how the numbers are written.
 */
import type { Warn } from '../../base/errors.js';
import { counted } from '../../base/wording.js';
import { type Column, textColumn } from '../../columns/column.js';
import { isBlank, isNoNumber, readNumber } from '../../columns/numbers.js';
import type { SheetTable } from './layout.js';
import { quoteSome, type RawCell, textOf } from './sheet.js';

type Mark = '.' | ',';

/** A column's numbers by either decimal mark, and the evidence for each. */
interface Reading {
  byPoint: Float64Array;
  /** Only for the rows in which the mark matters. */
  byComma: Map<number, number>;
  pointVotes: number;
  commaVotes: number;
  hasWholeNumbers: boolean;
  units: Set<string>;
  /** The joined rows that hold something else. */
  strays: number[];
}

/** `rowOf` gives each feature's row, or -1. The key stays text, or is null if unwanted, as are empty columns with no name. */
export function typeColumns(
  table: SheetTable,
  rowOf: Int32Array,
  key: { column: number; isWanted: boolean },
  decimal: Mark | undefined,
  warn: Warn,
): (Column | null)[] {
  const { rows, names, header } = table;
  const isJoined = new Uint8Array(rows.length);
  for (const row of rowOf) if (row >= 0) isJoined[row] = 1;
  const readings = names.map((_, column) =>
    column === key.column ? null : readNumbers(rows, column, isJoined),
  );
  const fileMarks = new Set(readings.map((reading) => reading && evidentMark(reading)).filter(Boolean));
  const fileMark = fileMarks.size === 1 ? [...fileMarks][0] : null;
  return names.map((name, column) => {
    if (textOf(header[column]) === '' && rows.every((row) => textOf(row[column]) === '')) return null;
    if (column === key.column && !key.isWanted) return null;
    const reading = readings[column];
    if (!reading) {
      // Reading the rows in their own order is much kinder to the cache.
      const cells = rows.map((row) => cleanText(row[column]));
      const texts = new Array<string | null>(rowOf.length);
      for (let i = 0; i < rowOf.length; i++) texts[i] = rowOf[i] < 0 ? null : cells[rowOf[i]];
      return column === key.column ? textColumn(name, texts) : otherColumn(name, texts);
    }
    const mark = decimal ?? evidentMark(reading) ?? fileMark ?? guessMark(table, column, reading, warn);
    warnOfOddCells(table, column, reading, mark, warn);
    const { byPoint, byComma } = reading;
    for (const [row, value] of byComma) if (mark === ',' || Number.isNaN(byPoint[row])) byPoint[row] = value;
    const numbers = new Float64Array(rowOf.length);
    for (let i = 0; i < rowOf.length; i++) numbers[i] = rowOf[i] < 0 ? Number.NaN : byPoint[rowOf[i]];
    dropCensusCodes(name, numbers, warn);
    return { name, type: 'number', numbers };
  });
}

/** What the US Census Bureau's API writes where it has no estimate. */
const CENSUS_CODES = new Set([2, 3, 5, 6, 8, 9].map((digit) => -111_111_111 * digit));

function dropCensusCodes(name: string, numbers: Float64Array, warn: Warn): void {
  const found: number[] = [];
  for (let i = 0; i < numbers.length; i++) {
    if (!(numbers[i] < -2e8 && CENSUS_CODES.has(numbers[i]))) continue;
    found.push(numbers[i]);
    numbers[i] = Number.NaN;
  }
  if (found.length === 0) return;
  warn(
    'table-not-a-number',
    `In column "${name}", ${counted(found.length, 'cell')} became no data: ${quoteSome([...new Set(found)].map(String))}, which the US Census Bureau writes where it has no estimate.`,
  );
}

/** Spreadsheets are made to keep a code's zeros by writing it as `="01001"` or `'01001`. */
export function unguard(text: string): string {
  const first = text[0];
  return first === '=' || first === "'" ? text.replace(/^="(.*)"$|^'(\d+)$/, '$1$2') : text;
}

function cleanText(cell: RawCell): string | null {
  const text = unguard(textOf(cell));
  return text.length < 8 && isBlank(text) ? null : text;
}

const WHOLE = /^-?(?:0|[1-9]\d{0,14})$/;
const PLAINLY_DECIMAL = /^-?(?:(?:0?|\d{4,})\.\d+|\d+\.(?:\d\d?|\d{4,}))$/;
const CODE = /^(?:0\d+|\d{16,})$/;

/** Null if the column does not hold numbers. */
function readNumbers(rows: RawCell[][], column: number, isJoined: Uint8Array): Reading | null {
  const byPoint = new Float64Array(rows.length).fill(Number.NaN);
  const reading: Reading = {
    byPoint,
    byComma: new Map(),
    pointVotes: 0,
    commaVotes: 0,
    hasWholeNumbers: false,
    units: new Set(),
    strays: [],
  };
  const joinedCount = isJoined.reduce((sum, flag) => sum + flag, 0);
  let numberCount = 0;
  for (let row = 0; row < rows.length; row++) {
    const cell = rows[row][column];
    if (typeof cell === 'number') {
      if (Number.isFinite(cell)) byPoint[row] = cell;
      numberCount += isJoined[row];
      continue;
    }
    const text = unguard(textOf(cell));
    if (text === '') continue;
    if (WHOLE.test(text)) {
      byPoint[row] = Number(text);
      reading.hasWholeNumbers ||= text.length < 4 && text !== '0';
    } else if (PLAINLY_DECIMAL.test(text)) {
      byPoint[row] = Number(text);
      reading.pointVotes++;
    } else if (CODE.test(text) && (text[0] === '0' || !Number.isSafeInteger(Number(text)))) {
      return null;
    } else if (!readWritten(text, row, reading)) {
      if (!isJoined[row] || isNoNumber(text)) continue;
      // Codes such as Corsica's 2A stand among codes that are all digits.
      if (/^(?=.*\d)(?=.*[A-Z])[A-Z\d]+$/.test(text) && !/^\d+[KM]$/.test(text)) return null;
      if (reading.strays.push(row) > joinedCount / 3) return null;
      continue;
    }
    numberCount += isJoined[row];
  }
  if (numberCount > 0) return numberCount >= 2 * reading.strays.length ? reading : null;
  const isEmpty = rows.every((row, index) => !isJoined[index] || isBlank(textOf(row[column])));
  return isEmpty || (reading.strays.length === 0 && byPoint.some(Number.isFinite)) ? reading : null;
}

function readWritten(text: string, row: number, reading: Reading): boolean {
  const number = readNumber(text);
  if (!number) return false;
  const { byPoint, byComma, unit } = number;
  reading.byPoint[row] = byPoint;
  if (unit) reading.units.add(unit);
  if (Number.isNaN(byComma)) reading.pointVotes++;
  else if (byComma !== byPoint) reading.byComma.set(row, byComma);
  if (Number.isNaN(byPoint)) reading.commaVotes++;
  return true;
}

function evidentMark({ pointVotes, commaVotes }: Reading): Mark | null {
  if (pointVotes + commaVotes === 0) return null;
  return pointVotes >= commaVotes ? '.' : ',';
}

/** With no evidence in the numbers, the delimiter tells: semicolons go with decimal commas. */
function guessMark(
  { rows, rowNumbers, names, sheet }: SheetTable,
  column: number,
  reading: Reading,
  warn: Warn,
): Mark {
  const mark = sheet.delimiter === ';' ? ',' : '.';
  const doubtful = [...reading.byComma.keys()];
  const row = doubtful.find((index) => textOf(rows[index][column]).includes(',')) ?? doubtful[0];
  if (row === undefined) return mark;
  const text = textOf(rows[row][column]);
  // Three decimals after a point are everyday, unless the column's other numbers have none.
  if (mark === '.' && !text.includes(',') && !reading.hasWholeNumbers) return mark;
  const [asPoint, asComma] = [reading.byPoint[row], reading.byComma.get(row)];
  warn(
    'table-ambiguous-number',
    `In column "${names[column]}", "${text}" (row ${rowNumbers[row]}) was read as ${mark === '.' ? asPoint : asComma}, but could mean ${mark === '.' ? asComma : asPoint}. Choose '.' or ',' as the decimal mark (join.decimal).`,
  );
  return mark;
}

function warnOfOddCells(table: SheetTable, column: number, reading: Reading, mark: Mark, warn: Warn): void {
  const { strays, units, pointVotes, commaVotes } = reading;
  const name = table.names[column];
  if (strays.length > 0) {
    const texts = [...new Set(strays.map((row) => textOf(table.rows[row][column])))];
    warn(
      'table-not-a-number',
      `Column "${name}" holds numbers, so ${counted(strays.length, 'other cell')} became no data: ${quoteSome(texts)}, first in row ${table.rowNumbers[strays[0]]}. Correct them if they are values.`,
    );
  }
  const contrary = mark === '.' ? commaVotes : pointVotes;
  if (contrary > 0) {
    warn(
      'table-mixed-numbers',
      `Column "${name}" was read with "${mark}" as its decimal mark, except for ${counted(contrary, 'cell')} that can only have the other. Check them, and write the column one way.`,
    );
  }
  if (units.size > 1) {
    warn(
      'table-mixed-numbers',
      `Column "${name}" mixes the units ${quoteSome([...units])}, and its numbers were taken as written. Convert them to one unit.`,
    );
  }
}

/** Dates and booleans if every cell is one, and otherwise text. */
function otherColumn(name: string, texts: (string | null)[]): Column {
  for (const [type, read] of [
    ['boolean', readBoolean],
    ['date', readDate],
  ] as const) {
    const isValue = (text: string | null): boolean => text !== null && !Number.isNaN(read(text));
    if (texts.every((text) => text === null || isValue(text) || isNoNumber(text)) && texts.some(isValue)) {
      return {
        name,
        type,
        numbers: Float64Array.from(texts, (text) => (text === null ? Number.NaN : read(text))),
      };
    }
  }
  return textColumn(name, texts);
}

function readBoolean(text: string): number {
  return /^(true|false)$/i.test(text) ? Number(text.length === 4) : Number.NaN;
}

/** Only ISO 8601, since 01/02/2024 is two different days. A time with no zone is in UTC. */
function readDate(text: string): number {
  const match = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?)(Z|[-+]\d\d:\d\d)?)?$/.exec(text);
  if (!match) return Number.NaN;
  const [, day, time = '00:00', zone = 'Z'] = match;
  // The parser would turn 30 February into a day in March.
  return new Date(day).getUTCDate() === Number(day.slice(8))
    ? Date.parse(`${day}T${time}${zone}`)
    : Number.NaN;
}
