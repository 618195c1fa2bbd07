/** A feature set of the ArcGIS REST API. Its rings are a shapefile's, so the same rules nest them. */
import type { Point } from '../../base/box.js';
import { checkLimit } from '../../base/limits.js';
import type { Task } from '../../base/progress.js';
import { FeatureCollector } from '../collector.js';
import { arcAround, arcThrough, cubicBezier } from '../curves.js';
import { type DeclaredField, type DeclaredType, declaredColumns } from '../declared-fields.js';
import { invalidGeometry, type JsonObject } from '../features.js';
import { toCoordinate } from '../geojson/geojson.js';
import type { FeatureSet, ReadOptions } from '../reader.js';
import { notPolygons } from '../skipped.js';

const fieldTypes: [RegExp, DeclaredType][] = [
  [/Single$/, 'float'],
  [/(Integer|Double|OID)$/, 'number'],
  [/(Date|DateOnly|TimestampOffset)$/, 'date'],
  [/(Blob|Raster)$/, 'binary'],
  [/(String|GUID|GlobalID|XML|TimeOnly)$/, 'string'],
];
const otherGeometries = {
  x: 'Point',
  points: 'MultiPoint',
  paths: 'Polyline',
  curvePaths: 'Polyline',
  xmin: 'Envelope',
};
/** Esri's codes for Web Mercator, from before EPSG had one. */
const webMercator = [102100, 102113, 900913];

export function readEsriJson(root: JsonObject, name: string, options: ReadOptions, task: Task): FeatureSet {
  const items: JsonObject[] = Array.isArray(root.features)
    ? root.features.map(Object)
    : [root.geometry ? root : { geometry: root }];
  const listOf = (value: unknown): unknown[] => {
    if (Array.isArray(value)) return value;
    throw invalidGeometry(name, 'its rings and their points should be arrays');
  };
  const pointOf = (value: unknown): Point => [toCoordinate(listOf(value)[0]), toCoordinate(listOf(value)[1])];
  const ringsOf = ({ geometry }: JsonObject): unknown[][] =>
    listOf(Object(geometry).curveRings ?? Object(geometry).rings ?? []).map(listOf);
  const vertexCount = items.reduce(
    (sum, item) => ringsOf(item).reduce((more, ring) => more + ring.length, sum),
    0,
  );
  checkLimit('vertices', vertexCount, name);
  const features = new FeatureCollector(name, vertexCount, options, task);

  function curveFrom(start: Point, { a, b, c }: JsonObject): Point[] {
    const [end, first, second, clockwise, , , ratio = 1] = listOf(a ?? b ?? c);
    if (c) return arcThrough(start, pointOf(first), pointOf(end));
    if (b) return cubicBezier(start, pointOf(first), pointOf(second), pointOf(end));
    if (ratio !== 1) throw notPolygons(name, 'elliptic arcs, which ArcGIS must densify first');
    return arcAround(start, pointOf(first), pointOf(end), Boolean(clockwise));
  }

  for (const item of items) {
    for (const [key, type] of Object.entries(otherGeometries))
      if (key in Object(item.geometry)) features.passOver(type);
    for (const steps of ringsOf(item)) {
      const ring: number[] = [];
      for (const step of steps) {
        if (Array.isArray(step) || ring.length === 0) ring.push(...pointOf(step));
        else features.addCurve(ring, curveFrom(ring.slice(-2) as Point, Object(step)));
      }
      if (root.transform) dequantize(ring, Object(root.transform));
      features.addRing(ring);
    }
    features.endRecord(0.5 + (0.5 * features.recordCount) / items.length);
  }
  const kept = features.rows.map((row) => items[row]);
  const reference = root.spatialReference ?? Object(kept[0]?.geometry).spatialReference;
  return features.finish(declaredColumns(fieldsOf(root, kept, name), task), crsOf(Object(reference)));
}

/** A quantized ring has the steps from each point to the next, on a grid whose y runs down unless it says not. */
function dequantize(ring: number[], { scale, translate, originPosition }: JsonObject): void {
  const [[scaleX, scaleY], [shiftX, shiftY]] = [scale, translate].map((pair) =>
    Array.from<number>(Object(pair)),
  );
  const up = /^(lower|bottom)/.test(String(originPosition)) ? 1 : -1;
  for (let i = 0, x = 0, y = 0; i < ring.length; i += 2) {
    x += ring[i];
    y += ring[i + 1];
    ring[i] = shiftX + x * scaleX;
    ring[i + 1] = shiftY + up * y * scaleY;
  }
}

function fieldsOf(root: JsonObject, items: JsonObject[], file: string): DeclaredField[] {
  const declared = new Map(
    (Array.isArray(root.fields) ? root.fields : []).map((field) => [field?.name, field?.type]),
  );
  const names = new Set<string>();
  for (const { attributes } of items) for (const name of Object.keys(attributes ?? {})) names.add(name);
  checkLimit('cells', names.size * items.length, file);
  return [...names].map((name) => ({
    name,
    type: fieldTypes.find(([pattern]) => pattern.test(declared.get(name)))?.[1],
    cells: items.map(({ attributes }) =>
      Object.hasOwn(attributes ?? {}, name) ? Object(attributes)[name] : null,
    ),
  }));
}

function crsOf({ wkid, latestWkid, wkt, wkt2 }: JsonObject): string | null {
  const code = Number(latestWkid ?? wkid);
  if (webMercator.includes(code)) return 'EPSG:3857';
  // EPSG's own codes end at 32767.
  if (code > 0 && code < 32_768) return `EPSG:${code}`;
  const text = wkt ?? wkt2;
  return typeof text === 'string' ? text : code > 0 ? `ESRI:${code}` : null;
}
