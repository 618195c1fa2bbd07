/** Decides whether a map is better left unmerged. */
import type { MapData } from '../dataset/map-data.js';
import { DEFAULT_FRACTION } from '../hierarchy/cut.js';
import type { Variable } from '../hierarchy/variable.js';
import { isSigned, profileOf } from './profile.js';
import { type Advice, NO_ADVICE } from './types.js';

/** Up to this many areas, readers know each by its name and shape, and most are large enough to see. */
const FEW_AREAS = 500;
/** Beyond this many, borders crowd out the fills, however even the areas are. */
const MOST_LEGIBLE = 5000;
/** An area can be seen if it covers three pixels by three of a usual canvas, and this share of the areas must. */
const [VISIBLE_PIXELS, CANVAS_WIDTH, CANVAS_HEIGHT, VISIBLE_SHARE] = [9, 1280, 800, 0.9];
/** Nearly every table lacks a few rows. From this share on, the gaps are part of the picture. */
const MANY_GAPS = 0.01;

export function adviseSize(data: MapData, variable: Variable): Advice {
  const reason = reasonNotToMerge(data, variable);
  if (!reason) return NO_ADVICE;
  const undo = { minScreenFraction: DEFAULT_FRACTION };
  return { options: { minScreenFraction: 0 }, choices: [{ topic: 'size', reason, undo }] };
}

/** A mean of numbers is a true summary. But an area that takes the colour of the other side reads as a false fact. */
function reasonNotToMerge(data: MapData, { options, own }: Variable): string | null {
  if (data.featureCount <= FEW_AREAS) return 'The map has so few areas that none is merged.';
  if (!options || !isLegible(data)) return null;
  const lest = (harm: string): string =>
    `Nearly all areas are large enough to see, so none is merged: merging would ${harm}.`;
  if (options.aggregate === 'mode') return lest('give some the colour of another category');
  if (isSigned(profileOf(own), options)) return lest('put some on the wrong side of zero');
  const hasGaps = countGapsBesideData(data, own) >= MANY_GAPS * data.featureCount;
  return hasGaps ? lest('colour some that have no data') : null;
}

function isLegible({ featureCount, topology, shapes: { box, partArea } }: MapData): boolean {
  if (featureCount > MOST_LEGIBLE) return false;
  const areas = new Float64Array(featureCount);
  for (const [part, feature] of topology.partFeature.entries()) areas[feature] += partArea[part];
  const pixel = Math.max((box[2] - box[0]) / CANVAS_WIDTH, (box[3] - box[1]) / CANVAS_HEIGHT);
  return areas.filter((area) => area >= VISIBLE_PIXELS * pixel ** 2).length >= VISIBLE_SHARE * featureCount;
}

/** How many features have no data, and border one that has. */
function countGapsBesideData({ topology: { edgePart, partFeature } }: MapData, own: Float64Array): number {
  const gaps = new Set<number>();
  for (const [edge, part] of edgePart.entries()) {
    if (part < 0 || edgePart[edge ^ 1] < 0) continue;
    const [feature, other] = [partFeature[part], partFeature[edgePart[edge ^ 1]]];
    if (Number.isNaN(own[feature]) && !Number.isNaN(own[other])) gaps.add(feature);
  }
  return gaps.size;
}
