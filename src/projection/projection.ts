/** From source coordinates to the plane in which the map is drawn. */

import { boxOfVertices, type Point } from '../base/box.js';
import { onDemand } from '../base/on-demand.js';
import { type Crs, isOnEarth } from '../crs/crs.js';
import { BATCH } from '../crs/curve.js';
import { wrapLongitude } from '../crs/longitude.js';
import { type ArcLines, partBoxes } from '../topology/part-boxes.js';
import { fitProjection, type Meridians, meridiansOf } from './fit.js';
import { type FormulaChoice, formulaOf } from './formulas.js';
import type { Projector } from './projector.js';
import type { Reprojection } from './reproject.js';

export type { ProjectionFunction } from './custom.js';
export type { Projector };

/** Plain data that JSON keeps exactly. y is up, and rings keep their orientation. */
export type Projection = { kind: 'identity' } | GlobeProjection | Reprojection;

interface GlobeProjection extends Meridians {
  kind: 'globe';
  shape: FormulaChoice;
  degreesPerUnit: number;
  /** The file names longitudes from here up to 360° further east. */
  sourceWest: number;
}

const MERCATOR: FormulaChoice = { name: 'mercator' };

export async function chooseProjection(
  arcs: ArcLines,
  crs: Crs,
  option: 'fitted' | 'mercator' | 'none',
): Promise<Projection> {
  if (option === 'none' || crs.kind === 'unknown' || arcs.coords.length === 0) return { kind: 'identity' };
  if (crs.kind === 'projected') {
    if (option === 'fitted' || crs.method === 'web-mercator' || !isOnEarth(crs)) return { kind: 'identity' };
    const projection: Reprojection = { kind: 'reprojected', crs, bounds: boxOfVertices(arcs.coords) };
    await (await onDemand(import('./reproject.js'), 'changes projections')).checkReprojection(projection);
    return projection;
  }
  const { degreesPerUnit } = crs;
  const boxes = partBoxes(arcs);
  for (let i = 0; i < boxes.length; i++) boxes[i] *= degreesPerUnit;
  const [west, , east] = boxOfVertices(boxes);
  const fitted = option === 'fitted' ? fitProjection(boxes) : { ...meridiansOf(boxes), shape: MERCATOR };
  const sourceWest = west >= -180.001 && east <= 180.001 ? -180 : (west + east) / 2 - 180;
  return { kind: 'globe', ...fitted, degreesPerUnit, sourceWest };
}

export async function createProjector(projection: Projection): Promise<Projector> {
  if (projection.kind === 'globe') return globeProjector(projection);
  if (projection.kind === 'reprojected')
    return (await onDemand(import('./reproject.js'), 'changes projections')).reprojector(projection);
  return { forward: ([x, y]) => [x, y], inverse: ([x, y]) => [x, y], projectArcs: (arcs) => arcs.coords };
}

function globeProjector({ shape, seam, centre, degreesPerUnit, sourceWest }: GlobeProjection): Projector {
  const formula = formulaOf(shape);
  // Sines repeat, so an azimuthal map may name each longitude as suits its curves.
  const west = shape.name === 'azimuthal' ? centre - 180 : seam;
  const project = (coords: Float64Array): Float64Array => {
    const out = new Float64Array(coords.length);
    for (let start = 0; start < coords.length; start += BATCH) {
      const end = Math.min(start + BATCH, coords.length);
      centreDegrees(coords, out, start, end, degreesPerUnit, west, centre);
      formula.project(out, start, end);
    }
    return out;
  };
  return {
    forward: (point) => [...project(Float64Array.from(point))] as Point,
    inverse([x, y]): Point {
      const [offset, lat] = formula.invert(x, y);
      const lon = offset + centre;
      const isNamed = west === null || Math.abs(lon - sourceWest - 180) <= 180 + 1e-9;
      return [(isNamed ? lon : wrapLongitude(lon, sourceWest)) / degreesPerUnit, lat / degreesPerUnit];
    },
    projectArcs: (arcs) => project(arcs.coords),
  };
}

/** Copies source coordinates as degrees from the central meridian. */
function centreDegrees(
  coords: Float64Array,
  out: Float64Array,
  start: number,
  end: number,
  degreesPerUnit: number,
  west: number | null,
  centre: number,
): void {
  for (let i = start; i < end; i += 2) {
    const lon = coords[i] * degreesPerUnit;
    out[i] = (west === null || (lon >= west && lon < west + 360) ? lon : wrapLongitude(lon, west)) - centre;
    out[i + 1] = coords[i + 1] * degreesPerUnit;
  }
}
