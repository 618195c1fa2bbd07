import type { MergeInput } from './rule.js';

/**
 * Who borders whom, and along what length, while areas merge. Areas are named by their seats.
 *
 * Each area has a list of links, one for each stretch of its border. A merge only joins two lists; a list is tidied
 * when its area is the smallest and is about to double, so a large area with thousands of neighbours costs
 * nothing. The links of a part lie side by side, since a walk spends most of its time waiting for memory.
 */
export class Neighbours {
  /** The result of `find`: these areas, and the length of border with each. */
  readonly found: Int32Array;
  readonly sharedLength: Float64Array;
  private readonly foundLink: Int32Array;
  /** An area's index in `found`. It is stale unless `found` agrees. */
  private readonly foundAt: Int32Array;
  private readonly firstLink: Int32Array;
  private readonly lastLink: Int32Array;
  private readonly nextLink: Int32Array;
  /** The area beyond a link, which may since have merged. */
  private readonly linkSeat: Int32Array;
  private readonly linkLength: Float64Array;
  /** A seat that is still held leads to itself. An area doubles with each step, so the chains are short. */
  private readonly mergedInto: Int32Array;

  constructor({ edgePart, arcLength, partArea, partGroup }: MergeInput) {
    const partCount = partArea.length;
    this.found = new Int32Array(partCount);
    this.sharedLength = new Float64Array(partCount);
    this.foundLink = new Int32Array(partCount);
    this.foundAt = new Int32Array(partCount);
    this.firstLink = new Int32Array(partCount).fill(-1);
    this.lastLink = new Int32Array(partCount).fill(-1);
    this.nextLink = new Int32Array(edgePart.length);
    this.linkSeat = new Int32Array(edgePart.length);
    this.linkLength = new Float64Array(edgePart.length);
    this.mergedInto = new Int32Array(partCount);
    for (let part = 0; part < partCount; part++) this.mergedInto[part] = part;

    const freeLink = new Int32Array(partCount + 1);
    for (let edge = 0; edge < edgePart.length; edge++)
      if (edgePart[edge] >= 0) freeLink[edgePart[edge] + 1]++;
    for (let part = 0; part < partCount; part++) freeLink[part + 1] += freeLink[part];
    for (let edge = 0; edge < edgePart.length; edge++) {
      const part = edgePart[edge];
      const other = edgePart[edge ^ 1];
      if (part < 0 || other < 0 || (partGroup && partGroup[part] !== partGroup[other])) continue;
      this.append(part, freeLink[part]++, other, arcLength[edge >> 1]);
    }
  }

  /** Fills `found` and returns how many there are. */
  find(seat: number): number {
    const { found, sharedLength, foundLink, foundAt, nextLink, linkSeat, linkLength } = this;
    let count = 0;
    for (let link = this.firstLink[seat]; link >= 0; link = nextLink[link]) {
      const other = this.current(linkSeat[link]);
      if (other === seat) continue;
      const at = foundAt[other];
      if (at < count && found[at] === other) sharedLength[at] += linkLength[link];
      else {
        foundAt[other] = count;
        found[count] = other;
        foundLink[count] = link;
        sharedLength[count++] = linkLength[link];
      }
    }
    this.firstLink[seat] = this.lastLink[seat] = -1;
    for (let at = 0; at < count; at++) this.append(seat, foundLink[at], found[at], sharedLength[at]);
    return count;
  }

  /** `small` is the area that `find` was last called for. */
  merge(small: number, large: number): void {
    this.mergedInto[small] = large;
    this.nextLink[this.lastLink[small]] = this.firstLink[large];
    this.firstLink[large] = this.firstLink[small];
  }

  private append(seat: number, link: number, other: number, length: number): void {
    if (this.lastLink[seat] < 0) this.firstLink[seat] = link;
    else this.nextLink[this.lastLink[seat]] = link;
    this.lastLink[seat] = link;
    this.nextLink[link] = -1;
    this.linkSeat[link] = other;
    this.linkLength[link] = length;
  }

  private current(former: number): number {
    const { mergedInto } = this;
    let seat = mergedInto[former];
    while (mergedInto[seat] !== seat) seat = mergedInto[seat];
    mergedInto[former] = seat;
    return seat;
  }
}
