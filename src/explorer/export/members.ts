/** Exports that lead back to the source areas. */
import { computed } from '@preact/signals';
import type { AmalgaMap, Cell } from 'amalgamap';
import { memberLister } from '../../publish/members.js';
import { featureClasses, scheme } from '../classes/scheme.js';
import { columnOf, fieldType, ownValues } from '../data/variables.js';
import { inspected, selectedFeatures, selection } from '../map/selection.js';
import { toCsv } from './csv.js';

export function namedGeoJson(map: AmalgaMap): string {
  const list = memberLister(map.dataset, (feature) => map.labelOf(feature));
  const collection = map.toGeoJSON();
  const features = collection.features.map((feature) => {
    const area = feature.properties;
    return { ...feature, properties: { ...area, name: map.describe(area).name, ...list(area.features) } };
  });
  return JSON.stringify({ ...collection, features });
}

/** The features that are selected, in a lit class, or else in the area whose members are listed. */
export const chosenFeatures = computed((): number[] => {
  const chosen = selection.value;
  if (chosen?.kind === 'class')
    return Array.from(featureClasses.value).flatMap((index, feature) =>
      index === chosen.index ? [feature] : [],
    );
  return Array.from(selectedFeatures.value ?? inspected.value?.features ?? []).sort((a, b) => a - b);
});

/** A row for each, with all its fields. */
export function selectionTable({ dataset }: AmalgaMap): string {
  const names = dataset.fields.map(({ name }) => name);
  const columns = names.map((name) => columnOf(dataset, name));
  const unique = (name: string): string => (names.includes(name) ? unique(`${name}_`) : name);
  const rows = chosenFeatures.value.map((feature): Cell[] => {
    const value = ownValues.value[feature] ?? null;
    return [
      ...columns.map((cells) => cells[feature]),
      fieldType.value === 'date' && typeof value === 'number' ? new Date(value) : value,
      scheme.value.labels[featureClasses.value[feature]] ?? null,
    ];
  });
  return toCsv([[...names, unique('mapped_value'), unique('mapped_class')], ...rows]);
}
