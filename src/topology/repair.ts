/**
 * Makes borders that nearly match, match. A ring that would lose half its area, or double it, is too small for
 * the reach: the repair starts again with that ring held still, so that its neighbours come to it.
 */
import type { Leeway } from './contacts.js';
import { findLooseSegments } from './loose.js';
import { withoutSpikes } from './retraces.js';
import { type PartRings, type Rings, replaceParts, ringArea, ringLength, ringsOfPart } from './rings.js';
import type { MatchedStretches } from './stretches.js';
import { Zipper } from './zipper.js';

const MAX_ATTEMPTS = 4;

export interface Repair {
  rings: Rings;
  /** How many parts have changed. */
  partCount: number;
  movedCount: number;
  insertedCount: number;
}

/** Null if too many segments are within reach of each other. */
export function repairBorders(
  stretches: MatchedStretches,
  partFeature: Uint32Array,
  reach: number,
  keepAlive: () => void,
): Repair | null {
  const { rings } = stretches;
  const loose = findLooseSegments(stretches, partFeature, reach, keepAlive);
  if (!loose) return null;
  if (loose.count === 0) return { rings, partCount: 0, movedCount: 0, insertedCount: 0 };

  const leeway: Leeway = { ofPoint: new Map(), ofRing: new Map() };
  for (let attempt = 1; ; attempt++) {
    const zipper = new Zipper(rings, reach, leeway);
    if (!zipper.close(loose, keepAlive)) return null;
    const { movedCount, insertedCount } = zipper;
    const { replacements, harmed } = applyRepairs(rings, zipper);
    if (harmed.length === 0 || attempt === MAX_ATTEMPTS) {
      const partCount = replacements.size;
      return { rings: replaceParts(rings, replacements), partCount, movedCount, insertedCount };
    }
    for (const ring of harmed) holdStill(rings, ring, leeway);
  }
}

/** A part with a harmed ring gets no replacement. */
function applyRepairs(
  rings: Rings,
  zipper: Zipper,
): { replacements: Map<number, PartRings>; harmed: number[] } {
  const { coords, partStart } = rings;
  const replacements = new Map<number, PartRings>();
  const harmed: number[] = [];
  if (zipper.movedCount + zipper.insertedCount === 0) return { replacements, harmed };

  for (let part = 0; part + 1 < partStart.length; part++) {
    let replacement: PartRings | undefined;
    for (let ring = partStart[part]; ring < partStart[part + 1]; ring++) {
      const repaired = zipper.repairedRing(ring);
      if (!repaired) continue;
      replacement ??= ringsOfPart(rings, part);
      replacement[ring - partStart[part]] = withoutSpikes(repaired);
    }
    if (!replacement) continue;
    const faults = harmedRings(coords, ringsOfPart(rings, part), replacement);
    for (const index of faults) harmed.push(partStart[part] + index);
    if (faults.length === 0) replacements.set(part, replacement);
  }
  return { replacements, harmed };
}

/** A thin frame can be harmed as a whole while each of its rings hardly changes. */
function harmedRings(coords: Float64Array, before: PartRings, after: PartRings): number[] {
  const was = before.map((ring) => ringArea(coords, ring));
  const now = after.map((ring) => ringArea(coords, ring));
  const sum = (areas: number[]): number => areas.reduce((total, area) => total + area, 0);
  const isKept = (growth: number): boolean => growth > 1 / 2 && growth < 2;
  const isPartKept = isKept(sum(now) / sum(was));
  return [...was.keys()].filter((ring) => !isPartKept || !isKept(now[ring] / was[ring]));
}

function holdStill({ coords, points, ringStart }: Rings, ring: number, { ofPoint, ofRing }: Leeway): void {
  const outline = points.subarray(ringStart[ring], ringStart[ring + 1]);
  // Moving the whole outline this far sweeps a third of the area. A ring that is harmed again gets none.
  const leeway = ofRing.has(ring) ? 0 : Math.abs(ringArea(coords, outline)) / ringLength(coords, outline) / 3;
  ofRing.set(ring, leeway);
  for (const point of outline) ofPoint.set(point, Math.min(leeway, ofPoint.get(point) ?? leeway));
}
