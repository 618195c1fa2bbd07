/** The marks that people write for a missing value. Each test takes in those before it. */

const BLANK = /^(?:[-‐‑‒–—−.…:?*_/]*|n\/a|#n\/a|null|\\n|#(?:div\/0|value|ref|num|null)!|#name\?)$/i;
const WORD =
  /^(?:#na|n\.? ?[ad]\.?|n\/[dc]|nan|none|nil|missing|unknown|undefined|no data|not (?:available|applicable)|不詳|k\. ?a\.|s\/[do]|<na>|#+|[([][a-z]{1,3}[)\]]|: ?[a-z]{1,4}|: ?[a-z]*[@|][a-z]|[－＊・･]+)$/i;
const WITHHELD =
  /^(?:(?:data )?(?:suppressed|withheld|not (?:published|reported))|redacted|masked|confidential|unreliable|secret|geheim|秘匿|n\.p\.|\.\.[cs])$/i;
const DOUBTFUL = /^(?:[xzcsndｘ×]|ns|nc|np|ds|[-+]?inf(?:inity)?)$/i;

/** No data even among text. */
export function isBlank(text: string): boolean {
  return BLANK.test(text);
}

/** No data among numbers. Among text it could be a name or a code, as NA is Namibia's. */
export function isNoNumber(text: string): boolean {
  return isBlank(text) || WORD.test(text) || isWithheld(text);
}

/** Says that there is a number, which is kept back. */
export function isWithheld(text: string): boolean {
  return WITHHELD.test(text);
}

/** No data in a statistical table. Elsewhere a lone letter may be a class, and an infinity a fault. */
export function mayBeNoNumber(text: string): boolean {
  return isNoNumber(text) || DOUBTFUL.test(text);
}

/** Runs of one digit, their neighbours, and the lowest numbers of 16 and 32 bits. */
const USUAL_CODE =
  /^-(?:9{2,}|9{2,5}\.9+|9{2,}[5-8]|([678])\1{2,}|([235])\2{8}|3276[78]|214748364[78])$|^9{3,}$|^9{3,5}\.9+$/;

/** True of a number that some publisher writes for no data. Whether it means that here is for its column to show. */
export function isUsualCode(number: number): boolean {
  if (number > -99 && Math.floor(number) % 1000 !== 999) return number === -1 || number === -9;
  return number < -1e30 || USUAL_CODE.test(String(Math.abs(number) < 1e5 ? +number.toPrecision(7) : number));
}

const BOUND =
  /^(?:[<>≤≥＜＞]=?|(?:less|fewer|more) than|under|over|below|unter|moins de) ?\D?\d[\d.,' ]*[%‰]?$|^\d[\d.,' ]*(?:[-+]|未満|以下|以上| or (?:less|fewer|more))$|^[01] ?(?:[-–]|to) ?\d\d?$/i;

/** What stands for a number that is withheld: `<5`, `1-4`, `250,000+`. However many there are, the others are numbers. */
export function isBound(text: string): boolean {
  return BOUND.test(text);
}
