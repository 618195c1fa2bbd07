/** The looser forms under which two spellings of a key are one. */
import { foldCase } from '../formats/table/sheet.js';

/** Stands between the parts of a key of several columns. */
export const PART_MARK = ' | ';

/** What is left of a key after a spreadsheet has taken it for a number: 01001, 1001.0 and 1,001 are one. */
export function loosen(key: string): string {
  if (/^\d+$/.test(key)) {
    let start = 0;
    while (key[start] === '0' && start < key.length - 1) start++;
    return key.slice(start);
  }
  if (key.includes(PART_MARK)) return key.split(PART_MARK).map(loosen).join(PART_MARK);
  const folded = foldCase(key);
  if (!/^\d/.test(folded)) return folded;
  // The US Census Bureau's tables write the county 01001 as 0500000US01001.
  if (/^\d{3}(\w\w){1,2}us\d+$/.test(folded)) return loosen(folded.slice(folded.lastIndexOf('us') + 2));
  if (/^[1-9]\d{0,2}([, ]\d{3})+$/.test(folded)) return folded.replace(/[, ]/g, '');
  return /^0*(\d+?)(?:[.,]00?)?$/.exec(folded.length < 40 ? folded : '')?.[1] ?? folded;
}

/** Letters that are no other letter with a mark on it, as they are typed without them. */
const TYPED_AS: Record<string, string> = {
  ß: 'ss',
  æ: 'ae',
  œ: 'oe',
  ø: 'o',
  ł: 'l',
  đ: 'd',
  ð: 'd',
  þ: 'th',
  ı: 'i',
  ħ: 'h',
  ς: 'σ',
};
const SPELLED_OUT: Record<string, string> = { ä: 'ae', ö: 'oe', ü: 'ue', å: 'aa', ø: 'oe' };

/** A name without accents or punctuation. Marks between digits stay, since 1.10 is not 11.0. */
export function plainName(key: string): string {
  const loose = loosen(key);
  if (/^[a-z\d]*$/.test(loose)) return loose;
  return loose
    .normalize('NFD')
    .replace(/[\u0300-\u036f]/g, '')
    .replace(/[ßæœøłđðþıħς]/g, (letter) => TYPED_AS[letter])
    .replaceAll('&', 'and')
    .replace(/[-‐‑–—.,'‘ʻʼ`´/_ ]+(?!\d)|(?<=\p{L})[-‐‑–—._ ]+/gu, '');
}

/** The German and Nordic way to do without accents: Zuerich, Aarhus. */
function spelledOut(key: string): string {
  return plainName(foldCase(key).replace(/[äöüåø]/g, (letter) => SPELLED_OUT[letter]));
}

const CODE = String.raw`[a-z]{0,4}\d[a-z\d]*(?:[-.]\d+)*`;
const CODE_FIRST = new RegExp(
  String.raw`^[.\->]*[([]?(${CODE}|[a-z]{2,5}(?= ?[:\]]))(?:[)\]] ?|[ :_–—|/,.-]+|(?=\p{Lo}))((?:'|(?<= )\d+)?\p{L}.*)$`,
  'u',
);
const CODE_LAST = new RegExp(
  String.raw`^(\p{L}.*?)(?: ?[([](${CODE})[)\]]| [-–:] (${CODE})|[ _|/]([a-z]{0,4}\d{4,}))$`,
  'u',
);

/** The two halves of `91001 Alby`, `E06000001 : Hartlepool` or `Alby (91001)`. PxWeb puts dots before a lower level. */
function halvesOf(key: string): [code: string, name: string] | null {
  if (key.length > 200 || /^[A-Za-z]?\d*$/.test(key)) return null;
  const folded = foldCase(key);
  const first = CODE_FIRST.exec(folded);
  if (first) return [first[1], first[2]];
  const last = CODE_LAST.exec(folded);
  return last && [last[2] ?? last[3] ?? last[4], last[1]];
}

/** Empty text is no form, and matches nothing. */
export type KeyForm = (key: string) => string;

export const codeIn: KeyForm = (key) => loosen(halvesOf(key)?.[0] ?? '');
export const nameIn: KeyForm = (key) => plainName(halvesOf(key)?.[1] ?? '');

/** Each is tried on what those before it left over. Half a key is only ever compared with a whole one. */
export const LOOSER_FORMS: [ofFeature: KeyForm, ofRow: KeyForm][] = [
  [loosen, loosen],
  [plainName, plainName],
  [spelledOut, spelledOut],
  [loosen, codeIn],
  [codeIn, loosen],
  [plainName, nameIn],
  [nameIn, plainName],
];
