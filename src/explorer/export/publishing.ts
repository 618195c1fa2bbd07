/** Publishes the map on screen. */
import { onDemand } from '../../base/on-demand.js';
import { keyFieldsOf, type PublishedField, publishedFields } from '../../publish/fields.js';
import type { PageOptions } from '../../publish/format.js';
import type { Publication } from '../../publish/publish.js';
import { columnOf, sliceText } from '../data/variables.js';
import { type Shown, shown } from '../map/state.js';
import { townsOf, withTownsCredit } from '../places/towns.js';
import { fitSettings, lookOf } from '../settings/options.js';
import { committed } from '../settings/store.js';
import { writeLink } from '../settings/url.js';
import { fileStem } from './actions.js';
import type { PublishedFiles, PublishOrder, PublishReply } from './publish-worker.js';

/** What the dialog asks, besides what the settings hold. */
export interface PublishChoices {
  form: Publication['form'];
  /** A field, or empty for none, as is `key`. */
  label: string;
  key: string;
  locale: string;
}

/** That of the numbers on screen. `navigator.language` is not always a valid tag. */
export const OWN_LOCALE = new Intl.Locale(new Intl.NumberFormat().resolvedOptions().locale).baseName;

const VIEWERS = {
  plain: () => import('virtual:viewer/plain'),
  streamed: () => import('virtual:viewer/streamed'),
  full: () => import('virtual:viewer/full'),
};
/** Past either, one page would take readers long to fetch. */
const LARGE = { features: 50_000, bytes: 25e6 };

export function firstChoices(): PublishChoices {
  const { map, dataset, source } = shown.value as Shown;
  const namesAll = (field: string): boolean => {
    const cells = columnOf(dataset, field);
    return cells.some(Boolean) && cells.every((cell, feature) => !cell || cell === map.labelOf(feature));
  };
  const label = dataset.fields.find(({ name, type }) => type === 'string' && namesAll(name))?.name ?? '';
  const bytes = source.reduce((sum, { size }) => sum + size, 0);
  const isLarge = dataset.featureCount > LARGE.features || bytes > LARGE.bytes;
  return {
    form: isLarge ? 'folder' : 'page',
    label,
    key: keyFieldsOf(dataset)[0] ?? '',
    locale: /^en\b/.test(OWN_LOCALE) ? OWN_LOCALE : 'en',
  };
}

function optionsOf({ form, label, locale }: PublishChoices): PageOptions {
  const { map, dataset } = shown.value as Shown;
  const { view } = map;
  const { labels, scaleBar, zoomButtons } = committed.value;
  const options = {
    ...lookOf({ ...committed.value, labels: labels && !!label }, townsOf(dataset)),
    controls: { zoom: zoomButtons, scale: scaleBar },
    // A page has its legend beside the map, but the element's lies on it.
    ...(form === 'embed' && { padding: 'auto' as const }),
    label: label || undefined,
    locale,
  };
  return view.zoom === 1 ? options : { ...options, view };
}

export function fieldsOf(choices: PublishChoices): PublishedField[] {
  return publishedFields((shown.value as Shown).dataset, optionsOf(choices), keyOf(choices));
}

/** The element alone has no search and no table. */
const keyOf = ({ form, key }: PublishChoices): string => (form === 'embed' ? '' : key);

export async function publishShown(choices: PublishChoices, signal: AbortSignal): Promise<PublishedFiles> {
  const { map, dataset, name, tables } = shown.value as Shown;
  await map.idle();
  const options = optionsOf(choices);
  const held = fieldsOf(choices).map((field) => field.name);
  // The settings go with the page, so they must name no field that it lacks, and nothing of how the files were read.
  const settings = fitSettings(
    // The address of a style often holds the user's key.
    { ...committed.value, baseMap: '' },
    dataset.fields.filter((field) => held.includes(field.name)),
  );
  const publication: Publication = {
    ...{ form: choices.form, name: fileStem(), title: settings.title, options, key: keyOf(choices) },
    credit: withTownsCredit(
      settings.credit || [name, ...tables.map((table) => table.name)].join(', '),
      dataset,
      settings,
    ),
    slice: sliceText.value,
    breaks: map.legend.breaks,
    link: writeLink({ data: '', reading: { tables: [] }, settings, view: options.view ? map.view : null }),
  };
  return inWorker({ saved: await map.save(), publication }, signal);
}

function inWorker(order: PublishOrder, signal: AbortSignal): Promise<PublishedFiles> {
  signal.throwIfAborted();
  const worker = new Worker(new URL('./publish-worker.ts', import.meta.url), { type: 'module' });
  return new Promise<PublishedFiles>((resolve, reject) => {
    signal.addEventListener('abort', () => reject(signal.reason));
    worker.onerror = () => reject(new Error('The code that publishes could not be run. Reload the page.'));
    worker.onmessage = ({ data }: MessageEvent<PublishReply>) => {
      if ('error' in data) reject(new Error(data.error));
      else if ('files' in data) resolve(data);
      else
        onDemand(VIEWERS[data.wanted](), 'shows a published map').then(
          (viewer) => worker.postMessage(viewer.default),
          reject,
        );
    };
    worker.postMessage(order, [order.saved.buffer]);
  }).finally(() => worker.terminate());
}
