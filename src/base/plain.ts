/** Copies and compares options by what they say, since a caller may edit an object or make it anew. */

/** What a member of this name holds may be huge, so it counts by identity. */
const OPAQUE = 'source';

/** A copy that later edits of the caller's objects do not reach. */
export function copyOf<Value>(value: Value): Value {
  if (ArrayBuffer.isView(value) || Array.isArray(value))
    return Array.from(value as unknown[], copyOf) as Value;
  if (!isPlain(value)) return value;
  const members = Object.entries(value).map(([key, member]) => [
    key,
    key === OPAQUE ? member : copyOf(member),
  ]);
  return Object.fromEntries(members);
}

/** What to set to get from one to the other. */
export function difference<Members extends object>(from: Members, to: Members): Partial<Members> {
  const keys = Object.keys({ ...from, ...to }) as (keyof Members)[];
  const changed = keys.filter((key) => !isSame(from[key], to[key], key !== OPAQUE));
  return Object.fromEntries(changed.map((key) => [key, to[key]])) as Partial<Members>;
}

export function isSame(one: unknown, other: unknown, byContent = true): boolean {
  if (one instanceof URL && other instanceof URL) return one.href === other.href;
  if (Object.is(one, other)) return true;
  return byContent && isPlain(one) && isPlain(other) && Object.keys(difference(one, other)).length === 0;
}

/** An array, or an object of no class. */
export function isPlain(value: unknown): value is Record<string, unknown> {
  return Array.isArray(value) || (!!value && Object.getPrototypeOf(value) === Object.prototype);
}
