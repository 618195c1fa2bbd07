/** Reads an opening's map and joins its tables, and reads again where the result suggests a better way. */
import { type AmalgaMap, type Dataset, type JoinReport, load } from 'amalgamap';
import type { TaskOptions } from '../../base/progress.js';
import { loadOptionsOf, type Reading, type TableReading, withSlice } from '../settings/reading.js';
import type { Opening } from './opening.js';

/** More times than this would make too many fields. They get a chooser, as other dimensions do. */
const MOST_TIMES = 250;

export async function readMap(
  { name, source, base, reading: given, isSameMap }: Opening,
  mayGuess: boolean,
  task: TaskOptions,
): Promise<{ base: Dataset; reading: Reading }> {
  if (base) return { base, reading: given };
  const read = (how: Reading): Promise<Dataset> =>
    load(source, { ...loadOptionsOf({ ...how, tables: [] }, []), ...task });
  // A saved map is laid out already.
  const triesInsets = mayGuess && !isSameMap && given.insets === undefined && !/\.amap$/i.test(name);
  const tried = triesInsets ? { ...given, insets: true } : given;
  const first = await read(tried);
  const mayBeDown = first.warnings.some(({ code }) => code === 'y-may-be-down');
  if (!(mayBeDown && mayGuess && given.yDown === undefined))
    return { base: first, reading: first.insets.length ? tried : given };
  const turned = { ...given, yDown: true };
  return { base: await read(turned), reading: turned };
}

/** Gives a long table a field for each time, unless the user has said which rows to use. */
export function withTimesSpread(table: TableReading, report: JoinReport): TableReading {
  const time = report.dimensions?.find(({ isTime, values }) => isTime && values.length <= MOST_TIMES);
  return time?.isGuessed ? withSlice(table, report, time.name, null) : table;
}

interface JoinedTables extends Pick<Opening, 'tables' | 'reading'> {
  /** The first table that could not be joined. */
  failure?: { name: string; error: unknown };
}

/** Tables that cannot be joined are left out. */
export async function attachTables(
  map: AmalgaMap,
  { source, tables, reading }: Opening,
  mayGuess: boolean,
  signal: AbortSignal,
): Promise<JoinedTables> {
  const join = async (files: File[], readings: TableReading[]): Promise<JoinedTables> => {
    const next = { ...reading, tables: readings };
    const options = loadOptionsOf(next, files);
    // Read without its tables, the map has warned that it lacks the fields which these name.
    if (reading.types || reading.noData)
      await map.set({ source: await load(source, { ...options, signal }) });
    else await map.set({ join: options.join });
    return { tables: files, reading: next };
  };
  let joined: JoinedTables = { tables: [], reading: { ...reading, tables: [] } };
  if (tables.length === 0) return joined;
  let failure: JoinedTables['failure'];
  try {
    joined = await join(tables, reading.tables);
  } catch (error) {
    if (tables.length === 1) return { ...joined, failure: { name: tables[0].name, error } };
    for (const [index, table] of reading.tables.entries()) {
      signal.throwIfAborted();
      joined = await join([...joined.tables, tables[index]], [...joined.reading.tables, table]).catch(
        (error) => {
          failure ??= { name: table.name, error };
          return joined;
        },
      );
    }
  }
  const readings = joined.reading.tables;
  const spread = readings.map((table, index) => withTimesSpread(table, map.dataset.joinReports[index]));
  if (mayGuess && spread.some((table, index) => table !== readings[index]))
    joined = await join(joined.tables, spread).catch(() => joined);
  return { ...joined, failure };
}
