/** What a join takes. Light, since the page imports it without the parsers. */
import type { Where } from '../columns/where.js';
import { isInlineText, type NamedData, portable } from '../io/source.js';

/** Objects keyed by column name, or arrays of which the first is the header. */
export type TableRows = readonly object[];

/** A CSV, TSV, JSON or .xlsx file, or rows in memory. Text with a line break is the table itself. */
export type TableSource = string | URL | Blob | ArrayBuffer | ArrayBufferView | NamedData | TableRows;

export interface JoinOptions {
  source: TableSource;
  /** The key's name in both, or in each. A list is a key of several columns. What is left out is found from the values. */
  on?: string | readonly string[] | { map?: string | readonly string[]; table?: string | readonly string[] };
  /** Keeps the rows that have these values. */
  where?: Where | null;
  /** Makes a field for each value of this column, named as in `rent 2024`. */
  pivot?: string | readonly string[] | null;
  /** For a key of the table, the map's key that it stands for. */
  aliases?: Record<string, string> | null;
  /** A workbook's sheet. By default, the one that matches most features. */
  sheet?: string;
  encoding?: string;
  delimiter?: string;
  /** Settles whether 1,234 and 1.234 are near one or over a thousand. */
  decimal?: '.' | ',';
}

/** One table, or several that are joined in turn. */
export type Joins = JoinOptions | readonly JoinOptions[];

/** The same joins in a form that survives `postMessage` to a worker with another base URL. */
export function portableJoin<Given extends Joins>(joins: Given): Given {
  return (
    Array.isArray(joins) ? joins.map(withPortableSource) : withPortableSource(joins as JoinOptions)
  ) as Given;
}

function withPortableSource(join: JoinOptions): JoinOptions {
  const source = join?.source;
  const isLocation = source instanceof URL || (typeof source === 'string' && !isInlineText(source));
  const isFileList = typeof FileList !== 'undefined' && source instanceof FileList;
  return isLocation || isFileList ? { ...join, source: portable(source) as TableSource } : join;
}
