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
  return hasGapBesideData(data, own) ? lest('colour some that have no data') : null;
}

function isLegible({ featureCount, topology, shapes: { box, partArea } }: MapData): boolean {
  if (featureCount > MOST_LEGIBLE) return false;
  const areas = new Float64Array(featureCount);
  for (const [part, feature] of topology.partFeature.entries()) areas[feature] += partArea[part];
  const pixel = Math.max((box[2] - box[0]) / CANVAS_WIDTH, (box[3] - box[1]) / CANVAS_HEIGHT);
  return areas.filter((area) => area >= VISIBLE_PIXELS * pixel ** 2).length >= VISIBLE_SHARE * featureCount;
}

function hasGapBesideData({ topology: { edgePart, partFeature } }: MapData, own: Float64Array): boolean {
  const isGap = (part: number): boolean => Number.isNaN(own[partFeature[part]]);
  return edgePart.some(
    (part, edge) => part >= 0 && edgePart[edge ^ 1] >= 0 && isGap(part) !== isGap(edgePart[edge ^ 1]),
  );
}
