import type { Warn } from '../errors.js';
import { checkLimit } from '../limits.js';
import type { Polygons } from './polygons.js';
import { type Ring, reverseRing, signedArea } from './ring.js';
import { nestRings } from './ring-nesting.js';

/** No map reaches this far. Shapefiles write "no data" as -1e38 or less. */
const farthest = 1e15;

/**
 * Builds `Polygons` from rings as files have them. For each ring, call `reserve`, write its points
 * there, and call `addRing`. Rings are cleaned, nested and wound where they lie.
 */
export class PolygonBuilder {
  coords: Float64Array;
  /** The same memory as `coords`. */
  bytes: Uint8Array;
  private length = 0;
  private pending: Ring[] = [];
  private readonly ringStart = [0];
  private readonly partStart = [0];
  private readonly partFeature: number[] = [];
  private featureCount = 0;
  private readonly repairs = { badPoints: 0, flatRings: 0, repeatedRings: 0 };

  constructor(expectedVertices: number) {
    this.coords = new Float64Array(2 * expectedVertices);
    this.bytes = new Uint8Array(this.coords.buffer);
  }

  /** Makes room for a ring, and returns the index in `coords` of its first x. */
  reserve(vertexCount: number): number {
    const needed = this.length + 2 * vertexCount;
    if (needed > this.coords.length) {
      checkLimit('vertices', needed / 2, 'The map');
      const larger = new Float64Array(2 * Math.ceil(needed * 0.75));
      larger.set(this.coords.subarray(0, this.length));
      this.coords = larger;
      this.bytes = new Uint8Array(larger.buffer);
    }
    return this.length;
  }

  addRing(vertexCount: number): void {
    const start = this.length;
    const end = this.dropNeedlessPoints(start, start + 2 * vertexCount);
    const area = end - start < 6 ? 0 : signedArea(this.coords, start, end);
    if (area === 0) {
      if (vertexCount > 0) this.repairs.flatRings++;
      return;
    }
    this.pending.push({ start, end, area });
    this.length = end;
  }

  /** Turns the rings added since the last call into parts. Only these rings can be each other's holes. */
  nestRings(): void {
    const { coords, pending } = this;
    if (pending.length === 0) return;
    const parts = pending.length === 1 ? [pending] : nestRings(coords, pending);
    const base = pending[0].start;
    let at = base;
    let original: Float64Array | undefined;
    let originalStart = 0;
    this.repairs.repeatedRings += pending.length;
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
      this.repairs.repeatedRings -= part.length;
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
    const { badPoints, flatRings, repeatedRings } = this.repairs;
    if (badPoints)
      warn(
        'invalid-coordinates',
        `Points whose coordinates are not finite numbers were left out: ${badPoints}.`,
      );
    if (flatRings) warn('empty-rings', `Rings that enclose no area were left out: ${flatRings}.`);
    if (repeatedRings)
      warn(
        'repeated-rings',
        `Rings that repeat another of the same feature were left out: ${repeatedRings}.`,
      );
    // Spare room that was never written takes up no memory, so it is not worth a copy.
    return {
      coords: this.coords.subarray(0, this.length),
      ringStart: Uint32Array.from(this.ringStart),
      partStart: Uint32Array.from(this.partStart),
      partFeature: Uint32Array.from(this.partFeature),
    };
  }

  /** Drops points that are not finite, that repeat the one before, or that close the ring. Returns the new end. */
  private dropNeedlessPoints(start: number, end: number): number {
    const { coords } = this;
    let to = start;
    for (let from = start, lastX = Number.NaN, lastY = Number.NaN; from < end; from += 2) {
      const x = coords[from];
      const y = coords[from + 1];
      if (!(Math.abs(x) < farthest && Math.abs(y) < farthest)) {
        this.repairs.badPoints++;
      } else if (x !== lastX || y !== lastY) {
        // Adding 0 turns -0 into 0, so that equal points have equal bits.
        coords[to++] = x + 0;
        coords[to++] = y + 0;
        lastX = x;
        lastY = y;
      }
    }
    return to > start + 2 && coords[to - 2] === coords[start] && coords[to - 1] === coords[start + 1]
      ? to - 2
      : to;
  }
}
