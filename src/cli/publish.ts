import { constants } from 'node:fs';
import { access, mkdir, readFile, stat } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { AmalgamapError } from '../base/errors.js';
import { isPlain } from '../base/plain.js';
import { counted, fileSize, listed } from '../base/wording.js';
import { amalgamate, type Dataset, suggest } from '../core.js';
import { internalsOf } from '../dataset/dataset.js';
import { columnsOf } from '../dataset/map-data.js';
import { withoutExtension } from '../io/paths.js';
import type { Place } from '../labels/place-names.js';
import { readPlaces } from '../labels/read-places.js';
import { likeliestLabel } from '../layer/names.js';
import { stageOf } from '../layer/stages.js';
import { iframeCode } from '../publish/embed.js';
import {
  fieldNamedBy,
  keyFieldsOf,
  labelOptionsOf,
  publishedFields,
  regionNamesOf,
  sliceOf,
  suitsLabels,
} from '../publish/fields.js';
import { dataOf, FOLDER_FILES, IDS, PAGE_BYTES, type PageOptions } from '../publish/format.js';
import { type Publication, publish } from '../publish/publish.js';
import type { ViewerBundle, ViewerKind } from '../publish/viewer-bundle.js';
import { pageWordsOf } from '../publish/words.js';
import { mergeOptionsOfFlags } from './library-options.js';
import {
  type Arguments,
  type Command,
  flagNumber,
  JOINING,
  MERGING,
  READING,
  usageError,
} from './options.js';
import { cannotWrite, outputPathOf, STANDARD_OUTPUT, writeWhole } from './output.js';
import { packageFile } from './package.js';
import { loadMap } from './prepare.js';

const { auto: _, ...MERGING_FLAGS } = MERGING.flags;
const AUTO = { help: 'has no effect, since what is left out is always chosen' };

export const publishMap: Command = {
  usage: 'publish FILE [TABLE] -o OUT.html',
  summary: 'write a web page that holds the map and its data',
  groups: [
    {
      title: 'The page',
      flags: {
        output: { short: 'o', takes: 'OUT', help: 'an .html file, or a folder for a streamed map' },
        title: { takes: 'TEXT', help: "default: the legend's" },
        credit: { takes: 'TEXT', help: "where the data is from (default: the files' names)" },
        locale: { takes: 'TAG', help: 'the language of words and numbers (default: en)' },
        label: { takes: 'FIELD', help: 'the field that names a feature (default: guessed)' },
        key: { takes: 'FIELD', help: 'the codes that readers can search for, or none (default: guessed)' },
        labels: { help: 'write the names on the map, even if they look like codes' },
        'no-labels': { help: 'write no names of areas or regions' },
        places: { takes: 'FILE', help: 'GeoJSON points with names, such as towns, to mark' },
        'scale-bar': { help: 'show a scale bar' },
      },
    },
    {
      title: 'Classes and colours',
      flags: {
        method: { takes: 'NAME', help: 'such as quantile, natural-breaks or unclassed' },
        classes: { takes: 'N', help: 'the most classes to make' },
        breaks: { takes: 'N,...', help: 'your own breaks' },
        palette: { takes: 'NAME', help: 'such as Blues; or colours, as in #eee,#036' },
        'legend-title': { takes: 'TEXT', help: 'default: a description of the value' },
        unit: { takes: 'TEXT', help: "follows the legend's numbers" },
        regions: { takes: 'FIELD', help: "draw the borders between this field's values" },
        options: { takes: 'JSON', help: `any other options of the map, as in '{"view":{"zoom":2}}'` },
        words: { takes: 'JSON', help: `your own words for the page, as in '{"find":"Find a ward"}'` },
      },
    },
    { ...MERGING, flags: { ...MERGING_FLAGS, auto: AUTO } },
    JOINING,
    READING,
  ],
  async run(args, terminal): Promise<void> {
    const given = withTable(args);
    const { flags } = given;
    const { path, form } = await outputOf(given);
    const [asked, words] = [optionsOf(given), wordsOf(given)];
    const places = flags.places && (await readPlaces(flags.places, {}, new AbortController().signal));
    const dataset = await loadMap(given, terminal, 0.7);
    for (const { code, message } of dataset.warnings) terminal.warn(code, message);
    const suggestion = suggest(dataset, asked);
    for (const reason of suggestion.reasons) terminal.tell(reason);
    const hierarchy = amalgamate(dataset, suggestion.options);
    terminal.progress({ stage: 'write', fraction: 0.8 });

    const named = withNames(dataset, overlaid(dataset.saved ?? {}, suggestion.options), flags);
    const options = places ? withPlaces(named, places) : named;
    const key = flags.key === 'none' ? '' : (flags.key ?? keyFieldsOf(dataset)[0] ?? '');
    const tables = [flags, ...(given.laterJoins ?? [])].flatMap((one) => one.join ?? []);
    const names = [given.files[0], ...tables].map(fileNameOf);
    const { title = '', credit = names.join(', ') } = flags;
    const publication = { form, name: withoutExtension(names[0]), title, credit, options, key, words };
    const published = await publish(
      hierarchy,
      { ...publication, slice: sliceOf(dataset, fieldNamedBy(options.value)) },
      readViewer,
    );

    if (form === 'folder')
      await mkdir(path, { recursive: true }).catch((error) => Promise.reject(cannotWrite(path, error)));
    for (const [name, pieces] of published.files)
      await writeWhole(form === 'page' ? path : join(path, name), pieces);
    if (path === STANDARD_OUTPUT) return;
    const bytes = [...published.files.values()].flat().reduce((sum, { length }) => sum + length, 0);
    const fields = publishedFields(dataset, options, key).map(({ name }) => name);
    terminal.tell(`Wrote ${path}: ${counted(dataset.featureCount, 'feature')}, ${fileSize(bytes)}.`);
    terminal.tell(`It holds ${fields.length ? `only the fields ${listed(fields)}` : 'no fields'}.`);
    const address = form === 'page' ? basename(path) : `${basename(path)}/${FOLDER_FILES.page}`;
    terminal.tell(`To embed it in a page beside it: ${iframeCode(address, published.title)}`);
    if (form === 'page' && bytes > PAGE_BYTES.advised)
      terminal.tell(
        'note: Readers must fetch all of so large a page. With -o FOLDER they fetch only what they look at.',
      );
  },
};

