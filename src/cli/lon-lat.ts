/** Areas in degrees from Greenwich, cut at 180° as RFC 7946 asks. */
import clipping, { type MultiPolygon, type Polygon, type Ring } from 'polygon-clipping';
import type { Box, Point } from '../base/box.js';
import { clamp } from '../base/clamp.js';
import type { Warn } from '../base/errors.js';
import { AmalgamapError, type AreaGeometry } from '../core.js';
import { toLonLat } from '../crs/lon-lat.js';
import type { Crs } from '../crs/system.js';
import { flatten, geometryOf, polygonsOf } from '../rings/geometry.js';
import { signedArea } from '../rings/ring.js';

/** In degrees. Less than this past 180° is a file's rounding. */
export const OVERHANG = 1e-6;
/** Longitudes in whole multiples of 1 / FINE can be moved by 360° and back without rounding. */
const FINE = 2 ** 40;
const NEAR_POLE = 90 - 1e-9;

export async function lonLatConverter(
  crs: Crs,
  bounds?: Box,
  warn?: Warn,
): Promise<(geometry: AreaGeometry) => AreaGeometry> {
  const convert = await toLonLat(crs, bounds, warn);
  if (!convert) {
    throw new AmalgamapError(
      'crs-unsupported',
      "The map's place on Earth is not known, so it has no longitude and latitude. Add its .prj file, name its system with --crs, or leave out --lonlat.",
    );
  }
  const ringOf = (ring: Ring): Ring =>
    crs.kind === 'geographic'
      ? ring.map(([x, y]) => {
          const lon = x * crs.degreesPerUnit + crs.primeMeridian;
          if (!crs.definition) return [lon, y * crs.degreesPerUnit];
          // A shifted longitude keeps the source's turn, so that its ring stays whole.
          const [shifted, lat] = convert([x, y]);
          return [shifted + 360 * Math.round((lon - shifted) / 360), lat];
        })
      : closeOverPole(follow(ring, convert, crs.name));
  return (geometry) => geometryOf(polygonsOf(geometry).flatMap((rings) => intoWorld(rings.map(ringOf))));
}

/** Longitudes carry on past 180° instead of jumping, so a ring round a pole ends a whole turn from its start. */
function follow(ring: Ring, convert: (point: Point) => Point, name: string): Ring {
  const places = ring.slice(1).map((point) => {
    const place = convert(point);
    if (!Number.isNaN(place[0] + place[1])) return { point, place };
    throw new AmalgamapError(
      'projection-failed',
      `The point ${point.join(', ')} lies outside "${name}", so it has no longitude and latitude. Check the .prj file, or leave out --lonlat.`,
    );
  });
  const poleAt = places.findIndex(({ place }) => Math.abs(place[1]) > NEAR_POLE);
  // From the vertex nearest a pole, the way there crosses nothing.
  const top = places.reduce(
    (best, { place }, i) => (Math.abs(place[1]) > Math.abs(places[best].place[1]) ? i : best),
    0,
  );
  const turned = [...places.slice(top), ...places.slice(0, top + 1)];
  // A pole has no longitude of its own.
  const walk = poleAt < 0 ? turned : turned.filter(({ place }) => Math.abs(place[1]) <= NEAR_POLE);
  const nearest = (lon: number, to: number): number =>
    Number.isNaN(lon) ? to : lon + 360 * Math.round((to - lon) / 360);
  let lon = walk[0].place[0];
  const line = walk.map(({ point, place }, i): Point => {
    const [x, y] = walk[Math.max(0, i - 1)].point;
    // The long way round is the true one along the bottom of a world map.
    for (const share of Math.abs(place[0] - lon) > 180 ? [1 / 3, 2 / 3] : []) {
      lon = nearest(convert([x + share * (point[0] - x), y + share * (point[1] - y)])[0], lon);
    }
    lon = nearest(place[0], lon);
    return [lon, place[1]];
  });
  return poleAt < 0 ? line : overPole(line, Math.sign(places[poleAt].place[1]));
}

function closeOverPole(line: Ring): Ring {
  const [[firstLon, lat], [lastLon]] = [line[0], line[line.length - 1]];
  return Math.abs(lastLon - firstLon) < 180 ? line : overPole(line, Math.sign(lat));
}

function overPole(line: Ring, side: number): Ring {
  return [...line, [line[line.length - 1][0], 90 * side], [line[0][0], 90 * side], line[0]];
}

function intoWorld(rings: Polygon): MultiPolygon {
  const turns = rings.map(turnsOf);
  if (turns.every(({ length }) => length === 1)) {
    const moved = rings.map((ring, i) =>
      ring.map(([lon, lat]): Point => [clamp(lon - 360 * turns[i][0], -180, 180), lat]),
    );
    // A projection may mirror the ground.
    return [signedArea(flatten([moved[0]])) < 0 ? moved.map((ring) => ring.reverse()) : moved];
  }
  const world: Polygon = [
    [
      [-180, -91],
      [180, -91],
      [180, 91],
      [-180, 91],
    ],
  ];
  const [shell, ...holes] = rings.map((ring, i) =>
    turns[i].map(
      (turn): Polygon => [ring.map(([lon, lat]) => [Math.round(lon * FINE) / FINE - 360 * turn, lat])],
    ),
  );
  return clipping.difference(clipping.intersection(shell, world), ...holes);
}

/** Which copies of the world a ring lies in, counted eastward from the true one. */
function turnsOf(ring: Ring): number[] {
  const west = ring.reduce((least, [lon]) => Math.min(least, lon), Infinity);
  const east = ring.reduce((most, [lon]) => Math.max(most, lon), -Infinity);
  const [first, last] = [Math.round((west + OVERHANG) / 360), Math.round((east - OVERHANG) / 360)];
  return Array.from({ length: Math.max(1, last - first + 1) }, (_, i) => first + i);
}
