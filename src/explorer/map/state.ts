/** What the map holds and shows, as signals that every view reads. */
import { batch, computed, signal } from '@preact/signals';
import type { AmalgaMap, Dataset, Hierarchy, Legend, MapArea, Sample, View } from 'amalgamap';
import type { Reading } from '../settings/reading.js';
import { isPreviewing, settings } from '../settings/store.js';
import { sortedNumbers } from '../ui/axis.js';

export interface Shown {
  map: AmalgaMap;
  element: HTMLElement;
  dataset: Dataset;
  /** The data set before any join. */
  base: Dataset;
  source: File[];
  /** One for each of the reading's tables. */
  tables: File[];
  name: string;
  reading: Reading;
}

export const shown = signal<Shown | null>(null);
export const hierarchy = signal<Hierarchy | null>(null);
export const legend = signal<Legend | null>(null);
export const sample = signal<Sample>({ values: [], areas: [] });
export const view = signal<View | null>(null);
/** Counts the frames in which shapes may have moved or changed. */
export const motion = signal(0);
/** Counts the times that they came to rest. */
export const rests = signal(0);

export const fields = computed(() => shown.value?.dataset.fields ?? []);
export const sortedSample = computed(() => sortedNumbers(sample.value.values));

/** The areas on screen when the map last rested. Their shapes and values hold; their colours may not. */
export const restingAreas = computed((): MapArea[] => {
  rests.value;
  return shown.value?.map.areas() ?? [];
});

/** A source area counts once, however many islands it has. */
export function drawnCount(areas: Pick<MapArea, 'features'>[]): number {
  const merged = areas.filter(({ features }) => features.length > 1);
  const taken = new Set(merged.flatMap(({ features }) => features));
  const alone = new Set(areas.map(({ features }) => features[0]).filter((feature) => !taken.has(feature)));
  return merged.length + alone.size;
}

/** The area on screen that holds each feature: of several, the largest. */
export const areaOfFeature = computed(() => {
  const found = new Array<MapArea | undefined>(shown.value?.dataset.featureCount ?? 0).fill(undefined);
  for (const area of restingAreas.value) {
    for (const feature of area.features)
      if (area.pixels > (found[feature]?.pixels ?? -1)) found[feature] = area;
  }
  return found;
});

const equal = (a: unknown[], b: unknown[]): boolean =>
  a.length === b.length && a.every((one, i) => one === b[i]);

/** An unchanged sample keeps its identity, so that dragging a break sorts nothing again. */
function takeSample(map: AmalgaMap): void {
  const [last, next] = [sample.peek(), map.sample()];
  const values = equal(last.values, next.values) ? last.values : next.values;
  if (values !== last.values || !equal(last.areas, next.areas)) sample.value = { values, areas: next.areas };
}

/** Makes the signals follow a map. Returns a function that stops it. */
export function follow(map: AmalgaMap): () => void {
  let layout = '';
  let isResting = false;
  const readLegend = (): void => {
    hierarchy.value = map.hierarchy;
    legend.value = map.legend;
    // Dragging a break changes no value, and there may be many thousands to compare.
    if (!(isPreviewing.peek() && settings.peek().method === 'manual') || !isResting) takeSample(map);
  };
  readLegend();
  view.value = map.view;
  const stops = [
    map.on('legend', () => batch(readLegend)),
    map.on('view', (next) => {
      view.value = next;
    }),
    map.on('frame', (frame) =>
      batch(() => {
        const next = JSON.stringify([frame.view, frame.areas, map.canvas.width, map.canvas.height]);
        if (next !== layout || map.hierarchy !== hierarchy.peek()) {
          layout = next;
          isResting = false;
          motion.value++;
        }
        if (!frame.settled || isResting) return;
        readLegend();
        isResting = true;
        rests.value++;
      }),
    ),
  ];
  // A new value can change the legend before any frame, and leave the layout as it was.
  stops.push(
    hierarchy.subscribe(() => {
      isResting = false;
    }),
  );
  return () => {
    for (const stop of stops) stop();
  };
}
