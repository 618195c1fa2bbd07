/**
 * FlatGeobuf 3: a signature, a header, perhaps an index, and the features, each after its length. The package's own
 * accessors read the tables. Its conversion to GeoJSON is not used, since it makes an array of every vertex.
 */
import { ByteBuffer } from 'flatbuffers';
import { Feature } from 'flatgeobuf/lib/mjs/flat-geobuf/feature.js';
import type { Geometry } from 'flatgeobuf/lib/mjs/flat-geobuf/geometry.js';
import { fromByteBuffer, type HeaderMeta } from 'flatgeobuf/lib/mjs/header-meta.js';
import { AmalgamapError } from '../../base/errors.js';
import { checkLimit } from '../../base/limits.js';
import { viewOf } from '../../io/bytes.js';
import { FeatureCollector } from '../collector.js';
import { truncatedFile } from '../damage.js';
import { declaredColumns } from '../declared-fields.js';
import { geometryTypeOf, isSurface } from '../geometry-types.js';
import type { OpenFile } from '../layer.js';
import type { FeatureSet } from '../reader.js';
import { emptyFieldsOf, readProperties } from './properties.js';

const signatureLength = 8;
const version = 3;
const indexNodeLength = 40;

export const openFlatGeobuf: OpenFile = (bytes, name, options, task) => {
  if (bytes.length > 3 && bytes[3] !== version) {
    throw new AmalgamapError(
      'unknown-format',
      `${name} is FlatGeobuf of version ${bytes[3]}, but only version ${version} is read. Export it again.`,
    );
  }
  /** A copy, since its arrays of numbers must be aligned, and must not reach beyond it. */
  const tableAt = (at: number, where: string): ByteBuffer => {
    const end = at + 4 > bytes.length ? Number.POSITIVE_INFINITY : at + 4 + viewOf(bytes).getUint32(at, true);
    if (end > bytes.length) throw truncatedFile(name, where);
    return new ByteBuffer(bytes.slice(at, end));
  };
  const headerTable = tableAt(signatureLength, 'within its header');
  const headerEnd = signatureLength + headerTable.capacity();
  const header = fromByteBuffer(headerTable);
  const layerType = geometryTypeOf(header.geometryType);

  function read(): FeatureSet {
    const stated = header.featuresCount;
    const columns = header.columns ?? [];
    const fields = emptyFieldsOf(columns);
    const features = new FeatureCollector(name, bytes.length / 16, options, task);
    let at = headerEnd + indexLength(header);
    // A count of 0 means that the writer did not know it.
    while (stated ? features.recordCount < stated : at < bytes.length) {
      const table = tableAt(at, `before feature ${features.recordCount + 1} is complete`);
      at += table.capacity();
      const feature = Feature.getSizePrefixedRootAsFeature(table);
      const geometry = feature.geometry();
      if (geometry)
        addGeometry(geometry, typeOf(geometry, layerType), features, { bytes: table.capacity() }, 0);
      if (!features.endRecord(at / bytes.length)) continue;
      checkLimit('cells', features.rows.length * fields.length, name);
      if (feature.columnsLength() > 0) {
        throw new AmalgamapError(
          'unknown-format',
          `${name} is FlatGeobuf in which features have fields of their own, which is not read. Export it again with GDAL or QGIS.`,
        );
      }
      for (const { cells } of fields) cells.push(null);
      readProperties(feature.propertiesArray(), columns, fields);
    }
    return features.finish(declaredColumns(fields, task), crsOf(header));
  }
  return [{ mayHavePolygons: isSurface(layerType), read }];
};

/** The index is a packed R-tree, with a leaf for each feature. */
function indexLength({ featuresCount, indexNodeSize }: HeaderMeta): number {
  if (featuresCount === 0 || indexNodeSize === 0) return 0;
  let nodes = featuresCount;
  let level = featuresCount;
  do {
    level = Math.ceil(level / Math.max(indexNodeSize, 2));
    nodes += level;
  } while (level > 1);
  return nodes * indexNodeLength;
}

/** A geometry names its type only where its layer or its parent does not settle it. */
function typeOf(geometry: Geometry, implied: string): string {
  return geometry.type() ? geometryTypeOf(geometry.type()) : implied;
}

/** Tables may point to each other, so what one feature yields is held to its own length. */
interface ByteBudget {
  bytes: number;
}

function* partsOf(geometry: Geometry, budget: ByteBudget): Generator<Geometry> {
  for (let i = 0; i < geometry.partsLength(); i++) {
    const part = geometry.parts(i) as Geometry;
    budget.bytes -= 4 + 8 * Math.max(0, part.xyLength());
    if (budget.bytes < 0) throw new Error('a feature has more parts than fit in it');
    yield part;
  }
}

function addGeometry(
  geometry: Geometry,
  type: string,
  features: FeatureCollector,
  budget: ByteBudget,
  depth: number,
): void {
  checkLimit('collectionDepth', depth, features.name);
  const xy = geometry.xyArray();
  if (!isSurface(type)) {
    features.passOver(type);
  } else if (type === 'CurvePolygon') {
    for (const curve of partsOf(geometry, budget)) {
      const ring: number[] = [];
      for (const piece of curve.partsLength() > 0 ? partsOf(curve, budget) : [curve])
        features.extend(ring, piece.xyArray() ?? [], typeOf(piece, '') === 'CircularString');
      features.addRing(ring);
    }
  } else if (xy?.length) {
    let start = 0;
    for (const end of geometry.endsLength() > 0 ? (geometry.endsArray() as Uint32Array) : [xy.length / 2]) {
      if (end < start || 2 * end > xy.length) throw new Error('a ring ends outside its points');
      features.addRing(xy.subarray(2 * start, 2 * end));
      start = end;
    }
  } else {
    for (const part of partsOf(geometry, budget))
      addGeometry(part, typeOf(part, 'Polygon'), features, budget, depth + 1);
  }
  features.builder.nestRings();
}

function crsOf({ crs }: HeaderMeta): string | null {
  const code = crs?.code || crs?.code_string;
  return crs?.wkt || (code ? `${crs?.org || 'EPSG'}:${code}` : null);
}
