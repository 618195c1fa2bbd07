/** The kinds of value that an address holds. */

/** Gives undefined for text that is not a valid value. */
export type LinkParser<T> = (text: string) => T | undefined;
export type LinkParsers<Members> = { [Key in keyof Members]-?: LinkParser<Members[Key]> };

export const text: LinkParser<string> = (given) => given;
export const flag: LinkParser<boolean> = (given) =>
  given === '1' ? true : given === '0' ? false : undefined;
export const color: LinkParser<string> = (given) => (isColor(given) ? given : undefined);

export function choiceAmong<const T extends string>(choices: readonly T[]): LinkParser<T> {
  return (given) => choices.find((choice) => choice === given);
}

export function number(isValid: (value: number) => boolean = () => true): LinkParser<number> {
  return (given) => {
    const value = given.trim() ? Number(given) : Number.NaN;
    return Number.isFinite(value) && isValid(value) ? value : undefined;
  };
}

export function numberBetween(low: number, high: number): LinkParser<number> {
  return number((value) => value >= low && value <= high);
}

export function wholeBetween(low: number, high: number): LinkParser<number> {
  return number((value) => Number.isInteger(value) && value >= low && value <= high);
}

export function list<T>(
  readItem: LinkParser<T>,
  isValid: (items: T[]) => boolean = () => true,
): LinkParser<T[]> {
  return (given) => {
    const items = given.split(',').map(readItem);
    return !items.includes(undefined) && isValid(items as T[]) ? (items as T[]) : undefined;
  };
}

/** For names and values of the user's, which may hold a comma. */
export function json<T>(isValid: (value: unknown) => boolean): LinkParser<T> {
  return (given) => {
    try {
      const value = JSON.parse(given);
      return isValid(value) ? value : undefined;
    } catch {
      return undefined;
    }
  };
}

export function record<T>(isMember: (member: unknown) => boolean): LinkParser<Record<string, T>> {
  return json(
    (value) =>
      typeof value === 'object' && !!value && !Array.isArray(value) && Object.values(value).every(isMember),
  );
}

export const isStyleAddress = (given: string): boolean => /^https?:\/\//i.test(given) && URL.canParse(given);
export const isColor = (value: unknown): boolean => typeof value === 'string' && /^#[\da-f]{6}$/i.test(value);
export const isListOf =
  (isItem: (item: unknown) => boolean) =>
  (value: unknown): boolean =>
    Array.isArray(value) && value.every(isItem);
