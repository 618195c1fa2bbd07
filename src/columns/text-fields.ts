import type { Task } from '../base/progress.js';
import { listed } from '../base/wording.js';
import { type Column, type NumericColumn, textColumn } from './column.js';
import { evidentMark, numbersByMark, scanNumbers, unitOf } from './number-scan.js';

const codeName =
  /(^|[^a-z]|geo|object|[fgu])id(?![a-z])|code|fips|zip|post|plz|insee|iso|key|name|tract|(fp|cd|ce|ns)\d*$/i;
/** This many values of one width are codes, such as 48001. */
const codesOfOneWidth = 20;

/** Makes columns of a map's own text fields: of numbers, where the text is plainly numbers and not codes. */
export class TextFields {
  private readonly converted: string[] = [];

  column(name: string, cells: (string | null)[]): Column {
    const numbers = numbersIn(name, cells);
    if (!numbers) return textColumn(name, cells);
    this.converted.push(name);
    return { name, type: 'number', ...numbers };
  }

  report(task: Task): void {
    if (this.converted.length === 0) return;
    task.warn('numbers-as-text', `Numbers stored as text were read as numbers in ${listed(this.converted)}.`);
  }
}

/** The file calls the field text, so any doubt leaves it text. A CSV has no types, and bears more. */
function numbersIn(
  name: string,
  cells: (string | null)[],
): Pick<NumericColumn, 'numbers' | 'unit'> | undefined {
  if (codeName.test(name) || /[a-z]I[dD]$/.test(name)) return undefined;
  const textAt = (row: number): string => cells[row]?.trim() ?? '';
  const scan = scanNumbers(cells.length, textAt, { mostStrays: 0 });
  if (!scan || scan.count === 0 || scan.mayBeLabels) return undefined;
  if (scan.pointVotes > 0 && scan.commaVotes > 0) return undefined;
  const mark = evidentMark(scan);
  // 1,234 could be either. 1.234 is taken as a program would have written it.
  if (!mark && [...scan.byComma.keys()].some((row) => textAt(row).includes(','))) return undefined;
  const numbers = numbersByMark(scan, mark ?? '.');
  const texts = cells.map((_, row) => textAt(row)).filter((_, row) => !Number.isNaN(numbers[row]));
  return areCodesOfOneWidth(texts) ? undefined : { numbers, ...unitOf(scan) };
}

/** Digits in groups, such as 552 100 554, look like codes however few they are. */
function areCodesOfOneWidth(texts: string[]): boolean {
  const [first] = texts;
  if (texts.length < codesOfOneWidth && !first.includes(' ')) return false;
  return texts.every((text) => text.length === first.length && /^[\d ]+$/.test(text));
}
