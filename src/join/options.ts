/** What a join takes and tells. Light, since the page imports it without the parsers. */
import { type NamedData, portable } from '../io/source.js';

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

export interface KeyPair {
  map: string;
  table: string;
}

export interface KeyCandidate extends KeyPair {
  /** About how much of the smaller side finds a partner by this pair, from 0 to 1. */
  share: number;
}

export interface JoinReport {
  /** The number of features that found a row. */
  matched: number;
  /** The key of each row that found no feature. */
  unmatchedRows: string[];
  /** The key of each feature that found no row; empty text if it has none. */
  unmatchedFeatures: string[];
  /** Keys that several rows have. The first row is used. */
  duplicateKeys: string[];
  /** The keys that were used. */
  on: KeyPair;
  /** If a key was left out, the other pairs that could serve, best first. */
  candidates: KeyCandidate[];
  /** The table's column names, as its header has them. */
  columns: string[];
  /** The names of the fields that the join added. */
  fields: string[];
  /** The sheet that was used, for a workbook. */
  sheet?: string;
}

export function isInlineText(source: unknown): source is string {
  return typeof source === 'string' && /[\n\r]/.test(source);
}

/** The same join in a form that survives `postMessage` to a worker with another base URL. */
export function portableJoin(join: JoinOptions): JoinOptions {
  const source = join?.source;
  const isLocation = source instanceof URL || (typeof source === 'string' && !isInlineText(source));
  const isFileList = typeof FileList !== 'undefined' && source instanceof FileList;
  return isLocation || isFileList ? { ...join, source: portable(source) as TableSource } : join;
}
