/** What a join tells of itself. A data set keeps it. */

/** A key of several columns has their names with ` + ` between them, which `join.on` takes too. */
export interface KeyPair {
  map: string;
  table: string;
}

export interface KeyCandidate extends KeyPair {
  /** About how much of the smaller side finds a partner by this pair, from 0 to 1. */
  share: number;
}

/** A column of a long table that tells one area's rows apart, such as its sex or its year. */
export interface TableDimension {
  name: string;
  /** All of them, whatever `where` keeps. Times are in order. */
  values: string[];
  /** The value whose rows were used. Null if the dimension is pivoted. */
  chosen: string | null;
  /** True if no option settled the choice. */
  isGuessed: boolean;
  isTime: boolean;
}

/** The fields that a pivot made of one column: `fields[i]` holds the rows that have `values[i]`. */
export interface PivotedColumn {
  column: string;
  values: string[];
  fields: string[];
}

/** An unmatched row's key, and the keys of unmatched features that are most like it, best first. */
export interface NearestKeys {
  row: string;
  features: string[];
}

export interface JoinReport {
  /** The number of features that found a row. */
  matched: number;
  /** The key of each row that found no feature. */
  unmatchedRows: string[];
  /** The key of each feature that found no row; empty text if it has none. */
  unmatchedFeatures: string[];
  /** Keys that several rows have. The first row is used, unless they stand for different places. */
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
  /** Present if the table is long: it has several rows for each area. */
  dimensions?: TableDimension[];
  /** Present if `pivot` made fields. */
  pivots?: PivotedColumn[];
  /** Present if unmatched rows resemble unmatched features. `join.aliases` accepts such a pair. */
  nearest?: NearestKeys[];
}
