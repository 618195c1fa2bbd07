import { AmalgamapError } from '../../base/errors.js';
import type { Task } from '../../base/progress.js';
import { invalidGeometry, type JsonObject, readFeatures } from '../features.js';
import type { FeatureSet, ReadOptions } from '../reader.js';

export function readGeoJson(root: JsonObject, name: string, options: ReadOptions, task: Task): FeatureSet {
  function write(ring: unknown[], coords: Float64Array, start: number): void {
    for (let i = 0, at = start; i < ring.length; i++) {
      const point = ring[i] as unknown[];
      if (point !== null && (typeof point !== 'object' || Array.isArray(point[0]))) {
        throw invalidGeometry(
          name,
          'the coordinates of a polygon are nested too deeply or not deeply enough',
        );
      }
      coords[at++] = toCoordinate(point?.[0]);
      coords[at++] = toCoordinate(point?.[1]);
    }
  }
  return readFeatures(
    root,
    featuresOf(root, name),
    { key: 'coordinates', vertexCount: (ring) => ring.length, write },
    name,
    options,
    task,
  );
}

/** JSON has null for NaN, which must not become 0. */
export function toCoordinate(value: unknown): number {
  if (typeof value === 'number') return value;
  return typeof value === 'string' && value.trim() ? Number(value) : Number.NaN;
}

function featuresOf(root: JsonObject, name: string): unknown[] {
  const isGeoJson = (value: unknown): boolean => {
    const { type } = Object(value);
    return (
      typeof type === 'string' &&
      /^(Feature|(Feature|Geometry)Collection|(Multi)?(Point|LineString|Polygon))$/.test(type)
    );
  };
  if (Array.isArray(root)) {
    if (root.some(isGeoJson) || root.length === 0)
      return root.flatMap((item) => (Array.isArray(item?.features) ? item.features : [item]));
    throw new AmalgamapError(
      'table-not-map',
      `${name} is a list of rows, which has no polygons. Open the boundaries as the map, then join the rows to them.`,
    );
  }
  if (Array.isArray(root.features)) return root.features;
  if (root.type === 'FeatureCollection') throw invalidGeometry(name, 'its features should be an array');
  if (root.type === 'GeometryCollection' && Array.isArray(root.geometries)) return root.geometries;
  if (isGeoJson(root)) return [root];
  throw new AmalgamapError(
    'unknown-format',
    `${name} is neither GeoJSON nor TopoJSON, nor Esri JSON: it has no "type" such as FeatureCollection or Topology.`,
  );
}
