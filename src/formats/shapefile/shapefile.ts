import type { Task } from '../../base/progress.js';
import { counted } from '../../base/wording.js';
import { takeRows } from '../../columns/column.js';
import { bytesOf, headOf, type Member } from '../../io/member.js';
import { baseName, withoutExtension } from '../../io/paths.js';
import { decodeUnicode } from '../../io/sniff.js';
import type { FeatureSet, ReadOptions } from '../reader.js';
import { noPolygons, warnOfSkipped } from '../skipped.js';
import { readDbf } from './dbf.js';
import { checkHeader, readShapes } from './shp.js';

export interface ShapefileMembers {
  shp: Member;
  /** The first bytes of the .shp. */
  head: Uint8Array;
  shx?: Member;
  dbf?: Member;
  prj?: Member;
  cpg?: Member;
}

const longestSidecarText = 1 << 16;

/** Pairs the shapes of a .shp with the rows of its .dbf. */
export async function readShapefile(
  members: ShapefileMembers,
  { encoding, projection }: ReadOptions,
  task: Task,
): Promise<FeatureSet> {
  const { shp, dbf } = members;
  checkHeader(members.head, shp.name);
  const readText = async (member?: Member): Promise<string> =>
    member
      ? decodeUnicode(await headOf(member, longestSidecarText))
          .replaceAll('\0', '')
          .trim()
      : '';

  // The table comes first, since it says which records are deleted.
  const cpg = await readText(members.cpg);
  const table = dbf && readDbf(await bytesOf(dbf, task), dbf.name, { encoding, cpg }, task);
  const index = members.shx && (await bytesOf(members.shx, task));
  const crs = (await readText(members.prj)) || null;
  const mayBeDegrees = projection !== 'none' && !/PROJ(CS|CRS)|LOCAL_CS/i.test(crs ?? '');
  const { builder, rows, recordCount, skipped } = await readShapes(
    { shp, shx: index, table, mayBeDegrees },
    task,
  );
  if (rows.length === 0) throw noPolygons(shp.name);
  warnOfSkipped(skipped, shp.name, task);

  if (!table) {
    const missing = `${withoutExtension(baseName(shp.name))}.dbf`;
    task.warn(
      'missing-dbf',
      `${missing} is missing, so the areas have no fields. Add the .dbf file beside the .shp.`,
    );
  } else if (table.rowCount !== recordCount) {
    task.warn(
      'row-count-mismatch',
      `${shp.name} has ${counted(recordCount, 'shape')} but ${dbf.name} has ${counted(table.rowCount, 'row')}. They were paired in order, ` +
        `${table.rowCount < recordCount ? 'and the last shapes have no data' : 'and the last rows were left out'}. Check that both come from the same export.`,
    );
  }
  const rowCount = table?.rowCount ?? 0;
  const inOrder = rows.length === rowCount && rows.every((row, feature) => row === feature);
  const taken = rows.map((row) => (row < rowCount ? row : -1));
  return {
    polygons: builder.finish(task.warn),
    columns: (table?.columns ?? []).map((column) => (inOrder ? column : takeRows(column, taken))),
    featureCount: rows.length,
    crs,
  };
}
