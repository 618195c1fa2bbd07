/** Fits a projection to some of a map's land, and draws that land in it. */
import { type Box, boxOfVertices } from '../base/box.js';
import type { Converter } from '../crs/converter.js';
import type { MapDraft } from '../dataset/map-data.js';
import { boxHolds, convertAll, projectPoints } from '../projection/composite.js';
import { fitProjection } from '../projection/fit.js';
import { type GlobeProjection, globeProjector, sourceWestOf } from '../projection/globe.js';
import { partBoxes } from '../topology/part-boxes.js';
import type { Territory } from './coast.js';

export interface FlatLand {
  land: Territory;
  projection: GlobeProjection;
  /** In metres, as projected. */
  box: Box;
}

export class Flattener {
  /** Each part's, in degrees. Null for a projected file. */
  private readonly boxes: Float64Array | null;
  private readonly degreesPerUnit: number;

  constructor(
    private readonly draft: MapDraft,
    private readonly converter: Converter | null,
  ) {
    const { crs, topology } = draft;
    this.degreesPerUnit = crs.kind === 'geographic' ? crs.degreesPerUnit : 1;
    this.boxes = converter ? null : partBoxes(topology).map((edge) => edge * this.degreesPerUnit);
  }

  fit({ parts, coast }: Territory): GlobeProjection {
    const { boxes, degreesPerUnit } = this;
    const own = boxes
      ? new Float64Array(4 * parts.length).map((_, at) => boxes[4 * parts[at >> 2] + (at & 3)])
      : new Float64Array(2 * coast.length).map((_, at) => coast[2 * (at >> 2) + (at & 1)]);
    const sourceWest = boxes ? sourceWestOf(boxOfVertices(boxes)) : -180;
    return { kind: 'globe', ...fitProjection(own), degreesPerUnit, sourceWest };
  }

  flatten(land: Territory): FlatLand {
    const projection = this.fit(land);
    const { coords } = this.coastOf(land);
    const drawn = projectPoints(globeProjector(projection), convertAll(coords, this.converter));
    return { land, projection, box: boxOfVertices(drawn) };
  }

  /** Every vertex of the coast in source coordinates, and where each of its arcs ends. */
  coastOf({ parts }: Territory): { coords: Float64Array; ends: number[] } {
    const { coords, arcStart, edgePart, ringEdges, ringStart, partStart } = this.draft.topology;
    const arcs: Float64Array[] = [];
    const ends: number[] = [];
    for (const part of parts) {
      for (const edge of ringEdges.subarray(ringStart[partStart[part]], ringStart[partStart[part + 1]])) {
        if (edgePart[edge ^ 1] >= 0) continue;
        const arc = coords.subarray(2 * arcStart[edge >> 1], 2 * arcStart[(edge >> 1) + 1]);
        arcs.push(arc);
        ends.push((ends.at(-1) ?? 0) + arc.length);
      }
    }
    const all = new Float64Array(ends.at(-1) ?? 0);
    for (const [index, arc] of arcs.entries()) all.set(arc, ends[index] - arc.length);
    return { coords: all, ends };
  }

  /** The points along a land's coast, under a projection that may be another's. */
  sketch({ coast }: Territory, projection: GlobeProjection): Float64Array {
    return projectPoints(globeProjector({ ...projection, degreesPerUnit: 1 }), Float64Array.from(coast));
  }

  reachesInto(land: Territory, projection: GlobeProjection, box: Box): boolean {
    const drawn = this.sketch(land, projection);
    for (let i = 0; i < drawn.length; i += 2) if (boxHolds(box, drawn[i], drawn[i + 1])) return true;
    return false;
  }
}

export function sidesOf([left, bottom, right, top]: Box): [width: number, height: number] {
  return [right - left, top - bottom];
}

/** With a margin all round, as a share of its longer side. */
export function padded(box: Box, share: number): Box {
  const margin = share * Math.max(...sidesOf(box));
  return [box[0] - margin, box[1] - margin, box[2] + margin, box[3] + margin];
}
