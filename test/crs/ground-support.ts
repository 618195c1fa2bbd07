import proj4 from 'proj4';
import { IMPLIED_CRS, resolveCrs } from '../../src/crs/crs.js';
import { groundAreas } from '../../src/crs/ground.js';

export function recordingTask() {
  const warnings = [];
  return { warnings, warn: (code, message) => warnings.push({ code, message }), report() {} };
}

/** Each counter-clockwise ring as a part with one closed arc. */
export function arcsOf(...rings) {
  const arcStart = [0];
  for (const ring of rings) arcStart.push(arcStart.at(-1) + ring.length + 1);
  return {
    coords: Float64Array.from(rings.flatMap((ring) => [...ring, ring[0]].flat())),
    arcStart: Uint32Array.from(arcStart),
    edgePart: Int32Array.from(rings.flatMap((_, part) => [part, -1])),
  };
}

/** A ring with `steps` vertices on each side. */
export function box(west, south, east, north, steps = 1) {
  const along = (from, to) =>
    Array.from({ length: steps }, (_, i) =>
      from.map((value, axis) => value + ((to[axis] - value) * i) / steps),
    );
  const corners = [
    [west, south],
    [east, south],
    [east, north],
    [west, north],
  ];
  return corners.flatMap((corner, i) => along(corner, corners[(i + 1) % 4]));
}

/** The km² between two meridians and two parallels, by summing WGS 84's area element. */
export function boxKm2(west, south, east, north) {
  const [a, e2, radians, strips] = [6378.137, 0.00669437999014, Math.PI / 180, 20000];
  let sum = 0;
  for (let i = 0.5; i < strips; i++) {
    const phi = (south + ((north - south) * i) / strips) * radians;
    sum += Math.cos(phi) / (1 - e2 * Math.sin(phi) ** 2) ** 2;
  }
  return (a * a * (1 - e2) * sum * (north - south) * (east - west) * radians ** 2) / strips;
}

export function inSystem(definition, ring) {
  const { forward } = proj4(definition);
  return ring.map((point) => forward(point));
}

export async function areasOf(arcs, declared = IMPLIED_CRS) {
  const crs = await resolveCrs(declared, arcs.coords, 'fitted', recordingTask());
  return groundAreas(arcs, Math.max(...arcs.edgePart) + 1, JSON.parse(JSON.stringify(crs)));
}

export const GEOGCS =
  'GEOGCS["GCS_WGS_1984",DATUM["D_WGS_1984",SPHEROID["WGS_1984",6378137.0,298.257223563]],PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]]';

export function prj(method, parameters = {}, unit = '"Meter",1.0') {
  const listed = Object.entries({ False_Easting: 0, False_Northing: 0, Central_Meridian: 0, ...parameters })
    .map(([name, value]) => `PARAMETER["${name}",${value}]`)
    .join();
  return `PROJCS["Test",${GEOGCS},PROJECTION["${method}"],${listed},UNIT[${unit}]]`;
}

export const UTM_17 = prj('Transverse_Mercator', {
  False_Easting: 500000,
  Central_Meridian: -81,
  Scale_Factor: 0.9996,
  Latitude_Of_Origin: 0,
});
export const WEB_MERCATOR = prj('Mercator_Auxiliary_Sphere', {
  Standard_Parallel_1: 0,
  Auxiliary_Sphere_Type: 0,
});
export const CONIC_IN_FEET = prj(
  'Lambert_Conformal_Conic',
  {
    False_Easting: 984250,
    Central_Meridian: -74,
    Standard_Parallel_1: 33,
    Standard_Parallel_2: 45,
    Latitude_Of_Origin: 40,
  },
  '"Foot_US",0.3048006096012192',
);
