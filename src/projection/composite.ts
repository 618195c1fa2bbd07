/** A mainland and its insets, each in a projection of its own. */

import { type Box, boxMeets, type Point } from '../base/box.js';
import { isSame } from '../base/plain.js';
import { type Converter, webMercatorConverter } from '../crs/converter.js';
import { supportedConverter } from '../crs/lon-lat.js';
import type { ProjectedCrs } from '../crs/system.js';
import type { ArcLines } from '../topology/part-boxes.js';
import { type GlobeProjection, globeProjector } from './globe.js';
import type { Inset, InsetOptions } from './inset.js';
import type { Projector } from './projector.js';

export interface Composite {
  kind: 'insets';
  /** A projected file's mainland is drawn as it is. The definition of `crs` is what proj4 is given. */
  main: GlobeProjection | { kind: 'projected'; crs: ProjectedCrs };
  /** The option that this was made with. */
  asked: true | InsetOptions[];
  found: Inset[];
  panels: Panel[];
}

/** An inset that has a frame. Its boxes are as drawn. */
export interface Panel {
  /** Its index in `found`. */
  inset: number;
  /** Its result, times `factor` plus `offset`, is what is drawn. For a projected file it takes degrees. */
  projection: GlobeProjection;
  factor: number;
  offset: Point;
  frame: Box;
  /** A point that this panel would draw in here is the panel's. No other land is. */
  land: Box;
  /** Likewise for a point that is in no panel's `land`. It is the frame, unless that would take in mainland. */
  reach: Box;
}

/** Whether a saved map has the insets that the option asks for. `true` is content with any. */
export function hasInsetsAs(projection: { kind: string } | null, option: Composite['asked']): boolean {
  return (
    projection?.kind === 'insets' && (option === true || isSame((projection as Composite).asked, option))
  );
}

export async function converterFor(crs: ProjectedCrs): Promise<Converter> {
  return crs.method === 'web-mercator' ? webMercatorConverter(crs.metresPerUnit) : supportedConverter(crs);
}

export function convertAll(coords: Float64Array, converter: Converter | null): Float64Array {
  if (!converter) return coords;
  const out = new Float64Array(coords.length);
  for (let i = 0; i < coords.length; i += 2) out.set(converter.toLonLat([coords[i], coords[i + 1]]), i);
  return out;
}

/** For a projector that takes each vertex by itself. */
export function projectPoints(projector: Projector, coords: Float64Array): Float64Array {
  return projector.projectArcs({ coords, arcStart: new Uint32Array(1), edgePart: new Int32Array(0) });
}

export function boxHolds(box: Box, x: number, y: number): boolean {
  return boxMeets(box, 0, [x, y, x, y]);
}

export async function compositeProjector({ main, panels }: Composite): Promise<Projector> {
  const mainland = main.kind === 'globe' ? globeProjector(main) : null;
  const converter = main.kind === 'globe' ? null : await converterFor(main.crs);
  const projectors = panels.map(({ projection }) => globeProjector(projection));
  const drawIn = (index: number, converted: Float64Array): Float64Array => {
    const { factor, offset } = panels[index];
    return projectPoints(projectors[index], converted).map((value, at) => value * factor + offset[at & 1]);
  };

  return {
    forward([x, y]): Point {
      const converted = convertAll(Float64Array.of(x, y), converter);
      const drawn = panels.map((_, index) => [...drawIn(index, converted)] as Point);
      return (
        drawn.find((point, index) => boxHolds(panels[index].land, ...point)) ??
        drawn.find((point, index) => boxHolds(panels[index].reach, ...point)) ??
        mainland?.forward([x, y]) ?? [x, y]
      );
    },
    inverse([x, y]): Point {
      const index = panels.findIndex(({ frame }) => boxHolds(frame, x, y));
      if (index < 0) return mainland?.inverse([x, y]) ?? [x, y];
      const { factor, offset } = panels[index];
      const point = projectors[index].inverse([(x - offset[0]) / factor, (y - offset[1]) / factor]);
      return converter?.fromLonLat(point) ?? point;
    },
    projectArcs(arcs: ArcLines): Float64Array {
      const { coords, arcStart } = arcs;
      const out = mainland?.projectArcs(arcs) ?? coords.slice();
      // An arc goes wherever its first vertex goes.
      const firsts = new Float64Array(2 * arcStart.length - 2).map(
        (_, at) => coords[2 * arcStart[at >> 1] + (at & 1)],
      );
      const converted = convertAll(firsts, converter);
      for (const [index, { land }] of panels.entries()) {
        const drawn = drawIn(index, converted);
        for (let arc = 0; arc + 1 < arcStart.length; arc++) {
          if (!boxHolds(land, drawn[2 * arc], drawn[2 * arc + 1])) continue;
          const vertices = coords.subarray(2 * arcStart[arc], 2 * arcStart[arc + 1]);
          out.set(drawIn(index, convertAll(vertices, converter)), 2 * arcStart[arc]);
        }
      }
      return out;
    },
  };
}
