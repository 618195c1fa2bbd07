/** Arcs go straight into typed arrays: topojson-client would make an array of every vertex, and checks no index. */

import type { Task } from '../../base/progress.js';
import { chooseLayer } from '../choose.js';
import { invalidGeometry, type JsonObject, readFeatures } from '../features.js';
import type { FeatureSet, ReadOptions } from '../reader.js';
import { noPolygons } from '../skipped.js';
import { toCoordinate } from './geojson.js';

export function readTopoJson(root: JsonObject, name: string, options: ReadOptions, task: Task): FeatureSet {
  const objects = Object.entries<JsonObject>(Object(root.objects)).map(([key, object]) => {
    const geometries: unknown[] = Array.isArray(object?.geometries) ? object.geometries : [object];
    const mayHavePolygons = geometries.some((geometry) =>
      ['Polygon', 'MultiPolygon', 'GeometryCollection'].includes(Object(geometry).type),
    );
    return { name: key, geometries, mayHavePolygons };
  });
  if (objects.length === 0) throw noPolygons(name);
  const { geometries } = chooseLayer(objects, options.layer, task);

  const { scale, translate } = Object(root.transform);
  const quantized = Boolean(root.transform);
  const transform: number[] = quantized
    ? [scale?.[0], scale?.[1], translate?.[0], translate?.[1]]
    : [1, 1, 0, 0];
  if (!transform.every(Number.isFinite))
    throw invalidGeometry(name, 'its transform should have a scale and a translation');
  const [scaleX, scaleY, shiftX, shiftY] = transform;

  function arcAt(index: unknown): unknown[][] {
    const arc =
      Number.isInteger(index) && Object(root.arcs)[Math.max(index as number, -1 - (index as number))];
    if (Array.isArray(arc)) return arc;
    throw invalidGeometry(name, 'a ring refers to an arc that is not there');
  }

  // Each arc repeats the last point of the one before it, which the builder drops.
  function write(ring: unknown[], coords: Float64Array, start: number): void {
    let at = start;
    for (const index of ring as number[]) {
      const arc = arcAt(index);
      for (let i = 0, x = 0, y = 0; i < arc.length; i++) {
        x = (quantized ? x : 0) + toCoordinate(arc[i]?.[0]);
        y = (quantized ? y : 0) + toCoordinate(arc[i]?.[1]);
        const to = at + 2 * (index < 0 ? arc.length - 1 - i : i);
        coords[to] = x * scaleX + shiftX;
        coords[to + 1] = y * scaleY + shiftY;
      }
      at += 2 * arc.length;
    }
  }

  const vertexCount = (ring: unknown[]): number =>
    Array.from(ring).reduce((sum: number, index) => sum + arcAt(index).length, 0);
  return readFeatures(root, geometries, { key: 'arcs', vertexCount, write }, name, options, task);
}