/** A second file is the table. */
function withTable(given: Arguments): Arguments {
  const [map, table, ...others] = given.files;
  if (table === undefined) return given;
  if (others.length > 0 || 'join' in given.flags)
    throw usageError('Name a map and at most one table. For several tables, give each with --join.');
  return { ...given, files: [map], flags: { ...given.flags, join: table } };
}

/** Of an address too, whose query may hold a secret. */
function fileNameOf(source: string): string {
  return basename(/^https?:/i.test(source) && URL.canParse(source) ? new URL(source).pathname : source);
}

async function outputOf(given: Arguments): Promise<{ path: string; form: Publication['form'] }> {
  const { output: path = '' } = given.flags;
  const found = await stat(path).catch(() => null);
  const isFolder = found ? found.isDirectory() : /[/\\]$/.test(path) || !/^-?$|\.[a-z]\w*$/i.test(path);
  if (!isFolder) {
    if (path && path !== STANDARD_OUTPUT && !/\.html?$/i.test(path))
      throw usageError(`${path} is not named as a page. Name it like map.html, or name a folder: ${path}/`);
    return { path: await outputPathOf(given, 'map.html'), form: 'page' };
  }
  if (!found) {
    await access(dirname(path), constants.W_OK).catch((error) => Promise.reject(cannotWrite(path, error)));
    return { path, form: 'folder' };
  }
  const page = await readFile(join(path, FOLDER_FILES.page), 'utf8').catch(() => '');
  const isOurs = dataOf(page, IDS.record) !== null && dataOf(page, IDS.map) === null;
  for (const name of Object.values(FOLDER_FILES)) {
    const output = await outputPathOf(
      { ...given, flags: { ...given.flags, output: join(path, name) } },
      name,
    );
    if (!isOurs && (await stat(output).catch(() => null)))
      throw usageError(
        `${output} is not part of a published folder, and would be lost. Write to another folder.`,
      );
  }
  return { path, form: 'folder' };
}

