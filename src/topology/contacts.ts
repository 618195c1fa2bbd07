/**
 * Finds where two borders run together: opposite ways, side by side, and within reach all along.
 *
 *   A------------------>B      AB runs with CD and with DE. B and C are partners, and so are A and E. D has
 *    E<-------D<--------C      no partner, and its host is AB.
 *
 * Shores that only approach at a point, or that open like a wedge, are not in contact.
 */

import { Alongside } from './alongside.js';
import { NearSearch } from './near.js';
import { Nearest } from './nearest.js';
import { distance } from './rings.js';
import type { Segments } from './segments.js';

/** How far the borders of fragile parts may move. Those that are not listed may move by the whole reach. */
export interface Leeway {
  ofPoint: Map<number, number>;
  ofRing: Map<number, number>;
}

export class Contacts {
  /** The point of another part that each point could become one with. */
  readonly partners: Nearest;
  /** The segment of another part that could be led through each point. */
  readonly hosts: Nearest;
  /** 1 for each point at which a repair has joined two borders. */
  readonly isStitch: Uint8Array;
  private readonly alongside: Alongside;

  constructor(
    private readonly coords: Float64Array,
    private readonly reach: number,
    private readonly leeway: Leeway,
  ) {
    this.partners = new Nearest(coords.length / 2);
    this.hosts = new Nearest(coords.length / 2);
    this.alongside = new Alongside(coords, reach);
    this.isStitch = new Uint8Array(coords.length / 2);
  }

  /**
   * Returns false if too many segments are within reach of each other. A patient search passes
   * over a contact if one of its segments has a much closer one, so that borders do not jump across a sliver.
   */
  find(segments: Segments, patient: boolean, keepAlive: () => void): boolean {
    const { alongside, reach } = this;
    const { from, to } = segments;
    this.partners.clear();
    this.hosts.clear();
    const closest = new Float32Array(segments.count).fill(reach);
    const isOutdone = (one: number, other: number, gap: number): boolean =>
      patient && gap > 3 * Math.min(closest[one], closest[other]) + reach / 100;

    const pairs: number[] = [];
    const finished = this.index(segments).forEachPair((one, oneTo, _onePart, other, otherTo) => {
      if (!patient) this.offerBesideStitch(segments, one, other);
      const gap = alongside.measure(from[one], oneTo, from[other], otherTo);
      if (gap > reach || isOutdone(one, other, gap)) return;
      closest[one] = Math.min(closest[one], gap);
      closest[other] = Math.min(closest[other], gap);
      if (patient) pairs.push(one, other);
      else this.offerEnds(segments, one, other);
    }, keepAlive);
    if (!finished) return false;

    for (let i = 0; i < pairs.length; i += 2) {
      if (i % 2 ** 20 === 0) keepAlive();
      const one = pairs[i];
      const other = pairs[i + 1];
      const gap = alongside.measure(from[one], to[one], from[other], to[other]);
      if (!isOutdone(one, other, gap)) this.offerEnds(segments, one, other);
    }
    return true;
  }

  /** Whether the first of two partners is the one to move. */
  yieldsTo(point: number, partner: number): boolean {
    const own = this.leewayOf(point);
    const other = this.leewayOf(partner);
    return own === other ? point > partner : own > other;
  }

  leewayOf(point: number): number {
    return this.leeway.ofPoint.get(point) ?? this.reach;
  }

  private index({ count, from, to, ring, part }: Segments): NearSearch {
    const search = new NearSearch(this.coords, from, this.reach);
    for (let start = 0, end = 1; end <= count; end++) {
      if (end < count && from[end] === to[end - 1] && ring[end] === ring[start]) continue;
      search.addChain(start, end, to[end - 1], ring[start], part[start]);
      start = end;
    }
    return search;
  }

  /** Follows a measurement of the two segments. */
  private offerEnds(segments: Segments, one: number, other: number): void {
    const { from, to } = segments;
    const { swapped, length, start, end, startGap, endGap } = this.alongside;
    const long = swapped ? other : one;
    const short = swapped ? one : other;
    this.offerPartners(from[long], to[short]);
    this.offerPartners(to[long], from[short]);
    if (start > 0) this.offerHost(segments, to[short], long, startGap);
    else if (start < 0) this.offerHost(segments, from[long], short, startGap);
    if (end < length) this.offerHost(segments, from[short], long, endGap);
    else if (end > length) this.offerHost(segments, to[long], short, endGap);
  }

  /** Where vertices are closer than the gap is wide, a stitch pulls its segments too far out of line to measure. */
  private offerBesideStitch({ from, to }: Segments, one: number, other: number): void {
    if (to[one] === from[other] && this.isStitch[to[one]]) this.offerPartners(from[one], to[other]);
    if (from[one] === to[other] && this.isStitch[from[one]]) this.offerPartners(to[one], from[other]);
  }

  private offerPartners(one: number, other: number): void {
    const gap = distance(this.coords, one, other);
    if (one === other || gap > this.reach || gap > Math.max(this.leewayOf(one), this.leewayOf(other))) return;
    this.partners.offer(one, other, gap);
    this.partners.offer(other, one, gap);
  }

  private offerHost({ from, to, ring }: Segments, point: number, host: number, gap: number): void {
    if (point === from[host] || point === to[host]) return;
    if (gap <= (this.leeway.ofRing.get(ring[host]) ?? this.reach)) this.hosts.offer(point, host, gap);
  }
}
