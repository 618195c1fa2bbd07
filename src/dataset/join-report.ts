/** What a join tells of itself. A data set keeps it. */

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
