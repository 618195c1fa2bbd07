/** From files to a map. The new map is made out of sight, so a failure or a cancellation leaves the last one. */
import { batch, signal } from '@preact/signals';
import { type AmalgaMap, createMap, type Dataset, load, type Progress } from 'amalgamap';
import type { TaskOptions } from '../../base/progress.js';
import { clearSelection } from '../map/selection.js';
import { type Shown, shown } from '../map/state.js';
import { connect } from '../map/sync.js';
import { fitSettings, lookOf, savedSettings, withValue } from '../settings/options.js';
import { DEFAULTS, type ExplorerSettings } from '../settings/settings.js';
import { committed, startWith } from '../settings/store.js';
import type { Link } from '../settings/url.js';
import { guessField } from './guess.js';
import { notice, report } from './notices.js';
import { hasTable, type Opening, withReading } from './opening.js';

export interface Loading {
  name: string;
  progress: Progress | null;
  cancel(): void;
}

/** The share of the progress bar that reading takes; joining and merging have the rest. */
const READING_SHARE = 0.8;
const MISFIT = 'The settings in the address do not fit this map';

export const loading = signal<Loading | null>(null);
export const layerChoice = signal<{ name: string; layers: string[]; choose(layer: string): void } | null>(
  null,
);
/** Settings from the address, which wait for the data that they were made for. */
export const waitingLink = signal<Link | null>(null);
/** Where the maps stand. */
export const mapHolder = document.createElement('div');
mapHolder.className = 'maps';

let disconnect: (() => void) | undefined;

/** Cancels whatever else is loading. It never rejects: a failure becomes a notice. */
export async function open(
  name: string,
  prepare: (signal: AbortSignal) => Opening | Promise<Opening>,
): Promise<void> {
  loading.value?.cancel();
  layerChoice.value = null;
  const controller = new AbortController();
  const { signal } = controller;
  const cancel = (): void => {
    controller.abort();
    loading.value = null;
  };
  const onProgress = (progress: Progress): void => {
    if (loading.peek()?.cancel === cancel) loading.value = { name, progress, cancel };
  };
  loading.value = { name, progress: null, cancel };
  let opening: Opening | undefined;
  try {
    opening = await prepare(signal);
    const link = linkFor(opening);
    await show(link ? withReading(opening, link.reading) : opening, link, { signal, onProgress });
  } catch (error) {
    if (signal.aborted) return;
    const { layers } = error as { layers?: string[] };
    if (opening && layers) askForLayer(opening, layers);
    else {
      report(error, `${name} could not be ${opening?.base ? 'joined' : 'opened'}`);
      // The address may be the cause, and must not spoil the next try.
      const link = opening && linkFor(opening);
      if (link) waitingLink.value = { ...link, reading: { table: link.reading.table } };
    }
  }
  if (!signal.aborted) loading.value = null;
}

function askForLayer(opening: Opening, layers: string[]): void {
  const { name } = opening;
  const choose = (layer: string): void => void open(name, () => ({ ...opening, layer }));
  layerChoice.value = { name, layers, choose };
}

/** The waiting link, if this is its map, or the table that it still lacks. */
function linkFor(opening: Opening): Link | null {
  const link = waitingLink.value;
  return link?.data === opening.name && (!opening.base || hasTable(opening, link.reading)) ? link : null;
}

