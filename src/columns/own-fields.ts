/** The last step of reading a map's fields, from any format: numbers in text, declared types and codes for no data. */
import type { Warn } from '../base/errors.js';
import { listed } from '../base/wording.js';
import { type Column, cellAt, rowCount, type TextColumn, textOfCode } from './column.js';
import { asDeclared } from './declared.js';
import { type FieldOptions, noDataFor, typeFor } from './field-options.js';
import { namesACode } from './name-hints.js';
import { dropNoDataCodes, withoutCodes } from './no-data-codes.js';
import { commonMark, numberColumn } from './number-column.js';
import { endsInOpenClass, type NumberScan, scanNumbers } from './number-scan.js';

/** This many values of one width are codes, such as 48001. */
const CODES_OF_ONE_WIDTH = 20;

export function readOwnFields(given: Column[], options: FieldOptions, warn: Warn): Column[] {
  const columns = given.map((column) => withoutCodes(column, noDataFor(options, column.name) ?? []));
  const scans = columns.map((column) => {
    if (column.type !== 'string' || typeFor(options, column.name) || namesACode(column.name) === 'surely')
      return null;
    if (isGrouping(column)) return null;
    const scan = scanNumbers(rowCount(column), (row) => textIn(column, row), { mostStrays: 0 });
    return scan && scan.count > 0 ? scan : null;
  });
  const { decimal } = options;
  const fileMark = commonMark(scans);
  const converted: string[] = [];
  const doubtful: string[] = [];
  const typed = columns.map((column, index) => {
    const { name } = column;
    const [scan, type] = [scans[index], typeFor(options, name)];
    if (type) return asDeclared(column, type, decimal, warn);
    if (!scan) return column;
    const textAt = (row: number): string => textIn(column, row);
    if (mayBeLabels(name, scan, textAt)) {
      if (!namesACode(name)) doubtful.push(name);
      return column;
    }
    converted.push(name);
    const placeOf = (row: number): string => `feature ${row + 1}`;
    return numberColumn(
      { name, textAt, placeOf, decimal, decimalOption: 'decimal', fileMark, usualMark: '.' },
      scan,
      warn,
    );
  });
  if (converted.length > 0)
    warn('numbers-as-text', `Numbers stored as text were read as numbers in ${listed(converted)}.`);
  if (doubtful.length > 0) {
    warn(
      'numbers-or-codes',
      `The text in ${listed(doubtful)} could be numbers or codes, and was kept as text. If a field holds numbers, give it the type 'number' (types).`,
    );
  }
  return dropNoDataCodes(typed, options, warn);
}

/** A few values of one width that many features share, such as the regions of communes. There is no need to read each row. */
function isGrouping(column: TextColumn): boolean {
  const count = column.textStart.length - 1;
  if (count === 0 || column.codes.length < Math.max(CODES_OF_ONE_WIDTH, 10 * count)) return false;
  const width = textOfCode(column, 0).length;
  return /^\d+$/.test(column.text) && column.textStart.every((start, code) => start === code * width);
}

function textIn(column: Column, row: number): string {
  return (cellAt(column, row) as string | null)?.trim() ?? '';
}

/** The file calls the field text, so such doubt leaves it text. A CSV has no types, and bears more. */
function mayBeLabels(name: string, scan: NumberScan, textAt: (row: number) => string): boolean {
  const { byPoint, byComma, pointVotes, commaVotes } = scan;
  if (scan.mayBeCodes || (pointVotes > 0 && commaVotes > 0)) return true;
  // Footnotes are common beside decimals, while 12 b may be a house.
  if (pointVotes + commaVotes > 0) return false;
  if (scan.isAnnotated || endsInOpenClass(scan, textAt)) return true;
  const texts = Array.from(byPoint.keys())
    .filter((row) => !Number.isNaN(byPoint[row]) || byComma.has(row))
    .map(textAt);
  // Classes 1, 2 and X.
  if (scan.hasLetters && texts.every((text) => text.length === 1)) return true;
  // Digits in groups, such as 552 100 554, look like codes however few they are.
  if (texts.length < CODES_OF_ONE_WIDTH && !texts[0].includes(' ') && !namesACode(name)) return false;
  return texts.every((text) => text.length === texts[0].length && /^[\d ]+$/.test(text));
}

/** A saved map's fields were read when it was built, so nothing is guessed again. */
export function declareFields(columns: Column[], options: FieldOptions, warn: Warn): Column[] {
  return columns.map((given) => {
    const codes = noDataFor(options, given.name) ?? [];
    const type = typeFor(options, given.name) ?? given.type;
    return withoutCodes(asDeclared(withoutCodes(given, codes), type, options.decimal, warn), codes);
  });
}
