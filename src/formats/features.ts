/** What GeoJSON and TopoJSON have in common: features, collections, and geometries that are not polygons. */

import { AmalgamapError } from '../base/errors.js';
import { checkLimit } from '../base/limits.js';
import type { Task } from '../base/progress.js';
import { IMPLIED_CRS } from '../crs/crs.js';
import { PolygonBuilder } from '../rings/builder.js';
import { propertyColumns } from './properties.js';
import type { FeatureSet, ReadOptions } from './reader.js';
import { reportLeftOut } from './skipped.js';

export type JsonObject = Record<string, unknown>;

/** How a format stores rings. */
export interface RingFormat {
  key: 'coordinates' | 'arcs';
  vertexCount(ring: unknown[]): number;
  /** Writes x and y of each vertex from index `at` on. */
  write(ring: unknown[], coords: Float64Array, at: number): void;
}

const otherGeometries = /^(Multi)?(Point|LineString)$/;

export function invalidGeometry(name: string, fault: string): AmalgamapError {
  return new AmalgamapError(
    'invalid-geometry',
    `${name} is malformed: ${fault}. Export it again from the program that made it.`,
  );
}

export function readFeatures(
  root: JsonObject,
  items: unknown[],
  format: RingFormat,
  name: string,
  options: ReadOptions,
  task: Task,
): FeatureSet {
  checkLimit('features', items.length, name);
  const others = new Map<string, number>();
  const listOf = (value: unknown, what: string): unknown[] => {
    if (Array.isArray(value)) return value;
    throw invalidGeometry(name, `${what} should be an array`);
  };

  function gatherPolygons(item: unknown, polygons: unknown[][][], depth: number): unknown[][][] {
    checkLimit('collectionDepth', depth, name);
    const node: JsonObject = Object(item);
    const { type } = node;
    if (type === 'Polygon' || type === 'MultiPolygon') {
      const stored = listOf(node[format.key] ?? [], `the ${format.key} of a ${type}`);
      for (const polygon of type === 'Polygon' ? [stored] : stored) {
        polygons.push(Array.from(listOf(polygon, 'a polygon'), (ring) => listOf(ring, 'a ring')));
      }
    } else if (type === 'GeometryCollection') {
      for (const child of listOf(node.geometries ?? [], 'a collection'))
        gatherPolygons(child, polygons, depth + 1);
    } else if (type === 'Feature' || 'geometry' in node) {
      gatherPolygons(node.geometry, polygons, depth + 1);
    } else if (typeof type === 'string' && otherGeometries.test(type)) {
      others.set(type, (others.get(type) ?? 0) + 1);
    } else if (type !== null && type !== undefined) {
      throw invalidGeometry(
        name,
        `${typeof type === 'string' ? `"${type.slice(0, 40)}"` : 'a value'} is not a type of geometry`,
      );
    }
    return polygons;
  }

  // Counting first sizes the coordinates exactly, and refuses too many before any is copied.
  const features = Array.from(items, (item) => gatherPolygons(item, [], 0));
  let vertexCount = 0;
  for (const polygons of features)
    for (const rings of polygons) for (const ring of rings) vertexCount += format.vertexCount(ring);
  checkLimit('vertices', vertexCount, name);

  const builder = new PolygonBuilder(vertexCount, options.projection !== 'none');
  const kept: JsonObject[] = [];
  for (const [index, polygons] of features.entries()) {
    for (const rings of polygons) {
      for (const ring of rings) {
        const count = format.vertexCount(ring);
        const at = builder.reserve(count);
        format.write(ring, builder.coords, at);
        builder.addRing(count);
      }
      builder.nestRings();
    }
    if (builder.endFeature()) kept.push(items[index] as JsonObject);
    if (index % 512 === 0) task.report('read', 0.5 + (0.4 * index) / features.length);
  }

  reportLeftOut(kept.length, items.length, others, name, task);
  return {
    polygons: builder.finish(task.warn),
    columns: propertyColumns(kept, name),
    featureCount: kept.length,
    crs: crsName(root),
    highchartsTransform: root['hc-transform'],
  };
}

/** The `crs` member of the 2008 specification, which GDAL and ArcGIS still write. */
function crsName(root: JsonObject): string {
  if (typeof root.crs === 'string') return root.crs;
  const { name, code } = Object(Object(root.crs).properties);
  if (typeof name === 'string') return name;
  return typeof code === 'number' || typeof code === 'string' ? `EPSG:${code}` : IMPLIED_CRS;
}