function jsonOf({ flags }: Arguments, flag: string): Record<string, unknown> {
  try {
    const parsed = JSON.parse(flags[flag] ?? '{}');
    if (isPlain(parsed) && !Array.isArray(parsed)) return parsed as Record<string, unknown>;
  } catch {
    // The message below says what is wanted.
  }
  throw usageError(`--${flag} takes an object in JSON, with double quotes round its names.`);
}

function wordsOf(given: Arguments): Publication['words'] {
  const words = jsonOf(given, 'words');
  const known = Object.keys(pageWordsOf('en'));
  const stray = Object.keys(words).find((name) => !known.includes(name) || typeof words[name] !== 'string');
  if (stray) throw usageError(`--words takes a text for any of ${listed(known)}, but has "${stray}".`);
  return words;
}

/** A flag wins over --options. */
function optionsOf(given: Arguments): PageOptions {
  const {
    method,
    classes,
    breaks,
    palette,
    unit,
    regions,
    label,
    locale,
    'legend-title': title,
  } = given.flags;
  const base: PageOptions = jsonOf(given, 'options');
  const stray = Object.keys(base).find(
    (name) => ['read', 'join'].includes(stageOf(name)) || name === 'workerUrl',
  );
  if (stray)
    throw usageError(`--options cannot hold "${stray}". The files are read by the flags that --help lists.`);
  const within = (option: unknown, members: object): object | undefined =>
    Object.values(members).some((member) => member !== undefined)
      ? overlaid(isPlain(option) ? option : {}, members)
      : undefined;
  const signed = (text: string): number =>
    (text.startsWith('-') ? -1 : 1) * flagNumber(text.replace(/^-/, ''), 'breaks', 'numbers, as in 10,20,50');
  const classification = within(base.classification, {
    method: method ?? (breaks && 'manual'),
    classes: classes && flagNumber(classes, 'classes', 'a number'),
    breaks: breaks?.split(',').map((text) => signed(text.trim())),
  });
  return overlaid(base, {
    ...mergeOptionsOfFlags(given),
    ...{ regions, label, locale, classification },
    controls: 'scale-bar' in given.flags ? within(base.controls, { scale: true }) : undefined,
    palette: palette?.includes(',') ? palette.match(/[^\s,(]+(\(.*?\))?/g) : palette,
    legend: within(base.legend, { title, unit }),
  });
}

function overlaid(base: object, members: object): PageOptions {
  return { ...base, ...Object.fromEntries(Object.entries(members).filter(([, one]) => one !== undefined)) };
}

function withNames(dataset: Dataset, options: PageOptions, flags: Arguments['flags']): PageOptions {
  const isBare = 'no-labels' in flags;
  const label = options.label ?? likeliestLabel(columnsOf(internalsOf(dataset)))?.name;
  const labels = 'labels' in flags ? { field: label } : (options.labels ?? suitsLabels(dataset, label));
  const named = { ...options, label, labels: !isBare && labels };
  const { regions: field } = options;
  if (
    typeof field !== 'string' ||
    (!isBare && suitsLabels(dataset, regionNamesOf(dataset, options) ?? field))
  )
    return named;
  return { ...named, regions: { field, label: false } };
}

/** The page gets each place's name and point, and none of its other properties. */
function withPlaces(options: PageOptions, places: Place[]): PageOptions {
  const features = places.map(({ name, at }) => ({
    type: 'Feature',
    properties: { name },
    geometry: { type: 'Point', coordinates: at },
  }));
  const own = options.labels ? labelOptionsOf(options) : { field: false as const };
  return { ...options, labels: { ...own, places: { type: 'FeatureCollection', features } } };
}

async function readViewer(kind: ViewerKind): Promise<ViewerBundle> {
  const path = packageFile(`dist/viewers/${kind}.json`);
  try {
    return JSON.parse(await readFile(path, 'utf8'));
  } catch (cause) {
    const message = `The script of a published page is not at ${path}. In a checkout, run npm run build; otherwise install amalgamap again.`;
    throw new AmalgamapError('extra-unavailable', message, { cause });
  }
}
