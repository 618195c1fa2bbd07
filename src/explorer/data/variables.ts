/** The numbers that each feature has: its fields, the mapped value and its ground area. */
import { computed } from '@preact/signals';
import type { Cell, Dataset } from 'amalgamap';
import { sort } from 'd3-array';
import { sliceOf } from '../../publish/fields.js';
import { hierarchy, legend, shown } from '../map/state.js';
import { settings } from '../settings/store.js';
import { type Axis, axisOf, dated, sortedNumbers } from '../ui/axis.js';
import { brief, day, type NumberWriter, percent, year } from '../ui/format.js';
import { appeal, isKey, isYear } from './guess.js';

export interface PlotVariable {
  key: string;
  label: string;
  /** The field that it is, if any. */
  field?: string;
  format: NumberWriter;
  /** NaN is no data. */
  numbers(): Float64Array;
  axis(): Axis;
}

export const MAPPED = 'mapped';
export const GROUND = 'ground';

function once<T>(make: () => T): () => T {
  let value: T | undefined;
  return () => (value ??= make());
}

function variable(about: Omit<PlotVariable, 'numbers' | 'axis'>, cells: () => ArrayLike<Cell>): PlotVariable {
  const numbers = once(() => new Float64Array(Array.from(cells(), (cell) => Number(cell ?? Number.NaN))));
  const axis = once(() => {
    const plain = axisOf(sortedNumbers(numbers()));
    return about.format === day ? dated(plain) : plain;
  });
  return { ...about, numbers, axis };
}

const columns = new WeakMap<Dataset, Map<string, Cell[]>>();

/** `dataset.column` makes a new array each time. */
export function columnOf(dataset: Dataset, name: string): Cell[] {
  const known = columns.get(dataset) ?? new Map<string, Cell[]>();
  columns.set(dataset, known);
  if (!known.has(name)) known.set(name, dataset.column(name));
  return known.get(name) as Cell[];
}

function formatOf(dataset: Dataset, name: string, type: string): NumberWriter {
  return type === 'date' ? day : isYear(name, columnOf(dataset, name)) ? year : brief;
}

export const field = computed(() => settings.value.field);
export const per = computed(() => settings.value.per);
export const fieldUnit = computed(
  () => shown.value?.dataset.fields.find(({ name }) => name === field.value)?.unit,
);
/** Whether the values count hundredths already. */
export const isInPercent = computed(() => {
  const { per, times } = settings.value;
  return times === 100 || (fieldUnit.value === '%' && !per && times === 1);
});
/** Whether the values are shares of 1 that are written as percentages. */
export const isShare = computed(() => settings.value.percent && !isInPercent.value);
/** Whether the values are no longer the field's own. */
const isDerived = computed(() => !!per.value || !!settings.value.minus || settings.value.times !== 1);
const unit = computed(() => legend.value?.unit ?? '');

export const fieldType = computed(
  () => shown.value?.dataset.fields.find(({ name }) => name === field.value)?.type,
);
export const valueFormat = computed((): NumberWriter => {
  if (fieldType.value === 'date') return day;
  return isShare.value ? percent : unit.value === '%' ? (value) => `${brief(value)}%` : brief;
});
export const valueName = computed(() => (isDerived.value && legend.value?.title) || field.value);
export const sliceText = computed(() => (shown.value ? sliceOf(shown.value.dataset, field.value) : ''));
export const ownValues = computed(() => hierarchy.value?.featureValues() ?? []);

const fixedVariables = computed((): PlotVariable[] => {
  if (!shown.value) return [];
  const { dataset, map } = shown.value;
  const ground = variable({ key: GROUND, label: 'Ground area', format: brief }, () => {
    const areas = new Float64Array(dataset.featureCount);
    for (const part of map.hierarchy.cut(0)) areas[part.features[0]] += part.groundArea;
    return areas;
  });
  const own = dataset.fields
    .filter(({ type }) => type === 'number' || type === 'date')
    .map(({ name, type }) =>
      variable(
        { key: `field:${name}`, label: name, field: name, format: formatOf(dataset, name, type) },
        () => columnOf(dataset, name),
      ),
    );
  return [...own, ground];
});

/** The mapped value comes first, in place of its field where they are the same. */
export const variables = computed((): PlotVariable[] => {
  if (fieldType.value !== 'number' && fieldType.value !== 'date') return fixedVariables.value;
  const values = ownValues.value;
  const about = { key: MAPPED, label: valueName.value, format: valueFormat.value };
  const others = fixedVariables.value.filter((one) => isDerived.value || one.field !== field.value);
  return [variable(about, () => values), ...others];
});

export const keyFields = computed(() => {
  const dataset = shown.value?.dataset;
  const names = dataset?.fields.map(({ name }) => name) ?? [];
  return new Set(names.filter((name) => dataset && isKey(name, columnOf(dataset, name))));
});

/** Those worth plotting unasked: the mapped value, other values, the ground area, and then years and coordinates. */
export const telling = computed(() => {
  const dataset = shown.value?.dataset as Dataset;
  const rankOf = ({ key, field: name }: PlotVariable): number => {
    if (name !== undefined) return appeal(name, 'number', columnOf(dataset, name)) >= 1 ? 1 : 3;
    return key === MAPPED ? 0 : 2;
  };
  const useful = variables.value.filter((one) => !one.field || !keyFields.value.has(one.field));
  return sort(useful, (one) => rankOf(one));
});

export function variableByKey(key: string): PlotVariable | undefined {
  return variables.value.find((one) => one.key === key);
}
