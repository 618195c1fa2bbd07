import type { Warn } from '../base/errors.js';
import { counted } from '../base/wording.js';
import type { Repair } from './repair.js';
import type { MatchedStretches } from './stretches.js';

/** Fewer features than this are no sign of a fault, even if all stand alone. */
const MIN_FEATURES = 10;

export function warnOfRepair(repair: Repair | null, reach: number, geographic: boolean, warn: Warn): void {
  const within = `within ${reach} ${geographic ? 'degrees' : 'map units'}`;
  if (!repair) {
    warn(
      'repairs-skipped',
      `Too many borders lie ${within} of each other to tell which belong together, so none were repaired. Set snap to a smaller distance, or remove polygons that overlap.`,
    );
  } else if (repair.partCount > 0) {
    warn(
      'borders-repaired',
      `Repaired the borders of ${counted(repair.partCount, 'polygon')} that ran ${within} of a neighbour's without matching it: ${counted(repair.movedCount, 'point')} moved and ${repair.insertedCount} inserted. Set snap to another distance, or to false to keep the borders as they are.`,
    );
  }
}

/** Parts that lie on the same side of the same border overlap. */
export function warnOfOverlaps({ isRepeat, part }: MatchedStretches, warn: Warn): void {
  const parts = new Set<number>();
  for (let at = isRepeat.indexOf(1); at >= 0; at = isRepeat.indexOf(1, at + 1)) parts.add(part[at]);
  if (parts.size === 0) return;
  warn(
    'overlapping-areas',
    `Found ${counted(parts.size, 'polygon')} lying on top of another, along the same border. All are kept, but one may hide the other and not merge. Remove duplicates, and keep one level of areas in a layer.`,
  );
}

export function warnOfFewNeighbours(
  { twin, part }: MatchedStretches,
  partFeature: Uint32Array,
  warn: Warn,
): void {
  const featureCount = (partFeature.at(-1) ?? -1) + 1;
  let connected = 0;
  let lastFeature = -1;
  for (let stretch = 0; stretch < twin.length; stretch++) {
    if (twin[stretch] < 0 || partFeature[part[stretch]] === lastFeature) continue;
    lastFeature = partFeature[part[stretch]];
    connected++;
  }
  if (featureCount < MIN_FEATURES || 3 * connected >= featureCount) return;
  warn(
    'few-neighbours',
    `Only ${connected} of ${featureCount} features share a border with another, so most cannot merge. If they are meant to touch, set snap to the width of the gaps between them, in the units of the file.`,
  );
}
