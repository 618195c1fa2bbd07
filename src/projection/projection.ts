/** From source coordinates to the plane in which the map is drawn. */

import { boxOfVertices, type Point } from '../base/box.js';
import type { Warn } from '../base/errors.js';
import { onDemand } from '../base/on-demand.js';
import { BATCH } from '../crs/curve.js';
import { wrapLongitude } from '../crs/longitude.js';
import { type Crs, isOnEarth } from '../crs/system.js';
import { type ArcLines, partBoxes } from '../topology/part-boxes.js';
import { fitProjection, type Meridians, meridiansOf } from './fit.js';
import { type FormulaChoice, formulaOf } from './formulas.js';
import type { Projector } from './projector.js';
import type { Reprojection } from './reproject.js';

export type { ProjectionFunction } from './custom.js';
export type { Projector };

/** Plain data that JSON keeps exactly. It leads to a plane whose y is up. */
export type Projection = { kind: 'identity' | 'y-down' } | GlobeProjection | Reprojection;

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
  warn: Warn = () => {},
): Promise<Projection> {
  if (crs.kind === 'unknown') return { kind: crs.yDown ? 'y-down' : 'identity' };
  if (option === 'none' || arcs.coords.length === 0) return { kind: 'identity' };
  const isMercator = crs.kind === 'projected' && crs.method === 'web-mercator';
  if (option === 'mercator' && crs.definition && isOnEarth(crs) && !isMercator) {
    const { chooseReprojection } = await onDemand(import('./reproject.js'), 'changes projections');
    const projection = await chooseReprojection(crs, boxOfVertices(arcs.coords), warn);
    if (projection) return projection;
  }
  if (crs.kind === 'projected') return { kind: 'identity' };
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
  if (projection.kind === 'y-down') {
    const flip = ([x, y]: Point): Point => [x, 0 - y];
    return {
      forward: flip,
      inverse: flip,
      projectArcs: ({ coords }) => coords.map((v, at) => (at % 2 ? -v : v)),
    };
  }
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
