/** What a join takes. Light, since the page imports it without the parsers. */
import { isInlineText, type NamedData, portable } from '../io/source.js';

/** Objects keyed by column name, or arrays of which the first is the header. */
export type TableRows = readonly object[];

/** A CSV, TSV, JSON or .xlsx file, or rows in memory. Text with a line break is the table itself. */
export type TableSource = string | URL | Blob | ArrayBuffer | ArrayBufferView | NamedData | TableRows;

export interface JoinOptions {
  source: TableSource;
  /** The key's name in both, or in each. Whatever is left out is found from the values. */
  on?: string | { map?: string; table?: string };
  /** A workbook's sheet. By default, the one that matches most features. */
  sheet?: string;
  encoding?: string;
  delimiter?: string;
  /** Settles whether 1,234 and 1.234 are near one or over a thousand. */
  decimal?: '.' | ',';
}

/** The same join in a form that survives `postMessage` to a worker with another base URL. */
export function portableJoin(join: JoinOptions): JoinOptions {
  const source = join?.source;
  const isLocation = source instanceof URL || (typeof source === 'string' && !isInlineText(source));
  const isFileList = typeof FileList !== 'undefined' && source instanceof FileList;
  return isLocation || isFileList ? { ...join, source: portable(source) as TableSource } : join;
}
