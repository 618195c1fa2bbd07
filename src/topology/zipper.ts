/**
 * Closes borders that run together, in rounds. Points that are each other's nearest partner become one, and
 * a point with no partner is inserted into its host. Segments that then have a twin drop out, so each round
 * works on the slivers that the last one left. No new coordinates arise.
 */
import { Contacts, type Leeway } from './contacts.js';
import { distance, type Rings } from './rings.js';
import { addSegment, allocateSegments, type Segments } from './segments.js';
import { findSlivers } from './slivers.js';
import { findTwins } from './twins.js';

const MAX_ROUNDS = 12;
/** The corners of four areas need up to three rounds to become one. Until then, a point with a partner waits. */
const PATIENT_ROUNDS = 3;

export class Zipper {
  movedCount = 0;
  /** For each point, the one that it has become, plus one. */
  private readonly movedTo: Uint32Array;
  /** For each slot, the place of the point that was inserted after it, or 0. */
  private readonly placeAfterSlot: Uint32Array;
  /** The places that follow the slots: their points, and the place after each, or 0. */
  private readonly insertedPoints: number[] = [];
  private readonly placeAfterInserted: number[] = [];
  private readonly contacts: Contacts;

  constructor(
    private readonly rings: Rings,
    private readonly reach: number,
    private readonly leeway: Leeway,
  ) {
    this.movedTo = new Uint32Array(rings.coords.length / 2);
    this.placeAfterSlot = new Uint32Array(rings.points.length);
    this.contacts = new Contacts(rings.coords, reach, leeway);
  }

  get insertedCount(): number {
    return this.insertedPoints.length;
  }

  /** Returns false if too many segments are within reach of each other. */
  close(loose: Segments, keepAlive: () => void): boolean {
    let segments = loose;
    for (let round = 0; round < MAX_ROUNDS && segments.count > 0; round++) {
      const patient = round < PATIENT_ROUNDS;
      if (!this.contacts.find(segments, patient, keepAlive)) return false;
      if (this.contacts.partners.points.length + this.contacts.hosts.points.length === 0) {
        if (!patient || this.movedCount + this.insertedCount === 0) break;
        // More patience would find nothing either, so go on to the rounds without it.
        round = PATIENT_ROUNDS - 1;
        continue;
      }
      keepAlive();
      this.mergePartners();
      if (!patient) this.mergeStragglers();
      segments = withoutTwins(this.rewrite(segments, this.guests(segments, patient)));
    }
    if (this.movedCount + this.insertedCount > 0) this.closeSlivers(segments);
    return true;
  }

  /** The points of a ring after the repairs, or null if they are the same. A point may come twice in a row. */
  repairedRing(ring: number): number[] | null {
    const { points, ringStart } = this.rings;
    const { movedTo, placeAfterSlot } = this;
    const end = ringStart[ring + 1];
    let changed = ringStart[ring];
    while (changed < end && (movedTo[points[changed]] | placeAfterSlot[changed]) === 0) changed++;
    if (changed === end) return null;

    const repaired: number[] = [];
    for (let slot = ringStart[ring]; slot < end; slot++) {
      repaired.push(this.current(points[slot]));
      for (
        let place = placeAfterSlot[slot];
        place > 0;
        place = this.placeAfterInserted[place - points.length]
      ) {
        repaired.push(this.current(this.insertedPoints[place - points.length]));
      }
    }
    return repaired;
  }

  /** Closes what the rounds left beside their stitches, by leading the longest side of each along the others. */
  private closeSlivers(segments: Segments): void {
    const { coords } = this.rings;
    const { from, to, ring, place } = segments;
    const lengthOf = (segment: number): number =>
      this.leeway.ofRing.has(ring[segment]) ? 0 : distance(coords, from[segment], to[segment]);
    for (const loop of findSlivers(coords, segments, this.reach)) {
      const host = loop.reduce((best, segment) => (lengthOf(segment) > lengthOf(best) ? segment : best));
      if (lengthOf(host) === 0 || !loop.some((segment) => this.contacts.isStitch[from[segment]])) continue;
      const start = loop.indexOf(host);
      for (let i = 2; i < loop.length; i++)
        this.insertAfter(place[host], from[loop[(start + i) % loop.length]]);
    }
  }

  private current(point: number): number {
    let now = point;
    while (this.movedTo[now] > 0) now = this.movedTo[now] - 1;
    return now;
  }

  private mergePartners(): void {
    const { partners } = this.contacts;
    for (const point of partners.points) {
      const partner = partners.of(point);
      if (partners.of(partner) !== point || !this.contacts.yieldsTo(point, partner)) continue;
      this.move(point, partner);
    }
  }

  /** A point that is hardly further from a stitch than from its host joins the stitch, which cannot tangle. */
  private mergeStragglers(): void {
    const { partners, hosts, isStitch } = this.contacts;
    for (const point of partners.points) {
      const target = this.current(partners.of(point));
      if (isStitch[point] || this.movedTo[point] > 0 || !isStitch[target]) continue;
      const gap = distance(this.rings.coords, point, target);
      if (gap > this.contacts.leewayOf(point)) continue;
      if (hosts.of(point) < 0 || gap <= 2 * hosts.gapOf(point)) this.move(point, target);
    }
  }

  private move(point: number, target: number): void {
    this.movedTo[point] = target + 1;
    this.contacts.isStitch[target] = 1;
    this.movedCount++;
  }

  /** The points to insert, in order of host and then along it. */
  private guests({ from }: Segments, patient: boolean): number[] {
    const { partners, hosts } = this.contacts;
    const along = (point: number): number => distance(this.rings.coords, from[hosts.of(point)], point);
    return hosts.points
      .filter((point) => this.movedTo[point] === 0)
      .filter((point) => partners.of(point) < 0 || !(patient || partners.of(partners.of(point)) === point))
      .sort((one, other) => hosts.of(one) - hosts.of(other) || along(one) - along(other));
  }

  private rewrite(segments: Segments, guests: number[]): Segments {
    const next = allocateSegments(segments.count + guests.length);
    let guest = 0;
    for (let segment = 0; segment < segments.count; segment++) {
      const ring = segments.ring[segment];
      const part = segments.part[segment];
      const to = this.current(segments.to[segment]);
      let from = this.current(segments.from[segment]);
      let place = segments.place[segment];
      for (; guest < guests.length && this.contacts.hosts.of(guests[guest]) === segment; guest++) {
        addSegment(next, from, guests[guest], ring, part, place);
        from = guests[guest];
        place = this.insertAfter(place, from);
      }
      if (from !== to) addSegment(next, from, to, ring, part, place);
    }
    return next;
  }

  /** Returns the new place. */
  private insertAfter(place: number, point: number): number {
    const slotCount = this.rings.points.length;
    const links = place < slotCount ? this.placeAfterSlot : this.placeAfterInserted;
    const link = place < slotCount ? place : place - slotCount;
    this.placeAfterInserted.push(links[link]);
    links[link] = slotCount + this.insertedPoints.length;
    this.insertedPoints.push(point);
    this.contacts.isStitch[point] = 1;
    return links[link];
  }
}

/** Twins within one part drop out too, since they are retraces. */
function withoutTwins(segments: Segments): Segments {
  const { count, to, ring, part, place } = segments;
  const from = segments.from.subarray(0, count);
  const { twin } = findTwins({ first: from, second: to, secondLast: from, last: to }, place);
  segments.count = 0;
  for (let i = 0; i < count; i++) {
    if (twin[i] < 0) addSegment(segments, from[i], to[i], ring[i], part[i], place[i]);
  }
  return segments;
}
