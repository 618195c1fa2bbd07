/** A quick look for areas that lie over others. Every map pays for it, so it samples, and leaves the proof to levels.ts. */
import type { Polygons } from '../rings/polygons.js';
import { encloses } from '../rings/ring.js';

const mostCovers = 24;
const mostSampled = 1000;
const triesForEach = 8;
/** Edges that may be looked at in all. */
const budget = 300_000;

/** Whether the largest parts hold the middles of other features. */
export function mayOverlap({ coords, ringStart, partStart, partFeature }: Polygons): boolean {
  const partCount = partFeature.length;
  /** The middle and the reach of a few of the shell's points. */
  const sketch = (part: number, points: number): [x: number, y: number, reach: number] => {
    const first = ringStart[partStart[part]];
    const count = ringStart[partStart[part] + 1] - first;
    let x = 0;
    let y = 0;
    let reach = 0;
    for (let i = 0; i < points; i++) {
      const at = 2 * (first + Math.floor((i * count) / points));
      x += coords[at];
      y += coords[at + 1];
      reach = Math.max(
        reach,
        Math.abs(coords[at] - coords[2 * first]) + Math.abs(coords[at + 1] - coords[2 * first + 1]),
      );
    }
    return [x / points, y / points, reach];
  };
  let work = 0;
  const holds = (part: number, x: number, y: number): boolean => {
    for (let ring = partStart[part]; ring < partStart[part + 1]; ring++) {
      work += ringStart[ring + 1] - ringStart[ring];
      const isIn = encloses(coords.subarray(2 * ringStart[ring], 2 * ringStart[ring + 1]), x, y);
      if (isIn !== (ring === partStart[part])) return false;
    }
    return true;
  };

  const largest: [part: number, reach: number][] = [];
  const sampled: [part: number, x: number, y: number][] = [];
  const step = Math.ceil(partCount / mostSampled);
  for (let part = 0; part < partCount; part++) {
    const [x, y, reach] = sketch(part, 4);
    if (part % step === 0) sampled.push([part, x, y]);
    if (reach <= largest[mostCovers - 1]?.[1]) continue;
    largest.push([part, reach]);
    largest.sort((a, b) => b[1] - a[1]).splice(mostCovers);
  }
  let found = 0;
  for (const [cover, reach] of largest) {
    const [middleX, middleY] = sketch(cover, 16);
    const distance = ([, x, y]: number[]): number => Math.abs(x - middleX) + Math.abs(y - middleY);
    const nearest = sampled
      .filter((each) => distance(each) < reach && partFeature[each[0]] !== partFeature[cover])
      .sort((a, b) => distance(a) - distance(b));
    for (const [part, x, y] of nearest.slice(0, triesForEach))
      if (holds(cover, x, y) && holds(part, x, y) && ++found > 1) return true;
    if (work > budget && cover !== largest[0][0]) break;
  }
  return false;
}
