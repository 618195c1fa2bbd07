/** GeoParquet 1.0 and 1.1, and Parquet's own geometry type. hyparquet decodes the columns, a group of rows at a time. */
import { parquetMetadata, parquetScan, parquetSchema, type SchemaElement } from 'hyparquet/src/index.js';
import { AmalgamapError } from '../../base/errors.js';
import { checkLimit } from '../../base/limits.js';
import { checkUnpackedSize } from '../../io/member.js';
import { byteText } from '../../io/sniff.js';
import { FeatureCollector } from '../collector.js';
import { truncatedFile } from '../damage.js';
import { type DeclaredField, type DeclaredType, declaredColumns } from '../declared-fields.js';
import { isPointOrLine } from '../geometry-types.js';
import type { OpenFile } from '../layer.js';
import type { FeatureSet } from '../reader.js';
import { addWkb } from '../wkb.js';
import { compressorsFor } from './codecs.js';
import { findGeometry } from './geometry-column.js';

/** A native polygon is a list of rings, each a list of points. */
type NativePolygon = ({ x: number; y: number } | number[])[][];

/** Geometry stays as bytes, since hyparquet would make an array of every vertex, and knows no curves. */
const asBytes = (bytes: Uint8Array): Uint8Array => bytes;
const decoding = {
  geoparquet: false,
  utf8: false,
  parsers: { geometryFromBytes: asBytes, geographyFromBytes: asBytes },
};

export const openGeoParquet: OpenFile = (bytes, name, options, task) => {
  if (bytes.length < 12 || byteText(bytes.subarray(-4)) !== 'PAR1')
    throw truncatedFile(name, 'before its list of columns');
  const file = {
    byteLength: bytes.length,
    slice: (start: number, end?: number) => bytes.slice(start, end).buffer,
  };
  const footerLength = new DataView(file.slice(-8)).getUint32(0, true) + 8;
  const metadata = parquetMetadata(file.slice(Math.max(0, bytes.length - footerLength)), decoding);
  const columns = parquetSchema(metadata).children.map(({ element }) => element);
  const geometry = findGeometry(metadata, columns, name);

  async function read(): Promise<FeatureSet> {
    const rowCount = metadata.row_groups.reduce((sum, group) => sum + Number(group.num_rows), 0);
    const chunks = metadata.row_groups.flatMap((group) => group.columns.map((chunk) => chunk.meta_data));
    const size = chunks.reduce((sum, chunk) => sum + Number(chunk?.total_uncompressed_size), 0);
    checkLimit('features', rowCount, name);
    checkLimit('cells', rowCount * columns.length, name);
    checkUnpackedSize(name, size, bytes.length);
    const compressors = await compressorsFor(new Set(chunks.map((chunk) => chunk?.codec)), name);
    const scan = await parquetScan({ file, metadata, compressors, useOffsetIndex: false, ...decoding });

    const features = new FeatureCollector(
      name,
      Math.max(0, Math.min(size / 16, bytes.length)),
      options,
      task,
    );
    // pandas stores the numbers of its rows under such a name.
    const fields = columns
      .filter(
        (each) =>
          ![geometry.name, geometry.covering].includes(each.name) && !/^__index_level_\d+__$/.test(each.name),
      )
      .map((each): DeclaredField => ({ name: each.name, type: typeOf(each), cells: [] }));
    for (const range of scan.ranges) {
      const cellsOf = async (column: string): Promise<ArrayLike<unknown>> => {
        const cells = await scan.readColumn({ column, ...range });
        if (cells.length !== range.rowEnd - range.rowStart)
          throw new Error(`the column "${column}" lacks some rows`);
        return cells;
      };
      const first = features.rows.length;
      for (const shape of Array.from(await cellsOf(geometry.name))) {
        if (shape) addShape(shape, geometry.encoding, features);
        features.endRecord(features.recordCount / rowCount);
      }
      const kept = features.rows.slice(first);
      for (const field of fields.filter(({ type }) => type !== 'binary')) {
        const cells = await cellsOf(field.name);
        for (const row of kept) field.cells.push(cells[row - range.rowStart]);
      }
    }
    return features.finish(declaredColumns(fields, task), geometry.crs);
  }
  return [{ mayHavePolygons: geometry.mayHavePolygons, read }];
};

/** Nothing where the cells tell as well. */
function typeOf({
  type,
  converted_type: converted,
  logical_type: logical,
}: SchemaElement): DeclaredType | undefined {
  if (type === 'FLOAT') return 'float';
  if (converted === 'UTF8' || logical?.type === 'STRING') return 'string';
  const isBytes = type === 'BYTE_ARRAY' && !converted && (!logical || /^GEO/.test(logical.type));
  return isBytes || converted === 'INTERVAL' || converted === 'BSON' ? 'binary' : undefined;
}

function addShape(shape: unknown, encoding: string, features: FeatureCollector): void {
  if (encoding === 'WKB') {
    addWkb(shape as Uint8Array, features);
  } else if (encoding === 'polygon' || encoding === 'multipolygon') {
    for (const rings of (encoding === 'polygon' ? [shape] : shape) as NativePolygon[]) {
      for (const points of rings) {
        const ring: number[] = [];
        for (const point of points) ring.push(...('x' in point ? [point.x, point.y] : [point[0], point[1]]));
        features.addRing(ring);
      }
      features.builder.nestRings();
    }
  } else if (isPointOrLine(encoding)) {
    features.passOver(encoding);
  } else {
    throw new AmalgamapError(
      'unknown-format',
      `${features.name} stores its geometry as "${encoding}", which is not read. Save it with WKB.`,
    );
  }
}
