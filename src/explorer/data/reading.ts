/** How the files were read, as the address holds it, so that the same files give the same map again. */
import type { Shown } from '../map/state.js';
import type { Reading } from '../settings/url.js';
import type { Opening } from './open.js';

export function readingOf({ layer, encoding, join, dataset: { joinReport } }: Shown): Reading {
  return {
    layer,
    encoding,
    table: join?.source.name,
    'map-key': joinReport?.on.map,
    'table-key': joinReport?.on.table,
    sheet: joinReport?.sheet,
    decimal: join?.decimal,
    'table-encoding': join?.encoding,
  };
}

export function hasTable({ join }: Pick<Opening, 'join'>, { table }: Reading): boolean {
  return join !== null && join.source.name === table;
}

/** A layer that the user has just chosen wins, since the address's may be gone. */
export function withReading(opening: Opening, reading: Reading): Opening {
  const { layer = reading.layer, encoding = reading.encoding, join } = opening;
  if (!join || !hasTable(opening, reading)) return { ...opening, layer, encoding };
  const { 'map-key': map, 'table-key': table, sheet, decimal } = reading;
  const on = map || table ? { map, table } : join.on;
  return {
    ...opening,
    layer,
    encoding,
    join: { source: join.source, on, sheet, decimal, encoding: reading['table-encoding'] },
  };
}
