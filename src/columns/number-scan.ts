/**
 * The one reading of a column of text as numbers, for a map's own fields and a joined table alike.
 * It gathers the values and every ground for doubt. How much doubt to bear is the caller's choice.
 */
import { isBound, isNoNumber, isWithheld, mayBeNoNumber } from './no-data.js';
import { readNumber } from './numbers.js';

export type DecimalMark = '.' | ',';

export interface NumberScan {
  /** NaN where a row has no number, or none with a decimal point. */
  byPoint: Float64Array;
  /** Only for the rows in which the mark matters. */
  byComma: Map<number, number>;
  /** How many cells can only have a decimal point. */
  pointVotes: number;
  commaVotes: number;
  /** It has whole numbers from 1 to 999, beside which `1.234` may be a thousand and more. */
  hasSmallIntegers: boolean;
  units: Set<string>;
  /** How many of the used rows hold a number. */
  count: number;
  /** The used rows that hold neither a number nor a mark of no data. */
  strays: number[];
  /** How many of the strays are bounds, such as `<5`. */
  boundCount: number;
  /** The texts of the other strays. */
  words: Set<string>;
  /** The used rows that say that their number is withheld. */
  withheld: number[];
  /** Some cell that was read could as well be a label: `12 b`, `(1)`. */
  isAnnotated: boolean;
  /** Some mark of no data could as well be a class: `x`. */
  hasLetters: boolean;
  /** Some cell that was read could as well be a code: `01.5`, `1E5`. */
  mayBeCodes: boolean;
}

export interface ScanOptions {
  /** With more strays than this, bounds aside, the column is text. */
  mostStrays: number;
  /** But so many different words may stand any number of times, as a publisher's own marks do. Default: none. */
  mostMarks?: number;
  /** 1 for each row whose value is wanted. The others only show how numbers are written. Default: all. */
  isUsed?: Uint8Array;
  /** The user says that these are numbers, so nothing is taken for a code. */
  isDeclared?: boolean;
}

const WHOLE = /^-?(?:0|[1-9]\d{0,14})$/;
const PLAINLY_DECIMAL = /^-?(?:(?:0?|[1-9]\d{3,})\.\d+|(?:0|[1-9]\d*)\.(?:\d\d?|\d{4,}))$/;
const LIKE_A_CODE = /^[-+]?(?:0\d|\d{16,}$)|\de\d/i;

/** `cellAt` gives trimmed text, or a number that needs no reading. Null if the column holds text or codes. */
export function scanNumbers(
  rowCount: number,
  cellAt: (row: number) => string | number,
  { mostStrays, mostMarks = 0, isUsed, isDeclared }: ScanOptions,
): NumberScan | null {
  const byPoint = new Float64Array(rowCount).fill(Number.NaN);
  const scan: NumberScan = {
    byPoint,
    byComma: new Map(),
    pointVotes: 0,
    commaVotes: 0,
    hasSmallIntegers: false,
    units: new Set(),
    count: 0,
    strays: [],
    boundCount: 0,
    words: new Set(),
    withheld: [],
    isAnnotated: false,
    hasLetters: false,
    mayBeCodes: false,
  };
  for (let row = 0; row < rowCount; row++) {
    const cell = cellAt(row);
    if (cell === '') continue;
    const used = isUsed ? isUsed[row] : 1;
    if (typeof cell === 'number') {
      if (Number.isFinite(cell)) byPoint[row] = cell;
    } else if (WHOLE.test(cell)) {
      byPoint[row] = Number(cell);
      scan.hasSmallIntegers ||= cell.length < 4 && cell !== '0';
    } else if (PLAINLY_DECIMAL.test(cell)) {
      byPoint[row] = Number(cell);
      scan.pointVotes++;
    } else if (!isDeclared && isDigitCode(cell)) {
      return null;
    } else if (!addWritten(cell, row, used, scan)) {
      if (!used) continue;
      if (isWithheld(cell)) scan.withheld.push(row);
      else if (mayBeNoNumber(cell)) scan.hasLetters ||= !isNoNumber(cell);
      else {
        scan.strays.push(row);
        if (isBound(cell)) scan.boundCount++;
        else if (!isDeclared) {
          const areMarks = scan.words.add(cell).size <= mostMarks;
          if (isLetterCode(cell) || (!areMarks && scan.strays.length - scan.boundCount > mostStrays))
            return null;
        }
      }
      continue;
    }
    scan.count += used;
  }
  return scan;
}

/** A leading zero, or more digits than a number keeps. */
function isDigitCode(text: string): boolean {
  return /^0\d+$/.test(text) || (/^\d{16,}$/.test(text) && !Number.isSafeInteger(Number(text)));
}

/** Codes such as Corsica's 2A stand among codes that are all digits. */
function isLetterCode(text: string): boolean {
  return /^(?=.*\d)(?=.*[A-Z])[A-Z\d]+$/.test(text) && !/^\d+[KM]$/.test(text);
}

function addWritten(text: string, row: number, used: number, scan: NumberScan): boolean {
  const number = readNumber(text);
  if (!number) return false;
  const { byPoint, byComma, unit } = number;
  scan.byPoint[row] = byPoint;
  if (unit && used) scan.units.add(unit);
  if (Number.isNaN(byComma)) scan.pointVotes++;
  else if (byComma !== byPoint) scan.byComma.set(row, byComma);
  if (Number.isNaN(byPoint)) scan.commaVotes++;
  scan.isAnnotated ||= number.isAnnotated;
  scan.mayBeCodes ||= LIKE_A_CODE.test(text);
  return true;
}

/** True of 1, 2 and `3+`, where the bound is one more class and withholds nothing. */
export function endsInOpenClass({ byPoint, strays }: NumberScan, textAt: (row: number) => string): boolean {
  return (
    strays.some((row) => !/^[<≤＜]/.test(textAt(row))) &&
    byPoint.every((number) => Number.isNaN(number) || (Number.isInteger(number) && number < 10))
  );
}

/** The mark that most of the telling cells have. Null if no cell tells. */
export function evidentMark({ pointVotes, commaVotes }: NumberScan): DecimalMark | null {
  if (pointVotes + commaVotes === 0) return null;
  return pointVotes >= commaVotes ? '.' : ',';
}

/** Each row's number by this mark, or by the other where only that fits. NaN is no data. */
export function numbersByMark({ byPoint, byComma }: NumberScan, mark: DecimalMark): Float64Array {
  const numbers = byPoint.slice();
  for (const [row, value] of byComma) if (mark === ',' || Number.isNaN(byPoint[row])) numbers[row] = value;
  return numbers;
}
