import type { Task } from '../base/progress.js';
import { listed } from '../base/wording.js';
import { type Column, textColumn } from './column.js';
import { readNumber } from './numbers.js';

const numeric = /^[-+−$€£]*[\d.,][\d.,]*(e[-+]\d+| ?[%€])?$/i;
/** A leading zero, or more digits than a number keeps. */
const notAQuantity = /^[-+]?(0\d|\d{16,}$)/;
const noData = /^(\*+|-+|\.+|#?n\/?a|nan|null|none|)$/i;
const codeName =
  /(^|[^a-z]|geo|object|[fgu])id(?![a-z])|code|fips|zip|post|plz|insee|iso|key|name|tract|(fp|cd|ce|ns)\d*$/i;
/** This many values of one width are codes, such as 48001. */
const codesOfOneWidth = 20;

export function isNoData(text: string): boolean {
  return noData.test(text);
}

/** Makes columns of text, and of numbers where the text is plainly numbers and not codes. */
export class TextColumns {
  private readonly converted: string[] = [];

  column(name: string, cells: (string | null)[]): Column {
    const numbers = numbersIn(name, cells);
    if (!numbers) return textColumn(name, cells);
    this.converted.push(name);
    return { name, type: 'number', numbers };
  }

  report(task: Task): void {
    if (this.converted.length === 0) return;
    task.warn('numbers-as-text', `Numbers stored as text were read as numbers in ${listed(this.converted)}.`);
  }
}

/** Nothing unless every cell is a number or no data, and the column settles which mark is the decimal one. */
function numbersIn(name: string, cells: (string | null)[]): Float64Array | undefined {
  if (codeName.test(name) || /[a-z]I[dD]$/.test(name)) return undefined;
  const byPoint = new Float64Array(cells.length).fill(Number.NaN);
  const byComma = byPoint.slice();
  const widths = new Set<number>();
  let [count, pointFits, commaFits, commaSeen] = [0, true, true, false];
  for (let row = 0; row < cells.length; row++) {
    const text = cells[row]?.trim() ?? '';
    if (isNoData(text)) continue;
    const number = numeric.test(text) && !notAQuantity.test(text) && readNumber(text);
    if (!number) return undefined;
    byPoint[row] = number.byPoint;
    byComma[row] = number.byComma;
    pointFits &&= Number.isFinite(number.byPoint);
    commaFits &&= Number.isFinite(number.byComma);
    commaSeen ||= text.includes(',');
    widths.add(/\D/.test(text) ? 0 : text.length);
    count++;
  }
  if (count === 0 || (count >= codesOfOneWidth && widths.size === 1 && !widths.has(0))) return undefined;
  // 1,234 could be either. 1.234 is taken as a program would have written it.
  if (pointFits && commaFits && commaSeen) return undefined;
  return pointFits ? byPoint : commaFits ? byComma : undefined;
}
