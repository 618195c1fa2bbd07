/** Makes one key of several columns. Each side is a list of columns, and each column a list of texts. */
import { codeIn, PART_MARK, plainName } from './key-forms.js';

const SEPARATORS = ['', ', ', '-', '_', '.', ' ', '/'];
const MOST_LOST_ZEROS = 4;
const SAMPLE_ROWS = 500;

/** Sides with as many columns are compared part by part. Otherwise parts are run together, as 01 and 001 are in 01001. */
export function compoundKeys(map: string[][], table: string[][]): [features: string[], rows: string[]] {
  if (map.length === table.length) return [joined(map, PART_MARK), joined(table, PART_MARK)];
  if (map.length > table.length) return compoundKeys(table, map).reverse() as [string[], string[]];
  const whole = joined(map, '');
  return [whole, runTogether(table, whole)];
}

/** A key with an empty part is no key. */
function joined(parts: string[][], separator: string): string[] {
  if (parts.length === 1) return parts[0];
  return parts[0].map((_, row) => {
    const texts = parts.map((part) => part[row]);
    return texts.includes('') ? '' : texts.join(separator);
  });
}

/** Tries each separator, and each number of zeros that a spreadsheet may have dropped, and keeps what matches most. */
function runTogether(parts: string[][], whole: string[]): string[] {
  const known = new Set(whole.flatMap((key) => [plainName(key), codeIn(key)]));
  known.delete('');
  const stride = Math.ceil(parts[0].length / SAMPLE_ROWS);
  const sample = parts.map((part) => part.filter((_, row) => row % stride === 0));
  const widest = parts.map((part) =>
    part.reduce((most, text) => Math.max(most, isDigits(text) ? text.length : 0), 0),
  );
  const spell = (columns: string[][], widths: number[], separator: string): string[] =>
    joined(
      columns.map((part, at) => part.map((text) => (isDigits(text) ? text.padStart(widths[at], '0') : text))),
      separator,
    );
  let choices: number[][] = [[]];
  widest.forEach((width, at) => {
    const options = Array.from({ length: width && at < 4 ? MOST_LOST_ZEROS : 1 }, (_, more) => width + more);
    // Zeros at the very start do not count in a loose match, so the first part needs few trials.
    choices = choices.flatMap((widths) =>
      options.slice(0, at ? undefined : 2).map((option) => [...widths, option]),
    );
  });
  let best = { hits: 0, widths: widest, separator: '' };
  for (const separator of SEPARATORS) {
    // Without padding or a separator, 1 and 11 would be the same as 11 and 1.
    for (const widths of separator ? [widest.map(() => 0), ...choices.slice(0, 16)] : choices) {
      const hits = spell(sample, widths, separator).filter((key) => known.has(plainName(key))).length;
      if (hits > best.hits) best = { hits, widths, separator };
    }
  }
  return spell(parts, best.widths, best.separator);
}

function isDigits(text: string): boolean {
  return /^\d+$/.test(text);
}
