/** What a streamed map holds for its labels. */

import type { Point } from '../base/box.js';
import { isText } from '../base/options.js';
import { check } from '../formats/amap/faults.js';
import { having, isSize, listOf, optional } from '../formats/amap/meta.js';
import { BitReader } from './bits.js';

export interface HeadLabels {
  /** The largest first. Each has three numbers for each berth: x and y from the map's corner, and a width. */
  regions: { text: string; area: number; berths: number[] }[];
  /** The field that their names come from. */
  regionLabel?: string;
  areRegionsCodes: boolean;
}

/** The part that a leaf is named after. */
export interface Namesake {
  /** Its place among all the map's parts, from the weightiest. */
  standing: number;
  isOutlying: boolean;
  /** Its own, and then its city's if it stands for one. */
  names: string[];
  /** Its middle, as shares of its leaf's box. Absent if it is most of the leaf. */
  place?: Point;
}

/** A namesake's place is stored in so many steps across its leaf's box, counted from 1. 0 is none. */
export const PLACE_STEPS = 15;

export const isHeadLabels = having({
  regionLabel: optional(isText),
  regions: listOf(having({ text: isText, area: isSize, berths: listOf(Number.isFinite) })),
});

/** By row. */
export function readNamesakes(bytes: Uint8Array, leaves: Int32Array): Map<number, Namesake> {
  const reader = new BitReader(bytes, 'labels');
  const [codes, xs, ys] = [0, 1, 2].map(() => reader.integers(leaves.length));
  const placeAt = (at: number): Point => [(xs[at] - 0.5) / PLACE_STEPS, (ys[at] - 0.5) / PLACE_STEPS];
  const texts = reader.json() as string[];
  reader.end();
  check(listOf(isText, leaves.length)(texts), 'labels');
  return new Map(
    Array.from(leaves, (row, at) => [
      row,
      {
        standing: codes[at] >> 1,
        isOutlying: (codes[at] & 1) === 1,
        names: texts[at].split('\n'),
        place: xs[at] > 0 ? placeAt(at) : undefined,
      },
    ]),
  );
}
