/** The classes as every view needs them. Breaks made by hand show at once, without waiting for the map. */
import { computed } from '@preact/signals';
import { type Legend, type PaletteOptions, palettes, type Value } from 'amalgamap';
import { classify } from 'amalgamap/classify';
import { ABOVE_ZERO, withZeroClass } from '../../classify/zero.js';
import { fieldType, ownValues } from '../data/variables.js';
import { areaOfFeature, legend, sortedSample } from '../map/state.js';
import { paletteOf } from '../settings/options.js';
import { settings } from '../settings/store.js';
import { axisOf, dated } from '../ui/axis.js';
import { DAY } from '../ui/format.js';
import { atMidnight } from './breaks-text.js';

export interface ClassColoring {
  kind: Legend['kind'];
  breaks: number[];
  labels: string[];
  colors: string[];
  /** -1 for no data. */
  classOf(value: Value): number;
  /** The colours for marks: those of the classes, or the steps of an unclassed ramp. */
  shades: string[];
  shadeBreaks: number[];
  shadeOf(value: Value): number;
}

export function classFinder(breaks: number[]): ClassColoring['classOf'] {
  return classify([], { method: 'manual', breaks }).classOf;
}

/** Where zero lies among these breaks, as a palette's reference. */
export function zeroReference(breaks: number[]): number {
  return classFinder(breaks)(0) - (breaks.includes(0) && !breaks.includes(ABOVE_ZERO) ? 0.5 : 0);
}

export function colorsFor(palette: PaletteOptions, breaks: number[]): string[] {
  const reference = palette.referenceValue === 0 ? { referenceClass: zeroReference(breaks) } : {};
  return palettes.colors({ ...palette, ...reference }, breaks.length + 1);
}

function classed(
  { breaks, classOf }: Pick<ClassColoring, 'breaks' | 'classOf'>,
  made: Legend | null,
): ClassColoring {
  const colors = colorsFor(JSON.parse(palette.value), breaks);
  const labels = colors.map((_, index) => made?.labels[index] ?? '');
  return {
    kind: 'classed',
    breaks,
    labels,
    colors,
    classOf,
    shades: colors,
    shadeBreaks: breaks,
    shadeOf: classOf,
  };
}

function categorical({ categories = [], labels, colors }: Legend): ClassColoring {
  const indexes = new Map<Value, number>(categories.map((category, index) => [category, index]));
  const other = colors.length > categories.length ? categories.length : -1;
  const classOf = (value: Value): number => (value === null ? -1 : (indexes.get(value) ?? other));
  return {
    kind: 'categorical',
    breaks: [],
    labels,
    colors,
    classOf,
    shades: colors,
    shadeBreaks: [],
    shadeOf: classOf,
  };
}

function unclassed(
  { labels, colors }: Legend,
  { scale, domain, stops }: NonNullable<Legend['ramp']>,
): ClassColoring {
  const { valueAt } = axisOf(Float64Array.from(domain), scale === 'log');
  const between = stops.slice(1).map(({ offset }, i) => valueAt((offset + stops[i].offset) / 2));
  const shades = stops.map(({ color }) => color);
  return {
    kind: 'unclassed',
    breaks: [],
    labels,
    colors,
    classOf: classFinder([]),
    shades,
    shadeBreaks: between,
    shadeOf: classFinder(between),
  };
}

/** As text, so that the features are not classed again while these stay the same. */
const breaksText = computed(() => {
  const { method, breaks, zeroClass } = settings.value;
  const given = zeroClass ? withZeroClass(breaks, sortedSample.value) : breaks;
  return JSON.stringify(
    method === 'manual' ? given : legend.value?.kind === 'classed' ? legend.value.breaks : null,
  );
});

const classes = computed(() => {
  const breaks: number[] | null = JSON.parse(breaksText.value);
  return breaks && { breaks, classOf: classFinder(breaks) };
});

const palette = computed(() => JSON.stringify(paletteOf(settings.value)));

export const scheme = computed((): ClassColoring => {
  const made = legend.value;
  if (classes.value || !made) return classed(classes.value ?? { breaks: [], classOf: classFinder([]) }, made);
  return made.ramp ? unclassed(made, made.ramp) : categorical(made);
});

const hasWholeDays = computed(
  () => fieldType.value === 'date' && ownValues.value.every((time) => Number(time) % DAY === 0),
);

/** The breaks as they are shown for editing and copied. */
export const writtenBreaks = computed(() =>
  hasWholeDays.value && settings.value.method !== 'manual'
    ? atMidnight(scheme.value.breaks)
    : scheme.value.breaks.filter((one) => one !== ABOVE_ZERO),
);

export const isSigned = computed(
  () => fieldType.value === 'number' && sortedSample.value[0] < 0 && (sortedSample.value.at(-1) ?? 0) > 0,
);

const axisChoice = computed(() => settings.value.axis);

export const valueAxis = computed(() => {
  const axis = axisOf(
    sortedSample.value,
    axisChoice.value === 'auto' ? undefined : axisChoice.value === 'log',
  );
  return fieldType.value === 'date' ? dated(axis) : axis;
});

/** The breaks between sums of many features say nothing about one feature's own value. */
export const followsDrawnAreas = computed(() => {
  const { aggregate, per, merge, m, scope } = settings.value;
  return aggregate === 'sum' && !per && merge && m > 0 && scope !== 'units';
});

const featureValues = computed(() =>
  followsDrawnAreas.value ? areaOfFeature.value.map((area) => area?.value ?? null) : ownValues.value,
);

function indexes(values: Value[], find: ClassColoring['classOf']): Int16Array {
  const found = new Int16Array(values.length);
  for (let i = 0; i < values.length; i++) found[i] = find(values[i]);
  return found;
}

const classOf = computed(() => scheme.value.classOf);
const shadeOf = computed(() => scheme.value.shadeOf);

export const featureClasses = computed(() => indexes(featureValues.value, classOf.value));
export const featureShades = computed(() =>
  shadeOf.value === classOf.value ? featureClasses.value : indexes(featureValues.value, shadeOf.value),
);

export const sampleBasis = computed(() => {
  const { scope, merge, m } = settings.value;
  if (scope === 'units') return 'The source areas.';
  const areas = merge && m > 0 ? 'The areas as merged at this zoom' : 'The unmerged areas';
  return `${areas}, ${scope === 'view' ? 'in view' : 'over the whole map'}.`;
});

export const featureBasis = computed(() =>
  followsDrawnAreas.value
    ? 'Source areas on screen, each in the class of the merged sum that holds it.'
    : 'Source areas, each in the class of its own value.',
);
