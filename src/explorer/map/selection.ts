/** What is lit, pointed at and inspected, shared by the map and the plots. */
import { batch, computed, signal } from '@preact/signals';
import type { MapArea, MapOptions } from 'amalgamap';
import { variableByKey } from '../data/variables.js';
import { shown } from './state.js';

export type Range = [low: number, high: number];

export type Selection =
  | { kind: 'features'; features: ArrayLike<number> }
  | { kind: 'ranges'; ranges: Map<string, Range> }
  | { kind: 'class'; index: number };

export const selection = signal<Selection | null>(null);
/** The two classes on either side of a break that is being dragged. */
export const draggedClasses = signal<number[] | null>(null);
export const hovered = signal<{ features: number[]; from: 'map' | 'view' } | null>(null);
/** The area whose members are listed. */
export const inspected = signal<MapArea | null>(null);
/** The feature that was searched for. */
export const sought = signal<number | null>(null);
export const isBoxSelecting = signal(false);

const NO_RANGES = new Map<string, Range>();

export const ranges = computed(() =>
  selection.value?.kind === 'ranges' ? selection.value.ranges : NO_RANGES,
);

export function setRanges(changes: [key: string, range: Range | null][], base = ranges.value): void {
  const next = new Map(base);
  for (const [key, range] of changes) {
    if (range) next.set(key, range);
    else next.delete(key);
  }
  selection.value = next.size ? { kind: 'ranges', ranges: next } : null;
}

export const selectedFeatures = computed((): ArrayLike<number> | null => {
  const chosen = selection.value;
  if (chosen?.kind === 'features') return chosen.features;
  if (chosen?.kind !== 'ranges') return null;
  let features = new Uint32Array(shown.value?.dataset.featureCount ?? 0).map((_, feature) => feature);
  for (const [key, [low, high]] of chosen.ranges) {
    const numbers = variableByKey(key)?.numbers();
    if (numbers) features = features.filter((feature) => numbers[feature] >= low && numbers[feature] <= high);
  }
  return features;
});

export const highlight = computed((): MapOptions['highlight'] => {
  if (draggedClasses.value) return { classes: draggedClasses.value };
  if (selection.value?.kind === 'class') return { classes: [selection.value.index] };
  return selectedFeatures.value && { features: selectedFeatures.value };
});

export function toggleClass(index: number): void {
  selection.value = isClassLit(index) ? null : { kind: 'class', index };
}

export function isClassLit(index: number): boolean {
  return selection.value?.kind === 'class' && selection.value.index === index;
}

export function hover(feature: number | null): void {
  if (feature === null) hovered.value = null;
  else if (hovered.value?.from !== 'view' || hovered.value.features[0] !== feature) {
    hovered.value = { features: [feature], from: 'view' };
  }
}

export function clearSelection(): void {
  batch(() => {
    selection.value = null;
    hovered.value = null;
    inspected.value = null;
    sought.value = null;
    isBoxSelecting.value = false;
  });
}
