/** The feature tables of a GeoPackage, by OGC 12-128. */
import { AmalgamapError } from '../../base/errors.js';
import { checkLimit } from '../../base/limits.js';
import { FeatureCollector } from '../collector.js';
import { type DeclaredField, type DeclaredType, declaredColumns } from '../declared-fields.js';
import { isSurface } from '../geometry-types.js';
import type { OpenFile } from '../layer.js';
import type { FeatureSet } from '../reader.js';
import { notPolygons } from '../skipped.js';
import { addWkb, wkbType } from '../wkb.js';
import type { SqlValue } from './sql-columns.js';
import { SqliteFile, type SqlTable } from './sqlite.js';

const fieldTypes: [RegExp, DeclaredType][] = [
  [/^BOOL/, 'boolean'],
  [/^(DATE|DATETIME|TIMESTAMP)$/, 'date'],
  [/^FLOAT$/, 'float'],
  [/^(TINY|SMALL|MEDIUM|BIG)?INT|^(DOUBLE|REAL|NUMERIC|DECIMAL)/, 'number'],
  [/TEXT|CHAR/, 'string'],
  [/^BLOB/, 'binary'],
];
/** The bytes of the box before a geometry, by the code in its flags. */
const envelopeLengths = [0, 32, 48, 48, 64];
const flags = { empty: 0x10, extended: 0x20 };

export const openGeoPackage: OpenFile = (bytes, name, options, task) => {
  const file = new SqliteFile(bytes, name);
  if (!file.table('gpkg_contents')) {
    throw new AmalgamapError(
      'unknown-format',
      `${name} is a SQLite database, such as SpatiaLite or MBTiles, but not a GeoPackage. Save it as a GeoPackage.`,
    );
  }
  const entries = file.objects('gpkg_geometry_columns');
  if (entries.length === 0) throw notPolygons(name, 'only rasters or plain tables');

  return entries.map((entry) => {
    const layer = String(entry.table_name);
    const type = String(entry.geometry_type_name);
    const table = file.table(layer);
    const shape =
      table?.columns.findIndex(
        (each) => each.name.toLowerCase() === String(entry.column_name).toLowerCase(),
      ) ?? -1;

    function read(): FeatureSet {
      if (!table) {
        throw new AmalgamapError(
          'unknown-format',
          `The layer "${layer}" of ${name} is a view or is missing, and only tables are read. Export it as a layer of its own.`,
        );
      }
      if (shape < 0) throw new Error(`the layer "${layer}" lacks its column of geometry`);
      const features = new FeatureCollector(name, bytes.length / 16, options, task);
      const fields = table.columns.map(
        (column): DeclaredField => ({
          name: column.name,
          type: fieldTypes.find(([pattern]) => pattern.test(column.type))?.[1],
          cells: [],
        }),
      );
      // GDAL numbers the rows in a column of its own, which was never one of the user's.
      const wanted = [...table.columns.keys()].filter(
        (i) => i !== shape && !(table.columns[i].isRowId && /^(ogc_)?fid$/i.test(fields[i].name)),
      );
      let done = 0;
      for (const row of table.rows()) {
        const wkb = wkbOf(row[shape], name);
        if (wkb) addWkb(wkb, features);
        done += wkb?.length ?? 0;
        if (!features.endRecord(done / bytes.length)) continue;
        checkLimit('cells', features.rows.length * wanted.length, name);
        for (const i of wanted) fields[i].cells.push(row[i]);
      }
      return features.finish(
        declaredColumns(
          wanted.map((i) => fields[i]),
          task,
        ),
        crsOf(file, entry.srs_id),
      );
    }

    const isMixed = /^geometry$/i.test(type) && table && entries.length > 1;
    return { name: layer, mayHavePolygons: isMixed ? hasSurface(table, shape, name) : isSurface(type), read };
  });
};

function hasSurface(table: SqlTable, shape: number, name: string): boolean {
  for (const row of table.rows()) {
    const wkb = wkbOf(row[shape], name);
    if (wkb && isSurface(wkbType(wkb))) return true;
  }
  return false;
}

/** Null for a geometry that is null or empty. */
function wkbOf(blob: SqlValue | undefined, name: string): Uint8Array | null {
  if (blob === null || blob === undefined) return null;
  const isGeometry = blob instanceof Uint8Array && blob[0] === 0x47 && blob[1] === 0x50;
  const envelope = isGeometry ? envelopeLengths[(blob[3] >> 1) & 7] : undefined;
  if (!isGeometry || envelope === undefined) throw new Error('a geometry does not start as it should');
  if (blob[3] & flags.extended) throw notPolygons(name, "geometry of a vendor's own extension");
  return blob[3] & flags.empty ? null : blob.subarray(8 + envelope);
}

/** The ids 0 and -1, and a definition of "undefined", say that the system is not known. */
function crsOf(file: SqliteFile, id: SqlValue): string | null {
  const system = file.objects('gpkg_spatial_ref_sys').find((row) => row.srs_id === id);
  if (!system || id === 0 || id === -1 || system.srs_name === 'Undefined SRS') return null;
  const wkt = [system.definition, system.definition_12_063].find((text) => String(text).includes('['));
  if (wkt) return String(wkt);
  return /^none$/i.test(String(system.organization))
    ? null
    : `${system.organization}:${system.organization_coordsys_id}`;
}
