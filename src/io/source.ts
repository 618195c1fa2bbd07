import { isList } from '../base/options.js';

export interface NamedData {
  name: string;
  data: ArrayBuffer | ArrayBufferView | Blob | string;
}

/** A URL (in Node also a path), a file, bytes, a list of files, or a GeoJSON or TopoJSON object. */
export type Source =
  string | URL | Blob | ArrayBuffer | ArrayBufferView | ArrayLike<File> | NamedData[] | object;

/** Text that is the map itself, and not its address. */
export function isJsonText(text: string): boolean {
  return /^\s*\{\s*"/.test(text);
}

/** Text that is a table itself, and not its address. */
export function isInlineText(source: unknown): source is string {
  return typeof source === 'string' && /[\n\r]/.test(source);
}

/** By its tag, since a value from another frame or from a test's sandbox fails `instanceof`. */
export function isData(value: unknown): value is ArrayBuffer | ArrayBufferView | Blob {
  return ArrayBuffer.isView(value) || /(ArrayBuffer|Blob|File)]$/.test(Object.prototype.toString.call(value));
}

export function isNamedData(value: unknown): value is NamedData {
  const { name, data } = Object(value);
  return typeof name === 'string' && (typeof data === 'string' || isData(data));
}

/** Enough of it to guess the format from. Empty if the source is no address. */
export function addressOf(source: unknown): string {
  return typeof source === 'string' || source instanceof URL ? String(source).slice(0, 2000) : '';
}

export function hasSavedName(source: unknown): boolean {
  return /\.amap\b/i.test(addressOf(source));
}

/** Null unless the source is a list. Bytes have a length too, and so may a GeoJSON object. */
export function itemsOf(source: unknown): unknown[] | null {
  return isList(source) && !isData(source) && (source.length === 0 || 0 in source)
    ? Array.from(source)
    : null;
}

/** The same source in a form that survives `postMessage` to a worker, whose base URL is not the page's. */
export function portable(source: Source): Source {
  if (source instanceof URL) return source.href;
  if (typeof source === 'string') {
    if (isJsonText(source) || !source.trim()) return source;
    try {
      return new URL(source, globalThis.document?.baseURI ?? globalThis.location?.href).href;
    } catch {
      return source;
    }
  }
  return (
    itemsOf(source)?.map((item) =>
      typeof item === 'string' || item instanceof URL ? portable(item) : item,
    ) ?? source
  );
}
