/** How the map's files and its tables are read, as plain JSON. With the same files it gives the same data again. */
import type { FieldType, InsetOptions, JoinOptions, JoinReport, LoadOptions, TableSource } from 'amalgamap';

export interface TableReading {
  /** The file's name. */
  name: string;
  /** Several columns have ` + ` between them. */
  mapKey?: string;
  tableKey?: string;
  sheet?: string;
  decimal?: '.' | ',';
  encoding?: string;
  where?: Record<string, string>;
  /** A time comes last, so that it ends the names of the fields. */
  pivot?: string[];
  aliases?: Record<string, string>;
}

export interface Reading {
  layer?: string;
  encoding?: string;
  crs?: string;
  swapAxes?: boolean;
  /** Left out, it is guessed. */
  yDown?: boolean;
  /** Left out, they are made for a new file that has far-off land. */
  insets?: boolean | InsetOptions[];
  /** 0 repairs nothing. */
  snap?: number;
  where?: Record<string, string[]>;
  types?: Record<string, FieldType>;
  noData?: Record<string, (number | string)[]>;
  tables: TableReading[];
}

export const KEY_JOINER = ' + ';

function joinOf(table: TableReading, source: TableSource): JoinOptions {
  const { name: _, mapKey, tableKey, ...options } = table;
  return { source, ...((mapKey || tableKey) && { on: { map: mapKey, table: tableKey } }), ...options };
}

/** The options of `load`. `sources` has a source for each of the reading's tables. */
export function loadOptionsOf(
  { tables, snap, yDown, ...options }: Reading,
  sources: TableSource[],
): LoadOptions {
  const joins = tables.map((table, index) => joinOf(table, sources[index]));
  return {
    ...options,
    ...(yDown && { yDown }),
    ...(snap !== undefined && { snap: snap || false }),
    ...(joins.length > 0 && { join: joins.length === 1 ? joins[0] : joins }),
  };
}

/** With what the joins guessed written out, so that a better guess changes no stored map. */
export function withReports(reading: Reading, reports: JoinReport[]): Reading {
  const tables = reading.tables.map((table, index): TableReading => {
    const { on, sheet, dimensions = [] } = reports[index];
    const slice = dimensions.flatMap(({ name, chosen }) => (chosen === null ? [] : [[name, chosen]]));
    return {
      ...table,
      mapKey: on.map,
      tableKey: on.table,
      ...(sheet !== undefined && { sheet }),
      ...(slice.length > 0 && { where: Object.fromEntries(slice) }),
    };
  });
  return { ...reading, tables };
}

/** Keeps one value of a long table's dimension or, with null, makes a field of each. */
export function withSlice(
  table: TableReading,
  { dimensions = [] }: JoinReport,
  dimension: string,
  value: string | null,
): TableReading {
  const isPivoted = (name: string): boolean =>
    name === dimension ? value === null : !!table.pivot?.includes(name);
  const pivot = dimensions
    .filter(({ name }) => isPivoted(name))
    .sort((a, b) => Number(a.isTime) - Number(b.isTime))
    .map(({ name }) => name);
  return {
    ...table,
    where: withMember(table.where, dimension, value ?? undefined),
    pivot: pivot.length ? pivot : undefined,
  };
}

/** Sets a member or, with undefined, drops it. A record with none left is undefined. */
export function withMember<Member>(
  record: Record<string, Member> | undefined,
  name: string,
  member: Member | undefined,
): Record<string, Member> | undefined {
  const kept = Object.entries({ ...record, [name]: member }).filter(([, one]) => one !== undefined);
  return kept.length ? (Object.fromEntries(kept) as Record<string, Member>) : undefined;
}

export function memberOf<Member>(
  record: Record<string, Member> | undefined,
  name: string,
): Member | undefined {
  return record && Object.hasOwn(record, name) ? record[name] : undefined;
}
