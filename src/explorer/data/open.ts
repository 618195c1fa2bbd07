/** From files to a map. The new map is made out of sight, so a failure or a cancellation leaves the last one. */
import { batch, signal } from '@preact/signals';
import { type AmalgaMap, createMap, type Dataset, type Progress } from 'amalgamap';
import type { TaskOptions } from '../../base/progress.js';
import { asStored, settle } from '../advice/advise.js';
import { firstSettings, linkedField } from '../advice/first-settings.js';
import { hasAreaNames } from '../advice/names.js';
import { sourceFor } from '../advice/years.js';
import { clearSelection } from '../map/selection.js';
import { type Shown, shown } from '../map/state.js';
import { connect, setSource } from '../map/sync.js';
import { survey } from '../places/survey.js';
import { findTowns, NO_TOWNS, townsOf } from '../places/towns.js';
import { fitSettings, lookOf } from '../settings/options.js';
import { type ExplorerSettings, TOPICS } from '../settings/settings.js';
import { committed, startWith } from '../settings/store.js';
import type { Link } from '../settings/url.js';
import { notice, report } from './notices.js';
import { type Opening, withReading } from './opening.js';
import { attachTables, readMap } from './read.js';

export interface Loading {
  name: string;
  progress: Progress | null;
  cancel(): void;
}

/** The share of the progress bar that reading takes; joining and merging have the rest. */
const READING_SHARE = 0.8;
/** The buttons and the scale bar would cover insets, which lie low down, and on a phone any land. */
const ROOM_FOR_BUTTONS = { bottom: 44 };
/** In CSS pixels. */
const NARROW = 480;
const TURNED = {
  kind: 'info',
  title: 'The map was turned over',
  text: 'Its coordinates look like pixels, whose y runs down. If it is now upside down, switch off "y runs down" under "How the file is read".',
} as const;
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
      if (link)
        waitingLink.value = {
          ...link,
          reading: { tables: link.reading.tables.map(({ name }) => ({ name })) },
        };
    }
  }
  if (!signal.aborted) loading.value = null;
}

function askForLayer(opening: Opening, layers: string[]): void {
  const { name } = opening;
  const choose = (layer: string): void =>
    void open(name, () => ({ ...opening, reading: { ...opening.reading, layer } }));
  layerChoice.value = { name, layers, choose };
}

/** The waiting link, if this is its map, or the table that it still lacks. */
function linkFor(opening: Opening): Link | null {
  const link = waitingLink.value;
  const isAwaited = link?.reading.tables.some(({ name }) => name === opening.newTable);
  return link?.data === opening.name && (!opening.base || isAwaited) ? link : null;
}

async function show(
  opening: Opening,
  link: Link | null,
  { signal, onProgress }: Required<TaskOptions>,
): Promise<void> {
  const { name, source, tables } = opening;
  // A link says all that there is to say of its files, so nothing is guessed for it.
  const mayGuess = !link;
  const { base, reading } = await readMap(opening, mayGuess, {
    signal,
    onProgress: ({ stage, fraction }) => onProgress({ stage, fraction: READING_SHARE * fraction }),
  });
  onProgress({ stage: tables.length ? 'join' : 'merge', fraction: READING_SHARE });
  const element = mapHolder.appendChild(document.createElement('div'));
  element.className = 'map waiting';
  const guess = (dataset: Dataset): ExplorerSettings => firstSettings(dataset, opening, committed.value);
  let map: AmalgaMap | undefined;
  try {
    // Without a table the fields are known already, and the areas are merged only once.
    const look = tables.length || link ? {} : lookOf(guess(base));
    const isCrowded = base.insets.length > 0 || mapHolder.clientWidth < NARROW;
    const padding = isCrowded ? ROOM_FOR_BUTTONS : undefined;
    map = await createMap(element, { source: base, ...look, padding, signal, fadeDuration: 0 });
    const joined = await attachTables(map, { ...opening, reading }, mayGuess, signal);
    // A new map is worth showing even if a table is not.
    if (joined.failure && opening.isSameMap) throw joined.failure.error;
    await survey(map.hierarchy);
    const { auto, towns } =
      link?.settings ?? (opening.isSameMap ? committed.value : { auto: TOPICS, towns: false });
    if (towns || (auto.some((topic) => topic === 'towns') && !hasAreaNames(map.dataset)))
      await findTowns(map.dataset).catch((error) => report(error, NO_TOWNS));
    const settings = await dress(map, guess, link);
    const view = opening.base ? shown.value?.map.view : link?.view;
    if (view) await map.flyTo(view, { duration: 0 }).catch((error) => report(error, MISFIT));
    await map.set({ fadeDuration: undefined });
    signal.throwIfAborted();
    const { dataset } = map;
    replaceMap(
      { map, element, source, base, dataset, name, tables: joined.tables, reading: joined.reading },
      settings,
    );
    if (link) awaitTables(link, opening, settings);
    if (reading.yDown && !opening.reading.yDown) notice.value = TURNED;
    if (joined.failure) report(joined.failure.error, `${joined.failure.name} could not be joined`);
  } catch (error) {
    map?.destroy();
    element.remove();
    throw error;
  }
}

/** A link whose map came without its tables waits on for those. */
function awaitTables(link: Link, { tables }: Opening, { field }: ExplorerSettings): void {
  const wanted = link.reading.tables.map(({ name }) => name);
  const missing = wanted.filter((name) => !tables.some((table) => table.name === name));
  const hasStandIn = tables.length >= wanted.length && field === link.settings.field;
  waitingLink.value =
    missing.length && !hasStandIn ? { ...link, reading: { tables: link.reading.tables } } : null;
  if (!waitingLink.value) return;
  const text = `The address holds settings that were made with ${missing.length > 1 ? 'those tables. Drop them' : 'that table. Drop it'} here to use them.`;
  notice.value = { kind: 'info', title: `Add ${missing.join(' and ')}`, text };
}

/** Shows the link's settings if the map can take them, and else the guess. */
async function dress(
  map: AmalgaMap,
  guess: (dataset: Dataset) => ExplorerSettings,
  link: Link | null,
): Promise<ExplorerSettings> {
  const apply = async (settings: ExplorerSettings): Promise<ExplorerSettings> => {
    const { dataset } = map;
    await setSource(map, sourceFor(dataset, settings), lookOf(settings, townsOf(dataset)));
    return settings;
  };
  const linked = link && linkedSettings(link, map.dataset, link.settings.field || linkedField(map.dataset));
  if (!linked) return apply(guess(map.dataset));
  return apply(linked).catch((error) => {
    report(error, MISFIT);
    return apply(guess(map.dataset));
  });
}

/** Null, with a notice, if the map lacks the link's field. */
export function linkedSettings(
  { settings }: Link,
  dataset: Dataset,
  likelyField: string,
): ExplorerSettings | null {
  const field = settings.field || likelyField;
  const fitted = fitSettings({ ...settings, field }, dataset.fields);
  if (fitted.field === field) return asStored(dataset, fitted);
  const text = `It has no field "${field}". If that came from a table, open the map and the table together.`;
  notice.value = { kind: 'info', title: MISFIT, text };
  return null;
}

function replaceMap(next: Shown, settings: ExplorerSettings): void {
  const last = shown.value;
  disconnect?.();
  batch(() => {
    clearSelection();
    startWith(settings, (before, after) => settle(next.dataset, before, after));
    shown.value = next;
    disconnect = connect(next.map);
  });
  next.element.classList.remove('waiting');
  last?.map.destroy();
  last?.element.remove();
}
