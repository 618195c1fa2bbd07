/** Each way to take the map away. */
import type { AmalgaMap, Cell } from 'amalgamap';
import { writeBreaks } from '../classes/breaks-text.js';
import { featureClasses, scheme, writtenBreaks } from '../classes/scheme.js';
import { confirm, report } from '../data/notices.js';
import { columnOf, fieldType, keyFields, ownValues, sliceText, valueName } from '../data/variables.js';
import { areaOfFeature, drawnCount, legend, type Shown, shown } from '../map/state.js';
import { withTownsCredit } from '../places/towns.js';
import { METHODS } from '../settings/methods.js';
import { committed } from '../settings/store.js';
import { localCount, percent, whole } from '../ui/format.js';
import { toCsv } from './csv.js';
import { type Figure, type FigureText, figureOf } from './figure.js';

/** Long enough for a browser to start saving it. */
const KEEP_DOWNLOAD_MS = 60_000;
const SCOPES = { units: 'the source areas', level: 'the whole map at this zoom', view: 'the areas in view' };

const current = (): Shown => shown.value as Shown;

export function saveFile(file: File): void {
  const href = URL.createObjectURL(new Blob([file], { type: 'application/octet-stream' }));
  Object.assign(document.createElement('a'), { href, download: file.name }).click();
  setTimeout(() => URL.revokeObjectURL(href), KEEP_DOWNLOAD_MS);
}

/** Without what a browser would change in the name of a download, so that code which names the file finds it. */
export function fileStem(): string {
  const stem = current().name.replace(/(\.(zip|gz|shp|\w*json|amap|gpkg|fgb|\w*parquet|km[lz]))+$/i, '');
  return stem.replace(/[\p{C}\p{Zl}\p{Zp}"*/:<>?\\|~]|^[.\s]+/gu, '_') || 'map';
}

export async function download(
  suffix: string,
  make: (map: AmalgaMap) => BlobPart | Promise<BlobPart>,
): Promise<void> {
  const { map } = current();
  const fileName = fileStem() + suffix;
  try {
    await map.idle();
    saveFile(new File([await make(map)], fileName));
  } catch (error) {
    report(error, `${fileName} could not be made`);
  }
}

export async function copy(text: string, what: string): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(text);
    confirm(`Copied ${what}`);
    return true;
  } catch {
    report(`The browser refused the clipboard. Copy it from here: ${text}`, `Could not copy ${what}`);
    return false;
  }
}

export function copyBreaks(): Promise<boolean> {
  return copy(writeBreaks(writtenBreaks.value, fieldType.value === 'date' ? 'date' : 'number'), 'the breaks');
}

export function defaultTitle(): string {
  return legend.value?.title || current().name;
}

export function figure(map: AmalgaMap): Figure {
  const { credit } = committed.value;
  const text = figureText(map, withTownsCredit(credit || current().name, map.dataset, committed.value));
  return figureOf(current(), text, committed.value);
}

/** Says how the map was made, so that a reader can judge it. */
export function figureText(
  map: Pick<AmalgaMap, 'areas' | 'dataset' | 'legend'>,
  sources: string,
): FigureText {
  const { field, title, method, scope, merge, m, within, alpha } = committed.value;
  const merging = `Neighbours${within && ` of the same ${within}`} are merged until each covers ${percent(m)} of the view.`;
  const fading = { none: '', agreement: 'members', resiliency: 'methods' }[alpha];
  const notes = [
    `${localCount(drawnCount(map.areas()), 'area')} drawn, from a map of ${whole(map.dataset.featureCount)}.`,
    merge && m > 0 && merging,
    field &&
      method !== 'unique' &&
      method !== 'manual' &&
      `Method: ${METHODS[method].label.toLowerCase()}, over ${SCOPES[scope]}.`,
    fading && `Areas are faint where ${fading} disagree on their class.`,
  ];
  return {
    title: title || defaultTitle(),
    subtitle: [title && title !== map.legend.title && map.legend.title, sliceText.value, map.legend.statistic]
      .filter(Boolean)
      .join('. '),
    notes: [notes.filter(Boolean).join(' '), `Source: ${sources}. Made with amalgamap.`],
  };
}

/** A row for each source area. Classes count from 1, and a bound is left empty where a class has none. */
export function classTable(map: AmalgaMap): string {
  const { breaks, colors, labels, kind, classOf, shades, shadeOf } = scheme.value;
  const keys = [...new Set([...keyFields.value, map.dataset.joinReport?.on.map ?? []].flat())];
  const dated = (value: Cell | undefined): Cell =>
    fieldType.value === 'date' && typeof value === 'number' ? new Date(value) : (value ?? null);
  const numbered = (index: number): Cell => (index < 0 ? null : index + 1);
  const bounds = (index: number): Cell[] =>
    kind === 'categorical' ? [labels[index] ?? null] : [dated(breaks[index - 1]), dated(breaks[index])];
  const header = [
    ...['name', ...keys, valueName.value, 'class'],
    ...(kind === 'categorical' ? ['category'] : ['class_from', 'class_below']),
    ...['color', 'drawn_area', 'drawn_value', 'drawn_class'],
  ];
  const rows = ownValues.value.map((value, feature) => {
    const index = featureClasses.value[feature];
    const drawn = areaOfFeature.value[feature];
    return [
      map.labelOf(feature),
      ...keys.map((key) => columnOf(map.dataset, key)[feature]),
      ...[dated(value), numbered(index), ...bounds(index)],
      (kind === 'unclassed' ? shades[shadeOf(value)] : colors[index]) ?? null,
      ...[drawn?.id ?? null, dated(drawn?.value), numbered(classOf(drawn?.value ?? null))],
    ];
  });
  return toCsv([header, ...rows]);
}
