import type { Warn } from '../base/errors.js';
import { checkLimit, limits } from '../base/limits.js';
import { longestStep, unwrapRing } from './antimeridian.js';
import { dropNeedlessPoints, measureRing, type RingScan } from './cleaning.js';
import { hasCrossing, splitAtCrossings } from './crossings.js';
import { nestRings } from './nesting.js';
import type { Polygons } from './polygons.js';
import { type RingSpan, reverseRing } from './ring.js';

/** Longer rings are searched for crossings only where their turning gives them away, which costs next to nothing. */
const alwaysSearched = 16;
/** A small map, as one drawn by hand is, can afford to search longer ones: this many points over its vertices. */
const searchBudget = 2_000_000;

/**
 * Builds `Polygons` from rings as files have them. For each ring, call `reserve`, write its points
 * there, and call `addRing`. Rings are cleaned, nested and wound where they lie.
 */
export class PolygonBuilder {
  coords: Float64Array;
  /** The same memory as `coords`. */
  bytes: Uint8Array;
  private length = 0;
  private pending: RingSpan[] = [];
  private readonly ringStart = [0];
  private readonly partStart = [0];
  private readonly partFeature: number[] = [];
  private featureCount = 0;
  private readonly longestSearched: number;
  private readonly scan: RingScan = { end: 0, badPoints: 0, area: 0, halfTurns: 0, widestStep: 0 };
  private readonly repairs = {
    badPoints: 0,
    flat: 0,
    repeated: 0,
    split: 0,
    tangled: 0,
    unwrapped: 0,
    orphans: 0,
  };

  /** `mayBeDegrees` lets a very long edge be taken as a jump across 180°. */
  constructor(
    expectedVertices: number,
    private readonly mayBeDegrees: boolean,
  ) {
    this.longestSearched = Math.max(alwaysSearched, searchBudget / Math.max(expectedVertices, 1000));
    this.coords = new Float64Array(2 * expectedVertices);
    this.bytes = new Uint8Array(this.coords.buffer);
  }

  /** Makes room for a ring, and returns the index in `coords` of its first x. */
  reserve(vertexCount: number): number {
    const needed = this.length + 2 * vertexCount;
    if (needed > this.coords.length) {
      checkLimit('vertices', needed / 2, 'The map');
      const larger = new Float64Array(2 * Math.min(Math.ceil(needed * 0.75), limits.vertices));
      larger.set(this.coords.subarray(0, this.length));
      this.coords = larger;
      this.bytes = new Uint8Array(larger.buffer);
    }
    return this.length;
  }

  addRing(vertexCount: number): void {
    if (vertexCount === 0) return;
    const { scan, repairs } = this;
    const start = this.length;
    this.clean(vertexCount);
    const unwrapped =
      this.mayBeDegrees && scan.widestStep > longestStep && unwrapRing(this.coords, start, scan.end);
    if (unwrapped) {
      repairs.unwrapped++;
      this.replace(unwrapped);
    }

    const { coords } = this;
    const count = (scan.end - start) / 2;
    const isSuspect =
      count > 3 &&
      (Math.abs(scan.halfTurns) !== 2 ||
        (count <= this.longestSearched && hasCrossing(coords, start, scan.end)));
    const loops = isSuspect ? splitAtCrossings(coords, start, scan.end) : undefined;
    if (loops === 'tangled') repairs.tangled++;
    if (!loops || loops === 'tangled') {
      if (!this.keep(false)) repairs.flat++;
      return;
    }
    repairs.split++;
    for (const loop of loops) {
      this.replace(loop);
      this.keep(true);
    }
  }

  /** Turns the rings added since the last call into parts. Only these rings can be each other's holes. */
  nestRings(): void {
    const { coords, pending } = this;
    if (pending.length === 0) return;
    const { parts, orphans } =
      pending.length === 1 ? { parts: [pending], orphans: 0 } : nestRings(coords, pending);
    this.repairs.orphans += orphans;
    const base = pending[0].start;
    let at = base;
    let original: Float64Array | undefined;
    let originalStart = 0;
    this.repairs.repeated += pending.length;
    for (const part of parts) {
      for (const ring of part) {
        if (!original && ring.start !== at) {
          original = coords.slice(at, this.length);
          originalStart = at;
        }
        if (original) coords.set(original.subarray(ring.start - originalStart, ring.end - originalStart), at);
        const end = at + ring.end - ring.start;
        if (ring.area > 0 !== (ring === part[0])) reverseRing(coords, at, end);
        this.ringStart.push(end / 2);
        at = end;
      }
      this.repairs.repeated -= part.length;
      this.partStart.push(this.ringStart.length - 1);
      this.partFeature.push(this.featureCount);
    }
    this.length = at;
    this.pending = [];
  }

  /** Returns false, and counts no feature, if nothing with an area was added. */
  endFeature(): boolean {
    this.nestRings();
    if (this.partFeature.at(-1) !== this.featureCount) return false;
    this.featureCount++;
    return true;
  }

  finish(warn: Warn): Polygons {
    const { badPoints, flat, repeated, split, tangled, unwrapped, orphans } = this.repairs;
    const report = (code: string, count: number, what: string): void => {
      if (count > 0) warn(code, `${what}: ${count.toLocaleString('en')}.`);
    };
    report('invalid-coordinates', badPoints, 'Points left out because a coordinate is not a finite number');
    report('empty-rings', flat, 'Rings left out because they enclose no area');
    report('repeated-rings', repeated, 'Rings left out because their feature has them twice');
    report('self-crossing-rings', split, 'Rings that cross themselves, which were split at the crossings');
    report('tangled-rings', tangled, 'Rings too tangled to repair, whose areas may be wrong');
    report(
      'antimeridian-rings',
      unwrapped,
      'Rings taken to cross the edge of the world, whose longitudes now run on past it',
    );
    report('orphan-holes', orphans, 'Holes that lie outside every shell, which were read as polygons');
    // Spare room that was never written takes up no memory, so it is not worth a copy.
    return {
      coords: this.coords.subarray(0, this.length),
      ringStart: Uint32Array.from(this.ringStart),
      partStart: Uint32Array.from(this.partStart),
      partFeature: Uint32Array.from(this.partFeature),
    };
  }

  private clean(vertexCount: number): void {
    const { coords, length: start, scan } = this;
    dropNeedlessPoints(coords, start, start + 2 * vertexCount, scan);
    this.repairs.badPoints += scan.badPoints;
    scan.area = 0;
    scan.widestStep = 0;
    if (scan.end - start >= 6) measureRing(coords, start, scan.end, scan);
  }

  /** Puts other points in place of the ring that is being added. */
  private replace(points: Float64Array): void {
    const at = this.reserve(points.length / 2);
    this.coords.set(points, at);
    this.clean(points.length / 2);
  }

  private keep(isLoop: boolean): boolean {
    const { end, area } = this.scan;
    if (area === 0) return false;
    this.pending.push({ start: this.length, end, area, isLoop });
    this.length = end;
    return true;
  }
}
