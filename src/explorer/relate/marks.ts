/** What the scatter plot and the parallel coordinates share. */
import { computed } from '@preact/signals';
import { range, shuffler } from 'd3-array';
import { randomLcg } from 'd3-random';
import { featureClasses, featureShades, scheme } from '../classes/scheme.js';
import type { PlotVariable } from '../data/variables.js';
import { hovered, inspected, selectedFeatures, selection, sought } from '../map/selection.js';
import { shown } from '../map/state.js';

/** More outlines than this would be a blot. */
const MOST_MARKED = 150;
/** Marks of one colour are drawn together, in runs short enough that no class ends up on top. */
const RUN = 50;

/** Every feature, well mixed, so that a plot that is still being drawn is a fair sample. */
const mixed = computed(() =>
  shuffler(randomLcg(1))(Uint32Array.from(range(shown.value?.dataset.featureCount ?? 0))),
);

/** 1 for each selected feature; null if nothing is. */
export const lit = computed((): Uint8Array | null => {
  const chosen = selection.value;
  if (chosen?.kind === 'class')
    return new Uint8Array(featureClasses.value.map((index) => +(index === chosen.index)));
  const features = selectedFeatures.value;
  if (!features) return null;
  const mask = new Uint8Array(mixed.value.length);
  for (let i = 0; i < features.length; i++) mask[features[i]] = 1;
  return mask;
});

/** The features to outline: those under the pointer, or else those inspected or searched for. */
export const marked = computed(() => {
  const features =
    hovered.value?.features ?? (sought.value === null ? inspected.value?.features : [sought.value]);
  return features?.slice(0, MOST_MARKED) ?? [];
});

const placeCache = new WeakMap<PlotVariable, Float32Array>();

/** Each feature's place on the variable's axis, or NaN. */
export function placesOf(variable: PlotVariable): Float32Array {
  const { place } = variable.axis();
  const places =
    placeCache.get(variable) ??
    new Float32Array(variable.numbers().map((value) => (Number.isNaN(value) ? value : place(value))));
  placeCache.set(variable, places);
  return places;
}

/** Whether a plot of one class, or of all if that is undefined, shows a feature. */
export function inPanel(only: number | undefined): (feature: number) => boolean {
  const classes = featureClasses.value;
  return only === undefined ? (feature) => classes[feature] >= 0 : (feature) => classes[feature] === only;
}

export const markInputs = (): unknown[] => [featureShades.value, scheme.value.shades.join(), lit.value];

/** Draws the features that are not selected in `dim`, and over them the rest in their class's colour. */
export function* paintMarks(
  only: number | undefined,
  dim: string,
  perFrame: number,
  draw: (features: number[], color: string, isLit: boolean) => void,
): Generator<void> {
  const [mask, shadeOf, { shades }] = [lit.value, featureShades.value, scheme.value];
  const features = mixed.value.filter(inPanel(only));
  // The rest is only a backdrop, for which a sample will do.
  if (mask) draw([...features.filter((feature) => !mask[feature]).subarray(0, perFrame / 2)], dim, false);
  const bright = mask ? features.filter((feature) => mask[feature]) : features;
  for (let first = 0; first < bright.length; first += RUN) {
    if (first > 0 && first % perFrame < RUN) yield;
    const groups = shades.map((): number[] => []);
    for (const feature of bright.subarray(first, first + RUN)) groups[shadeOf[feature]].push(feature);
    for (const [shade, group] of groups.entries()) draw(group, shades[shade], true);
  }
}

/** The feature at the least distance, if that is within reach. */
export function nearest(
  only: number | undefined,
  reach: number,
  distanceTo: (feature: number) => number,
): number | null {
  const [isShown, mask] = [inPanel(only), lit.value];
  let [best, least] = [-1, reach];
  for (let feature = 0; feature < mixed.value.length; feature++) {
    const distance = distanceTo(feature);
    if (distance < least && isShown(feature) && mask?.[feature] !== 0) [best, least] = [feature, distance];
  }
  return best < 0 ? null : best;
}

/** The values between two places on an axis, rounded to what a pixel can tell. */
export function rangeBetween(variable: PlotVariable, a: number, b: number, pixels: number): [number, number] {
  const { roundAt, min, max } = variable.axis();
  const valueAt = (place: number): number =>
    place <= 0 ? min : place >= 1 ? max : roundAt(place, 0.5 / pixels);
  return [valueAt(Math.min(a, b)), valueAt(Math.max(a, b))];
}
