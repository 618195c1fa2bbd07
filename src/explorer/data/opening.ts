/** What is to be opened and how its files are read. The address holds the latter, so that the same files give the same map again. */

import type { Dataset } from 'amalgamap';
import type { Shown } from '../map/state.js';
import type { ExplorerSettings } from '../settings/settings.js';
import type { ReadSettings } from '../settings/url.js';

export interface Opening extends Pick<Shown, 'name' | 'source' | 'layer' | 'encoding' | 'join'> {
  /** The source, read already, to give the map on screen another table. It keeps its view and settings. */
  base?: Dataset;
  /** Default: a guess. */
  settings?: Partial<ExplorerSettings>;
}

export function readingOf({ layer, encoding, join, dataset: { joinReport } }: Shown): ReadSettings {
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

export function hasTable({ join }: Pick<Opening, 'join'>, { table }: ReadSettings): boolean {
  return join !== null && join.source.name === table;
}

/** A layer that the user has just chosen wins, since the address's may be gone. */
export function withReading(opening: Opening, reading: ReadSettings): Opening {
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
