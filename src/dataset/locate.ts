/** Where on Earth a map lies, and which feature each place lies in. */

import { bisectLeft, range } from 'd3-array';
import { type Box, boxOfVertices, type Point } from '../base/box.js';
import { badOption } from '../base/options.js';
import { fromLonLat, toLonLat } from '../crs/lon-lat.js';
import { partBoxes } from '../topology/part-boxes.js';
import type { Topology } from '../topology/topology.js';
import { type Dataset, internalsOf } from './dataset.js';

/** In degrees: how far from itself a point may come back from the projection. */
const ROUND_TRIP = 0.01;

/**
 * For each longitude and latitude, the feature that it lies in, or -1. Of features that overlap, it is the last.
 * Null if the map's place on Earth is not known.
 */
export async function locate(dataset: Dataset, points: Point[]): Promise<number[] | null> {
  const { crs, topology } = internalsOf(dataset);
  if (!Array.isArray(points) || !points.every((point) => typeof point?.[1] === 'number'))
    throw badOption('points', 'a list of [longitude, latitude]', points);
  const box = boxOfVertices(topology.coords);
  const [toSource, back] = await Promise.all([fromLonLat(crs, box), toLonLat(crs, box)]);
  if (!toSource || !back) return null;
  const turn = crs.kind === 'geographic' ? 360 / crs.degreesPerUnit : 0;
  const inSource = points.map((point): Point | null => {
    const [x, y] = toSource(point);
    // A file may count its longitudes past 180°.
    const across = [x, x + turn, x - turn].find((one) => one >= box[0] && one <= box[2]);
    if (across === undefined || !(y >= box[1] && y <= box[3])) return null;
    // A projection may fold the far side of the Earth onto the map.
    return turn || isNear(back([x, y]), point) ? [across, y] : null;
  });
  return featuresAt(topology, inSource);
}

/**
 * West, south, east and north in degrees, of the whole map or of some features. East is over 180 for a region that
 * crosses it. Null as for `locate`.
 */
export async function lonLatBounds(dataset: Dataset, features?: readonly number[]): Promise<Box | null> {
  const { crs, topology } = internalsOf(dataset);
  const { coords, arcStart, edgePart, partFeature } = topology;
  if (features !== undefined && !(Array.isArray(features) && features.every(Number.isInteger)))
    throw badOption('features', 'a list of the indices of features', features);
  const wanted = features && new Set(features);
  const isInside = (edge: number): boolean =>
    edgePart[edge] >= 0 && (wanted?.has(partFeature[edgePart[edge]]) ?? true);
  const lonLatOf = await toLonLat(crs, boxOfVertices(coords));
  if (!lonLatOf) return null;
  const coast: number[] = [];
  for (let arc = 0; arc < arcStart.length - 1; arc++) {
    if (isInside(2 * arc) === isInside(2 * arc + 1)) continue;
    for (let vertex = arcStart[arc]; vertex < arcStart[arc + 1]; vertex++) {
      const [lon, lat] = lonLatOf([coords[2 * vertex], coords[2 * vertex + 1]]);
      if (Number.isFinite(lon + lat)) coast.push(lon, lat);
    }
  }
  if (coast.length === 0) return null;
  const plain = boxOfVertices(Float64Array.from(coast));
  if (plain[2] - plain[0] <= 180) return plain;
  const eastward = boxOfVertices(
    Float64Array.from(coast, (at, i) => (i % 2 === 0 && at < 0 ? at + 360 : at)),
  );
  return eastward[2] - eastward[0] < 180 ? eastward : plain;
}

function isNear([lon, lat]: Point, [otherLon, otherLat]: Point): boolean {
  const apart = Math.abs(lon - otherLon) % 360;
  return Math.min(apart, 360 - apart) < ROUND_TRIP && Math.abs(lat - otherLat) < ROUND_TRIP;
}

/** By the even-odd rule, along a ray to the east of each point, in one pass over the arcs. */
function featuresAt(topology: Topology, points: (Point | null)[]): number[] {
  const { coords, arcStart, edgePart, partFeature } = topology;
  const order = range(points.length).filter((index) => points[index]);
  const at = (index: number): Point => points[index] as Point;
  order.sort((one, other) => at(one)[1] - at(other)[1]);
  const [xs, ys] = [0, 1].map((axis) => Float64Array.from(order, (index) => at(index)[axis]));
  const boxes = partBoxes(topology);
  const inside = new Set<number>();
  for (let arc = 0; arc < arcStart.length - 1; arc++) {
    for (let vertex = 2 * arcStart[arc]; vertex < 2 * arcStart[arc + 1] - 2; vertex += 2) {
      const [x, y, nextX, nextY] = [
        coords[vertex],
        coords[vertex + 1],
        coords[vertex + 2],
        coords[vertex + 3],
      ];
      const top = Math.max(y, nextY);
      for (let rank = bisectLeft(ys, Math.min(y, nextY)); ys[rank] < top; rank++) {
        if (xs[rank] >= x + ((nextX - x) * (ys[rank] - y)) / (nextY - y)) continue;
        for (let edge = 2 * arc; edge < 2 * arc + 2; edge++) {
          const part = edgePart[edge];
          if (part < 0 || xs[rank] < boxes[4 * part]) continue;
          const pair = part * order.length + rank;
          if (!inside.delete(pair)) inside.add(pair);
        }
      }
    }
  }
  const features = points.map(() => -1);
  for (const pair of inside) {
    const index = order[pair % order.length];
    features[index] = Math.max(features[index], partFeature[Math.floor(pair / order.length)]);
  }
  return features;
}
