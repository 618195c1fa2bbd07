/** What a field is likely to be, from its name and values. */
import type { Cell, Dataset } from 'amalgamap';

type FieldSource = Pick<Dataset, 'fields' | 'column'>;

const KEY_WORDS =
  /\b(id|ids|fid|gid|oid|uid|objectid|geoid|affgeoid|polyid|code|cd|key|fips\w*|\w+fips|statefp|countyfp|zip|zipcode|postcode|insee|iso|ogc|cartodb|scalerank|labelrank|mapcolor)\b/;
const PLACE_WORDS =
  /\b(shape|area|aland|awater|perimeter|length|leng|lat|lon|lng|latitude|longitude|x|y|year|yr)\b/;
const RATE_WORDS =
  /%|\b(rate|ratio|pct|percent|percentage|share|per|density|dens|median|mean|avg|average|index|score|rank|income|price|age|temperature|elevation)\b/;
const PEOPLE_WORDS = /\b(pop|population|people|persons|residents|inhabitants)\b/;

/** "POP_2010" and "popDensity" as lower-case words. */
function wordsOf(name: string): string {
  return name
    .replace(/([a-z])([A-Z])/g, '$1 $2')
    .replace(/[\d_]+/g, ' ')
    .toLowerCase();
}

const numbersIn = (cells: Cell[]): number[] => cells.filter((cell) => typeof cell === 'number');

export function distinctCount(cells: Cell[]): number {
  return new Set(cells.filter((cell) => cell !== null).map((cell) => cell.valueOf())).size;
}

/**
 * By its name, or because it numbers the rows: whole numbers, each once, with hardly a gap. The gaps may be
 * wider under a name such as "WARDNO", and of any size under ArcInfo's "CNTY_".
 */
export function isKey(name: string, cells: Cell[]): boolean {
  if (KEY_WORDS.test(wordsOf(name))) return true;
  const numbers = numbersIn(cells).sort((a, b) => a - b);
  const span = numbers[numbers.length - 1] - numbers[0];
  const isSerial = numbers.every((value, i) => Number.isInteger(value) && value !== numbers[i - 1]);
  const step = /[_#]$/.test(name) ? Infinity : /(id|no|nr)$/i.test(name) ? 5 : 1.1;
  return numbers.length >= 8 && isSerial && span < step * numbers.length;
}

/** Whether it holds years, which are written with no thousands separator. */
export function isYear(name: string, cells: Cell[]): boolean {
  const isInRange = (value: number): boolean => Number.isInteger(value) && value >= 1000 && value < 2200;
  return /\b(year|yr)\b/.test(wordsOf(name)) && numbersIn(cells).every(isInRange);
}

/** Whether it counts things, and so tends to grow with an area's size. */
export function isCountField(name: string, cells: Cell[]): boolean {
  const words = wordsOf(name);
  if (RATE_WORDS.test(words) || PLACE_WORDS.test(words) || isKey(name, cells)) return false;
  const numbers = numbersIn(cells);
  if (numbers.length === 0 || numbers.some((value) => value < 0)) return false;
  return (
    PEOPLE_WORDS.test(words) || (numbers.every(Number.isInteger) && numbers.some((value) => value > 100))
  );
}

/** How well a field is worth showing unasked; 0 for not at all. */
export function appeal(name: string, type: string, cells: Cell[]): number {
  const distinct = distinctCount(cells);
  if (distinct === 0 || isKey(name, cells)) return 0;
  if (distinct === 1) return type === 'number' ? 0.1 : 0;
  const filled = cells.filter((cell) => cell !== null).length / cells.length;
  if (type === 'date') return 1 + filled;
  if (type !== 'number') return distinct <= 30 && distinct < cells.length ? 2 + filled : 0;
  const words = wordsOf(name);
  if (PLACE_WORDS.test(words) && !RATE_WORDS.test(words)) return 0.5;
  const named = RATE_WORDS.test(words) ? 1.5 : PEOPLE_WORDS.test(words) ? 1 : 0;
  // Coverage counts coarsely, so that of like fields the first wins.
  return 4 + named + Math.round(2 * filled) + (distinct > Math.min(12, cells.length / 2) ? 1 : 0);
}

/** The field most worth mapping, or '' if there are only names and keys. A preferred one wins if it is of any use. */
export function guessField(table: FieldSource, preferred: string[] = []): string {
  let best = { name: '', score: 0 };
  for (const { name, type } of table.fields) {
    const own = appeal(name, type, table.column(name));
    const score = own >= 1 && preferred.includes(name) ? own + 100 : own;
    if (score > best.score) best = { name, score };
  }
  return best.name;
}
