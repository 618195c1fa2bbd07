/** Well-known text as PROJ's parameters. */

import type { Box } from '../base/box.js';
import { RADIANS, WGS84 } from './ellipsoid.js';
import { type Conversion, parametersOfConversion } from './methods.js';
import { keyOfName, type ProjParameters, parseParameters } from './parameters.js';
import {
  datumOf,
  GEOGRAPHIC,
  horizontalOf,
  isWebMercator,
  methodOf,
  PROJECTED,
  primeMeridianOf,
  spheroidOf,
} from './wkt.js';
import { all, find, parseWkt, unitOf, type WktNode } from './wkt-nodes.js';

/** Null if the projection is not supported. */
export function parametersOfWkt(text: string): ProjParameters | null {
  const root = parseWkt(text);
  const system = horizontalOf(root);
  if (!system) return null;
  // GDAL adds this where version 1 cannot say what it means.
  const extension = system.children.find(({ keyword, values }) => keyword + values[0] === 'EXTENSIONPROJ4');
  if (extension) return parseParameters(extension.values[1] ?? '');
  const [a, rf] = spheroidOf(system)[0] > 0 ? spheroidOf(system) : [WGS84.radius, 298.257223563];
  const projection = PROJECTED.test(system.keyword)
    ? parametersOfConversion({ ...conversionOf(system), radius: a, inverseFlattening: rf })
    : { proj: 'longlat', a, rf };
  const towgs84 = shiftOf(root);
  const datum: ProjParameters = towgs84 ? { towgs84 } : { datum: keyOfName(datumOf(system)) };
  return projection && { ...projection, pm: primeMeridianOf(system), ...datum };
}

/** Where the system is meant to be used, which only version 2 says. */
export function areaOfWkt(text: string): Box | null {
  const system = horizontalOf(parseWkt(text));
  const boxes = system ? all(system, /^BBOX$/) : [];
  if (boxes.length !== 1) return null;
  const [south, west, north, east] = boxes[0].values.map(Number);
  return [west, south, east < west ? east + 360 : east, north];
}

function conversionOf(system: WktNode): Omit<Conversion, 'radius' | 'inverseFlattening'> {
  const base = find(system, GEOGRAPHIC);
  const axes = system.children.filter(({ keyword }) => keyword === 'AXIS').slice(0, 2);
  const directions = axes.map(({ values }) => values[1]?.toLowerCase());
  // At a pole, directions are told along meridians, and mean the usual ones.
  const isPlain =
    axes.every((axis) => !find(axis, /^MERIDIAN$/)) &&
    directions.every((direction) => /^(north|south|east|west)$/.test(direction));
  return {
    method: isWebMercator(system) ? 'Pseudo-Mercator' : methodOf(system),
    parameters: all(system, /^PARAMETER$/).map((node) => ({
      name: node.values[0] ?? '',
      value: Number(node.values[1]),
      unit: unitOf(node, 0) || undefined,
    })),
    axes: (isPlain && directions.map((direction) => direction[0]).join('')) || impliedAxesOf(system),
    radiansPerUnit: base ? unitOf(base, RADIANS) : RADIANS,
    metresPerUnit: unitOf(system, 1),
  };
}

/** Esri's dialect has no axes. Of EPSG's grids, only these run another way without their method saying so. */
function impliedAxesOf({ values }: WktNode): string {
  return /^(gusterberg|ststephen)grid/.test(keyOfName(values[0] ?? '')) ? 'sw' : '';
}

/** The file's own shift to WGS 84: metres, seconds of arc as a position vector turns, and parts per million. */
function shiftOf(root: WktNode): string | null {
  const bound = find(root, /^ABRIDGEDTRANSFORMATION$/);
  let shift = find(root, /^TOWGS84$/)?.values.map(Number) ?? [];
  if (bound && /translation|position.vector|coordinate.frame/i.test(methodOf(bound))) {
    const turn = /coordinate.frame/i.test(methodOf(bound)) ? -1 : 1;
    shift = all(bound, /^PARAMETER$/).map(({ values }, i) =>
      i === 6 ? Number(((Number(values[1]) - 1) * 1e6).toFixed(6)) : Number(values[1]) * (i < 3 ? 1 : turn),
    );
  }
  return [3, 7].includes(shift.length) && shift.every(Number.isFinite) ? shift.join() : null;
}