async function show(
  opening: Opening,
  link: Link | null,
  { signal, onProgress }: Required<TaskOptions>,
): Promise<void> {
  const { name, source, layer, encoding, join } = opening;
  const base =
    opening.base ??
    (await load(source, {
      layer,
      encoding,
      signal,
      onProgress: ({ stage, fraction }) => onProgress({ stage, fraction: READING_SHARE * fraction }),
    }));
  onProgress({ stage: join ? 'join' : 'merge', fraction: READING_SHARE });
  const element = mapHolder.appendChild(document.createElement('div'));
  element.className = 'map waiting';
  let map: AmalgaMap | undefined;
  try {
    // Without a table the fields are known already, and the areas are merged only once.
    const look = join ? {} : lookOf(guessSettings(base, opening));
    map = await createMap(element, { source: base, ...look, signal, fadeDuration: 0 });
    // A new map is worth showing even if its table is not.
    const joinFailure = join && (await map.set({ join }).catch((error: Error) => error));
    if (joinFailure && opening.base) throw joinFailure;
    const settings = await dress(map, guessSettings(map.dataset, opening), link);
    const view = opening.base ? shown.value?.map.view : link?.view;
    if (view) await map.flyTo(view, { duration: 0 }).catch((error) => report(error, MISFIT));
    await map.set({ fadeDuration: undefined });
    signal.throwIfAborted();
    const lastTable = opening.base && shown.value?.join?.source.name;
    replaceMap(
      {
        map,
        element,
        source,
        base,
        dataset: map.dataset,
        name,
        layer,
        encoding,
        join: joinFailure ? null : join,
      },
      settings,
    );
    if (link) awaitTable(link, opening, settings);
    else if (join && lastTable && lastTable !== join.source.name) {
      const text = 'One table is joined at a time. To relate the two, put their columns in one file.';
      notice.value = { kind: 'info', title: `${join.source.name} replaced ${lastTable}`, text };
    }
    if (joinFailure) report(joinFailure, `${join.source.name} could not be joined`);
  } catch (error) {
    map?.destroy();
    element.remove();
    throw error;
  }
}

/** A link whose map came without its table waits on for that. */
function awaitTable(link: Link, opening: Opening, { field }: ExplorerSettings): void {
  const { layer: _, encoding: __, ...reading } = link.reading;
  const isServed = hasTable(opening, reading) || (opening.join !== null && field === link.settings.field);
  waitingLink.value = reading.table && !isServed ? { ...link, reading } : null;
  if (!waitingLink.value) return;
  const text = 'The address holds settings that were made with that table. Drop it here to use them.';
  notice.value = { kind: 'info', title: `Add ${reading.table}`, text };
}

function guessSettings(dataset: Dataset, opening: Opening): ExplorerSettings {
  const { fields, joinReport } = dataset;
  const last = opening.base ? committed.value : { ...DEFAULTS, ...savedSettings(dataset.saved ?? {}) };
  const usable = joinReport?.fields ?? fields.map(({ name }) => name);
  const field = usable.includes(last.field) ? last.field : guessField(dataset, joinReport?.fields);
  if (field === last.field) return fitSettings(last, fields);
  return withValue(
    last,
    { field, aggregate: 'mean', per: '', percent: false, title: '', ...opening.settings },
    fields,
  );
}

/** Shows the link's settings if the map can take them, and else the guess. */
async function dress(
  map: AmalgaMap,
  guessed: ExplorerSettings,
  link: Link | null,
): Promise<ExplorerSettings> {
  const apply = async (settings: ExplorerSettings): Promise<ExplorerSettings> => {
    await Promise.all([map.set(lookOf(settings)), map.rebuild()]);
    return settings;
  };
  const linked = link && linkedSettings(link, map.dataset, guessed.field);
  if (!linked) return apply(guessed);
  return apply(linked).catch((error) => {
    report(error, MISFIT);
    return apply(guessed);
  });
}

/** Null, with a notice, if the map lacks the link's field. */
export function linkedSettings(
  { settings }: Link,
  { fields }: Dataset,
  likelyField: string,
): ExplorerSettings | null {
  const field = settings.field || likelyField;
  const fitted = fitSettings({ ...settings, field }, fields);
  if (fitted.field === field) return fitted;
  const text = `It has no field "${field}". If that came from a table, open the map and the table together.`;
  notice.value = { kind: 'info', title: MISFIT, text };
  return null;
}

function replaceMap(next: Shown, settings: ExplorerSettings): void {
  const last = shown.value;
  disconnect?.();
  batch(() => {
    clearSelection();
    startWith(settings);
    shown.value = next;
    disconnect = connect(next.map);
  });
  next.element.classList.remove('waiting');
  last?.map.destroy();
  last?.element.remove();
}
