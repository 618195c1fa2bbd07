/** Compares options by what they say, since a framework makes its objects anew at each render. */
import type { MapOptions } from '../map/api.js';

type Options = Partial<MapOptions>;

/** A copy that later edits of the caller's objects do not reach. A source may be huge, and counts by identity. */
export function copyOf<Value>(value: Value): Value {
  if (ArrayBuffer.isView(value) || Array.isArray(value))
    return Array.from(value as unknown[], copyOf) as Value;
  if (!isPlain(value)) return value;
  const members = Object.entries(value).map(([key, member]) => [
    key,
    key === 'source' ? member : copyOf(member),
  ]);
  return Object.fromEntries(members);
}

/** What to set to get from one to the other. */
export function difference(from: Options, to: Options): Options {
  return Object.fromEntries(changedKeys(from, to).map((key) => [key, to[key as keyof Options]]));
}

function changedKeys(from: Record<string, unknown>, to: Record<string, unknown>): string[] {
  return Object.keys({ ...from, ...to }).filter((key) => !isSame(from[key], to[key], key !== 'source'));
}

function isSame(one: unknown, other: unknown, byContent: boolean): boolean {
  if (one instanceof URL && other instanceof URL) return one.href === other.href;
  return (
    Object.is(one, other) ||
    (byContent && isPlain(one) && isPlain(other) && changedKeys(one, other).length === 0)
  );
}

function isPlain(value: unknown): value is Record<string, unknown> {
  return Array.isArray(value) || (!!value && Object.getPrototypeOf(value) === Object.prototype);
}
