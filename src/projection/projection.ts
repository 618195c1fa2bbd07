/** From source coordinates to the plane in which the map is drawn. */

import { type Box, boxOfVertices, type Point } from '../base/box.js';
import type { Warn } from '../base/errors.js';
import { onDemand } from '../base/on-demand.js';
import { type Crs, isOnEarth } from '../crs/system.js';
import { type ArcLines, partBoxes } from '../topology/part-boxes.js';
import type { Composite } from './composite.js';
import { fitProjection, meridiansOf } from './fit.js';
import type { FormulaChoice } from './formulas.js';
import { type GlobeProjection, globeProjector, sourceWestOf } from './globe.js';
import type { Inset } from './inset.js';
import type { Projector } from './projector.js';
import type { Reprojection } from './reproject.js';

export type { ProjectionFunction } from './custom.js';
export type { Projector };

/** Plain data that JSON keeps exactly. It leads to a plane whose y is up. */
export type Projection = { kind: 'identity' | 'y-down' } | GlobeProjection | Reprojection | Composite;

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
  const fitted = option === 'fitted' ? fitProjection(boxes) : { ...meridiansOf(boxes), shape: MERCATOR };
  return { kind: 'globe', ...fitted, degreesPerUnit, sourceWest: sourceWestOf(boxOfVertices(boxes)) };
}

export async function createProjector(projection: Projection): Promise<Projector> {
  if (projection.kind === 'globe') return globeProjector(projection);
  if (projection.kind === 'reprojected')
    return (await onDemand(import('./reproject.js'), 'changes projections')).reprojector(projection);
  if (projection.kind === 'insets')
    return (await onDemand(import('./composite.js'), 'places insets')).compositeProjector(projection);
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

export function insetsOf(projection: Projection | null): Inset[] {
  return projection?.kind === 'insets' ? structuredClone(projection.found) : [];
}

/** The insets' frames as drawn. They belong to the map's box. */
export function framesOf(projection: Projection | null): Box[] {
  return projection?.kind === 'insets' ? projection.panels.map(({ frame }) => frame) : [];
}
