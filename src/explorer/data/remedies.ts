/** Which control settles a warning, and what the user types into it. */
import type { Field, Warning } from 'amalgamap';
import { least } from 'd3-array';

export type Remedy = 'where' | 'fields' | 'crs' | 'swapAxes' | 'yDown' | 'snap' | 'encoding';

/** By the options that a warning names, or by its code where it names none. */
const SIGNS: [Remedy, RegExp][] = [
  ['where', /^nested-levels .*\bwhere:/],
  ['fields', /\b(types|noData)\b|^(numbers-as-text|no-data-\w+) /],
  ['crs', /\bcrs\b/],
  ['swapAxes', /\bswapAxes\b/],
  ['yDown', /\byDown\b/],
  ['snap', /\bsnap\b|^(borders-repaired|few-neighbours) /],
];

export function remediesFor({ code, message }: Warning): Remedy[] {
  // What stands in quotes is the user's own text.
  const words = `${code} ${message.replace(/"[^"]*"/g, '')}`;
  return SIGNS.filter(([, sign]) => sign.test(words)).map(([remedy]) => remedy);
}

export function fieldNamedIn({ message }: Warning, fields: Field[]): string | undefined {
  const placeOf = ({ name }: Field): number => message.indexOf(`"${name}"`);
  return least(
    fields.filter((field) => placeOf(field) >= 0),
    placeOf,
  )?.name;
}

/** Undefined leaves the codes to be guessed. A comma with no space after it may be a decimal mark, as in -999,9. */
export function readCodes(text: string): (number | string)[] | undefined {
  if (text.trim().toLowerCase() === 'none') return [];
  const words = text
    .replaceAll('−', '-')
    .split(/;|,(?!\d)/)
    .map((word) => word.trim())
    .filter(Boolean);
  const codes = words.map((word) =>
    /^[-+]?\d+([.,]\d+)?(e[-+]?\d+)?$/i.test(word) ? Number(word.replace(',', '.')) : word,
  );
  return codes.length ? codes : undefined;
}

export function writeCodes(codes: (number | string)[] | undefined): string {
  return codes ? codes.join(', ') || 'none' : '';
}
