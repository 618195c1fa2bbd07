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

export function isList(source: object): source is ArrayLike<unknown> {
  return (
    Array.isArray(source) ||
    (!ArrayBuffer.isView(source) && 'length' in source && (source.length === 0 || 0 in source))
  );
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
  if (typeof source !== 'object' || source === null || !isList(source)) return source;
  return Array.from(source, (item) =>
    typeof item === 'string' || item instanceof URL ? portable(item) : item,
  );
}
