/** What is to be opened and how its files are read. The address holds the latter, so that the same files give the same map again. */
import type { Dataset } from 'amalgamap';
import { sort } from 'd3-array';
import { isSame } from '../../base/plain.js';
import type { Shown } from '../map/state.js';
import { type Reading, type TableReading, withReports } from '../settings/reading.js';
import type { ExplorerSettings } from '../settings/settings.js';

export interface Opening extends Pick<Shown, 'name' | 'source' | 'tables' | 'reading'> {
  /** It is the map on screen, read another way, and keeps its settings. */
  isSameMap?: boolean;
  /** The source, read already, to give the map on screen other tables. It keeps its view too. */
  base?: Dataset;
  /** The name of a table that was just added, and so holds what the user wants to see. */
  newTable?: string;
  /** Default: what is suggested. */
  settings?: Partial<ExplorerSettings>;
}

export function readingOf({ reading, dataset }: Pick<Shown, 'reading' | 'dataset'>): Reading {
  return withReports(reading, dataset.joinReports);
}

/** A layer that the user has just chosen wins, since the address's may be gone. */
export function withReading(opening: Opening, linked: Reading): Opening {
  const placeOf = (name: string): number => linked.tables.findIndex((table) => table.name === name);
  const pairs = opening.reading.tables.map((own, index) => {
    const table = linked.tables[placeOf(own.name)];
    const keys = table?.mapKey || table?.tableKey ? {} : { mapKey: own.mapKey, tableKey: own.tableKey };
    return { file: opening.tables[index], table: table ? { ...keys, ...table } : own };
  });
  // A later table may be keyed by a field of an earlier one.
  const ordered = sort(pairs, ({ table }) => (placeOf(table.name) < 0 ? pairs.length : placeOf(table.name)));
  return {
    ...opening,
    tables: ordered.map(({ file }) => file),
    reading: { ...linked, ...opening.reading, tables: ordered.map(({ table }) => table) },
  };
}

/** Whether files that were read as `now` says need no new reading for a link. What can be guessed, a link may leave out. */
export function isReadAs(now: Reading, linked: Reading): boolean {
  const isJoinedAs = (table: TableReading): boolean => {
    const own = now.tables.find(({ name }) => name === table.name);
    return isSame(own, { ...own, pivot: undefined, aliases: undefined, ...table });
  };
  const { layer, encoding, tables } = now;
  return isSame(now, { layer, encoding, ...linked, tables }) && linked.tables.every(isJoinedAs);
}
