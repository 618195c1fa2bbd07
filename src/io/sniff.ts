/** Names lie, so formats are told apart by their first bytes. */

/** The formats that are one file each, and whose readers are loaded on demand. */
export const containerFormats = ['gpkg', 'fgb', 'parquet', 'kml'] as const;

export type FileFormat =
  | (typeof containerFormats)[number]
  | 'empty'
  | 'zip'
  | 'gzip'
  | 'shp'
  | 'shx'
  | 'dbf'
  | 'json'
  | 'html'
  | 'text'
  | 'binary';

export const sniffLength = 1024;

export function byteText(head: Uint8Array): string {
  return String.fromCharCode(...head.subarray(0, sniffLength));
}

/** The label of the Unicode encoding that text starting with ASCII is in. */
export function unicodeLabel(bytes: Uint8Array): string {
  if ((bytes[0] === 0xff && bytes[1] === 0xfe) || (bytes[0] && bytes[1] === 0 && bytes[3] === 0))
    return 'utf-16le';
  if ((bytes[0] === 0xfe && bytes[1] === 0xff) || (bytes[1] && bytes[0] === 0 && bytes[2] === 0))
    return 'utf-16be';
  return 'utf-8';
}

export function decodeUnicode(bytes: Uint8Array): string {
  return new TextDecoder(unicodeLabel(bytes)).decode(bytes);
}

export function sniff(bytes: Uint8Array): FileFormat {
  const head = byteText(bytes);
  if (['PK\x03\x04', 'PK\x05\x06', 'PK\x07\x08'].includes(head.slice(0, 4))) return 'zip';
  if (head.startsWith('\x1f\x8b')) return 'gzip';
  if (head.startsWith('SQLite format 3\0')) return 'gpkg';
  if (head.startsWith('fgb') && head.startsWith('fgb', 4)) return 'fgb';
  if (head.startsWith('PAR1') && /[^\t-\xff]/.test(head)) return 'parquet';
  // An index has its first record's offset, 50, where a .shp has that record's number.
  if (head.startsWith("\0\0'\n")) return head.startsWith('\0\0\x002', 100) ? 'shx' : 'shp';
  if (
    bytes.length > 32 &&
    bytes[2] <= 12 &&
    bytes[3] <= 31 &&
    '\x03\x04\x05\x30\x31\x32\x83\x8b\xf5'.includes(head[0])
  ) {
    if (!bytes[12] && !bytes[13]) return 'dbf';
  }
  const text = decodeUnicode(bytes.subarray(0, sniffLength)).trimStart().replaceAll('\x1e', '');
  if (!text) return bytes.length < sniffLength ? 'empty' : 'json';
  // JSON after a comment, or wrapped as a script, gets the parser's own complaint.
  if (/^([{[]|\/[/*]|```|(var|let|const) \w+ ?=)/.test(text)) return 'json';
  // A placemark's description may hold HTML, and a web page may quote KML, so the first element decides.
  if (
    /^(<[?!][^>]*>\s*)*<(\w+:)?(kml|Document|Folder|Placemark)[\s>]/.test(text.replace(/<!--.*?-->\s*/gs, ''))
  )
    return 'kml';
  if (text[0] === '<' && /<(!doctype html|html|head|body|script|meta|title|h1)\b/i.test(text)) return 'html';
  return [...text].some((letter) => letter < '\t') ? 'binary' : 'text';
}
