import { openDbf } from 'shapefile';
import type { Task } from '../progress.js';
import type { Column } from '../table/column.js';
import { propertyColumns } from './properties.js';

export interface Table {
  columns: Column[];
  rowCount: number;
  deleted: Uint8Array;
}

export async function readDbf(
  bytes: Uint8Array,
  name: string,
  hints: { encoding?: string; cpg?: string },
  _task: Task,
): Promise<Table> {
  const source = await openDbf(bytes, { encoding: hints.encoding ?? 'utf-8' });
  const rows = [];
  for (let next = await source.read(); !next.done; next = await source.read())
    rows.push({ properties: next.value });
  return {
    columns: propertyColumns(rows, name),
    rowCount: rows.length,
    deleted: new Uint8Array(rows.length),
  };
}
