/** The marks that people write for a missing value. Each test takes in those before it. */

const BLANK = /^(?:[-‐‑‒–—−.…:?*_/]*|n\/a|#n\/a|null|\\n|#(?:div\/0|value|ref|num|null)!|#name\?)$/i;
const WORD =
  /^(?:#na|n\.? ?[ad]\.?|n\/[dc]|nan|none|nil|missing|unknown|undefined|no data|not (?:available|applicable)|suppressed|k\. ?a\.|s\/[do]|<na>|#+|[([][a-z]{1,3}[)\]]|: [a-z]{1,3})$/i;
const DOUBTFUL = /^(?:[xzcsnd]|[-+]?inf(?:inity)?)$/i;

/** No data even among text. */
export function isBlank(text: string): boolean {
  return BLANK.test(text);
}

/** No data among numbers. Among text it could be a name or a code, as NA is Namibia's. */
export function isNoNumber(text: string): boolean {
  return isBlank(text) || WORD.test(text);
}

/** No data in a statistical table. Elsewhere a lone letter may be a class, and an infinity a fault. */
export function mayBeNoNumber(text: string): boolean {
  return isNoNumber(text) || DOUBTFUL.test(text);
}
