/** Numbers as people write them: `1.234,5 €`, `(12)`, `−3 %`, `1,23,456`. */

export interface WrittenNumber {
  /** The value if the decimal mark is a point, or NaN if it cannot be. */
  byPoint: number;
  byComma: number;
  /** A currency or percent sign, or empty text. */
  unit: string;
  /** It has a footnote or brackets, which a label such as `12 b` or `(1)` has too. */
  isAnnotated: boolean;
}

const CURRENCY = String.raw`[A-Z]{0,2}\p{Sc}|USD|EUR|GBP|CHF|JPY|CNY|CAD|AUD|NZD|INR|BRL|MXN|ZAR|SEK|NOK|DKK|PLN|CZK|HUF|kr\.?|Rs\.?|zł|Kč|Ft|円|元`;

/** Asterisks, bracketed letters, and the flags that Eurostat puts after a space. */
const FOOTNOTE =
  /(?:\s?[*†‡]+|\s?\[(?:[a-z]{1,3}|note \d+)\]|\s?\([bcdefnprsuz]{1,3}\)|\s\([a-z]\)|\s[bcdefinprsuz]{1,4}|\s[EP])$/;
/** A round price, as in `5,- €` or `12.–`. */
const NO_CENTS = /(?<=\d)([.,])--?(?!\d)/;
const WRITTEN = new RegExp(
  String.raw`^([-+]?) ?(${CURRENCY}|%)? ?([-+(]?)([.,]?\d(?:[\d.,' ]*\d)?[.,]?)([eE][-+]?\d+)?(\)?) ?(${CURRENCY}|[%‰])?(-?)$`,
  'u',
);

/** Groups are of three digits, or in India of two and then three. */
const BY_POINT = /^(?:\d*|[1-9]\d{0,2}([,' ])(?:\d{3}\1)*\d{3}|[1-9]\d?(?:,\d\d)+,\d{3})(?:\.\d*)?$/;
const BY_COMMA = /^(?:\d*|[1-9]\d{0,2}([.' ])(?:\d{3}\1)*\d{3})(?:,\d*)?$/;

/** Null if the text is a number by neither decimal mark. */
export function readNumber(text: string): WrittenNumber | null {
  if (text.length > 60) return null;
  let plain = text;
  if (/[^ -~]/.test(plain)) {
    plain = plain
      // Japanese tables mark a negative number with a triangle.
      .replace(/^[△▲]\s?/, '-')
      .replace(/[０-９％，．－]/g, (wide) => wide.normalize('NFKC'))
      .replace(/\p{Cf}/gu, '')
      .replace(/[−–‐‑]/g, '-')
      .replace(/\s/g, ' ')
      .replaceAll('’', "'");
  }
  const endsBare = /[\d%]$/.test(plain);
  const hasFootnote = !endsBare && FOOTNOTE.test(plain);
  if (!endsBare) plain = plain.replace(FOOTNOTE, '').replace(NO_CENTS, (_, mark) => `${mark}00`);
  const isBracketed = plain.startsWith('(') && plain.endsWith(')');
  const match = WRITTEN.exec(isBracketed ? plain.slice(1, -1) : plain);
  if (!match) return null;
  const [, sign, prefix = '', innerSign, digits, exponent = '', closing, suffix = '', lastSign] = match;
  const signs = (isBracketed ? '-' : '') + sign + innerSign + lastSign;
  if (signs.length > 1 || (innerSign === '(') !== (closing === ')')) return null;
  // Ledgers put the minus last, but in a census `2,500-` means 2,500 or less.
  if (lastSign && !/[.,]\d\d$/.test(digits)) return null;
  const factor = signs === '' || signs === '+' ? 1 : -1;
  const byPoint = BY_POINT.test(digits)
    ? factor * Number(digits.replace(/[,' ]/g, '') + exponent)
    : Number.NaN;
  const byComma = BY_COMMA.test(digits)
    ? factor * Number(digits.replace(/[.' ]/g, '').replace(',', '.') + exponent)
    : Number.NaN;
  return Number.isFinite(byPoint) || Number.isFinite(byComma)
    ? { byPoint, byComma, unit: prefix + suffix, isAnnotated: hasFootnote || isBracketed || closing === ')' }
    : null;
}

/** A cell that its file declares a number, or NaN. Programs group no digits, so a lone comma is a decimal mark. */
export function readDeclaredNumber(text: string): number {
  if (!text.includes(',')) return text.trim() ? Number(text) : Number.NaN;
  const number = readNumber(text);
  if (!number || number.isAnnotated) return Number.NaN;
  return Number.isNaN(number.byComma) ? number.byPoint : number.byComma;
}
