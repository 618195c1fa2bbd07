import type { Task } from '../progress.js';
import { type Column, textColumn } from '../table/column.js';
import { listed } from './names.js';

const decimal = /^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]\d+)?$/i;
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
    if (!holdsNumbers(name, cells)) return textColumn(name, cells);
    this.converted.push(name);
    const toNumber = (cell: string | null): number =>
      cell === null || isNoData(cell.trim()) ? Number.NaN : Number(cell);
    return { name, type: 'number', numbers: Float64Array.from(cells, toNumber) };
  }

  report(task: Task): void {
    if (this.converted.length === 0) return;
    task.warn('numbers-as-text', `Numbers stored as text were read as numbers in ${listed(this.converted)}.`);
  }
}

function holdsNumbers(name: string, cells: (string | null)[]): boolean {
  if (codeName.test(name) || /[a-z]I[dD]$/.test(name)) return false;
  let count = 0;
  let width = 0;
  let likeCodes = true;
  for (const cell of cells) {
    const text = cell?.trim() ?? '';
    if (isNoData(text)) continue;
    if (!decimal.test(text) || notAQuantity.test(text) || !Number.isFinite(Number(text))) return false;
    width ||= text.length;
    likeCodes &&= text.length === width && !/\D/.test(text);
    count++;
  }
  return count > 0 && !(likeCodes && count >= codesOfOneWidth);
}
