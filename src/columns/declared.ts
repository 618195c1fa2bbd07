/** Gives a column the type that the user has declared for it. */
import type { Warn } from '../base/errors.js';
import { counted } from '../base/wording.js';
import { type Cell, type Column, cellsOf, type FieldType, textColumn } from './column.js';
import { dateText, readDate } from './dates.js';
import { mayBeNoNumber } from './no-data.js';
import { numberColumn } from './number-column.js';
import { type DecimalMark, type NumberScan, scanNumbers } from './number-scan.js';

export function asDeclared(
  column: Column,
  type: FieldType,
  decimal: DecimalMark | undefined,
  warn: Warn,
): Column {
  if (column.type === type) return column;
  const { name } = column;
  if (type === 'number' && column.type !== 'string') return { name, type, numbers: column.numbers };
  const texts = cellsOf(column).map(writtenOut);
  if (type === 'string') return textColumn(name, texts);
  const textAt = (row: number): string => texts[row]?.trim() ?? '';
  if (type === 'number') {
    const scan = scanNumbers(texts.length, textAt, { mostStrays: 0, isDeclared: true }) as NumberScan;
    const placeOf = (row: number): string => `feature ${row + 1}`;
    return numberColumn(
      { name, textAt, placeOf, decimal, decimalOption: 'decimal', fileMark: null, usualMark: '.' },
      scan,
      warn,
    );
  }
  const numbers = Float64Array.from(texts, (_, row) => (type === 'date' ? readDay : readSwitch)(textAt(row)));
  const unread = texts.filter((_, row) => Number.isNaN(numbers[row]) && !mayBeNoNumber(textAt(row)));
  if (unread.length > 0) {
    const form = type === 'date' ? '2024-02-29' : 'true or false';
    warn(
      'unreadable-values',
      `The ${type} field "${name}" has ${counted(unread.length, 'unreadable value')}, such as "${unread[0]?.slice(0, 40)}", taken as no data. Write them as ${form}.`,
    );
  }
  return { name, type, numbers };
}

function writtenOut(cell: Cell): string | null {
  if (cell instanceof Date) return dateText(cell);
  return cell === null ? null : String(cell);
}

/** Besides ISO 8601, the forms that have one meaning: 2024, 2024-02, 20240229, 2024/02/29 and 29.02.2024. */
function readDay(text: string): number {
  const yearFirst =
    /^(\d{4})(?:[-/](\d\d?)(?:[-/](\d\d?))?)?$/.exec(text) ?? /^(\d{4})(\d\d)(\d\d)$/.exec(text);
  const parts = yearFirst?.slice(1) ?? /^(\d\d?)\.(\d\d?)\.(\d{4})$/.exec(text)?.slice(1).reverse();
  return readDate(parts ? parts.map((part = '1') => part.padStart(2, '0')).join('-') : text);
}

function readSwitch(text: string): number {
  if (/^(1|t|true|y|yes)$/i.test(text)) return 1;
  return /^(0|f|false|n|no)$/i.test(text) ? 0 : Number.NaN;
}
