/** From a map and its options to the files of a published page. It runs alike in Node and in a worker. */
import { gzipSync, strToU8 } from 'fflate';
import { AmalgamapError } from '../base/errors.js';
import { onDemand } from '../base/on-demand.js';
import { badOption } from '../base/options.js';
import { findColumn } from '../columns/column.js';
import { mayNeedShift } from '../crs/definition.js';
import { createDataset } from '../dataset/dataset.js';
import { createHierarchy, type Hierarchy, hierarchyInternals } from '../dataset/hierarchy.js';
import { columnsOf } from '../dataset/map-data.js';
import { save } from '../formats/amap/write.js';
import type { Legend } from '../style/legend.js';
import { loadWords } from '../style/words.js';
import { areaIndexOf } from './area-index.js';
import { EMBED_SCRIPT, elementCode } from './embed.js';
import { fieldNamedBy, labelOptionsOf, publishedFields, regionNamesOf } from './fields.js';
import { FOLDER_FILES, PAGE_BYTES, PAGE_VERSION, type PageOptions } from './format.js';
import { pageOf } from './page.js';
import { filled } from './parts.js';
import { type Scene, sceneOf } from './scene.js';
import { stillOf } from './still.js';
import type { ViewerBundle, ViewerKind } from './viewer-bundle.js';
import { type PageWords, pageWordsOf } from './words.js';

export interface Publication {
  /** One HTML file; a folder with a streamed map; or a script and a saved map, with code that embeds them. */
  form: 'page' | 'folder' | 'embed';
  /** The title where nothing else gives one, and the stem of the files' names. */
  name: string;
  /** Default: the legend's. */
  title: string;
  credit: string;
  /** Which rows of a long table the value is of. */
  slice?: string;
  /** With nothing left to `auto`, and with `label` unless the map has no names. */
  options: PageOptions;
  /** The field of the codes that readers can search for, or empty. */
  key: string;
  /** Default: those that the options give for the opening view. */
  breaks?: number[];
  link?: string;
  words?: Partial<PageWords>;
}

export interface Published {
  title: string;
  files: Map<string, Uint8Array[]>;
  /** For the form `embed`. */
  code?: string;
}

export async function publish(
  source: Hierarchy,
  publication: Publication,
  viewerOf: (kind: ViewerKind) => Promise<ViewerBundle>,
): Promise<Published> {
  const { form, name, credit, link, slice } = publication;
  const locale = publication.options.locale ?? 'en';
  const given = { ...publication.options, locale };
  const { places } = labelOptionsOf(given);
  if (typeof places === 'string')
    throw badOption('labels.places', 'the GeoJSON itself, since a published page fetches nothing', places);
  await loadWords(given);
  const hierarchy = trimmed(source, given, publication.key);
  const asked = await sceneOf(hierarchy, { ...given, labels: false, regions: null });
  const options = forReaders(withFixedBreaks(given, asked.symbology.coloring.legend, publication.breaks));
  const scene = await sceneOf(hierarchy, options);
  const { legend } = scene.symbology.coloring;
  const title = publication.title || legend.title || name;
  const words = pageWordsOf(locale, publication.words);
  const origin = `${credit && `${filled(words.source, { source: credit.replace(/[.。]$/, '') })} `}${words.madeWith}`;
  const notes = [methodLine(scene, asked.symbology.coloring.legend, options, words), origin];
  const { variable } = scene.layerData;
  const viewer = await viewerOf(viewerKindOf(form, scene, options));

  if (form === 'embed') {
    const script = `${viewer.script}\n/*\n${viewer.notices.replaceAll('*/', '* /')}\n*/\n`;
    const files = new Map([
      [`${name}.amap`, [await save(hierarchy)]],
      [EMBED_SCRIPT, [strToU8(script)]],
    ]);
    return {
      title,
      files,
      code: elementCode(`${name}.amap`, title, slice ? [`${slice}.`, ...notes] : notes, options),
    };
  }

  const regions = fieldNamedBy(options.regions);
  const [key, region] = [
    publication.key,
    regionNamesOf(hierarchy.dataset, options) ?? regions ?? options.within,
  ].map((field) => (field && field !== options.label ? field : ''));
  const index = areaIndexOf(scene, key, region);
  const packedIndex = packed(strToU8(JSON.stringify(index)));
  const page = pageOf({
    ...{ locale, words, slice, notes, index, viewer },
    record: { version: PAGE_VERSION, title, credit, options, link },
    legend: variable.options && options.legend !== false ? legend : null,
    still: stillOf(scene, title, options.borders !== false),
    headings: [...[region, key].filter(Boolean), legend.title],
    inline: form === 'page' ? { map: packed(fitting(await save(hierarchy))), index: packedIndex } : null,
  });
  if (form === 'page') return { title, files: new Map([[`${name}.html`, [strToU8(page)]]]) };

  const { writeStreamed } = await onDemand(import('../stream-writer/write.js'), 'writes streamed maps');
  const { label: named } = Object(options.regions);
  const regionLabel = named === true ? regions : named || undefined;
  const built = {
    fields: [],
    label: options.label,
    regions,
    regionLabel,
    classification: options.classification,
  };
  // The page comes last, so that it never leads to files that are not written yet.
  const files = new Map<string, Uint8Array[]>([
    [FOLDER_FILES.map, await writeStreamed(hierarchy, built)],
    [FOLDER_FILES.index, [packedIndex]],
    [FOLDER_FILES.page, [strToU8(page)]],
  ]);
  return { title, files };
}

function viewerKindOf(form: Publication['form'], { layerData }: Scene, options: PageOptions): ViewerKind {
  const { places } = labelOptionsOf(options);
  const { crs, projection } = layerData.data;
  const isRedrawn =
    projection?.kind === 'reprojected' || (crs.kind === 'projected' && projection?.kind !== 'identity');
  const { controls } = options;
  const hasScale = controls && (controls === true || controls.scale !== false);
  const isFarFromDegrees =
    crs.kind === 'projected' || (crs.kind === 'geographic' && mayNeedShift(crs.definition ?? ''));
  if (isRedrawn || ((places || hasScale) && isFarFromDegrees)) return 'full';
  // Any saved map at an address is first asked whether it is streamed.
  return form === 'page' ? 'plain' : 'streamed';
}

/** With no date in it, so that the same map gives the same file. */
const packed = (bytes: Uint8Array): Uint8Array => gzipSync(bytes, { mtime: 0 });

function fitting(map: Uint8Array): Uint8Array {
  if (map.length <= PAGE_BYTES.most) return map;
  throw new AmalgamapError('too-large', 'The map is too large for one page. Publish it as a folder.');
}

/** The same areas with only the fields that the page shows. Warnings go too, since they quote fields and cells. */
function trimmed(hierarchy: Hierarchy, options: PageOptions, key: string): Hierarchy {
  const { data, tree, variable, treeOptions } = hierarchyInternals(hierarchy);
  const all = columnsOf(data);
  const named = [
    options.label,
    key,
    options.labels,
    labelOptionsOf(options).weight,
    options.regions,
    regionNamesOf(hierarchy.dataset, options),
  ];
  for (const name of named.map(fieldNamedBy)) if (name) findColumn(all, name);
  const used = { ...options, value: variable.options, within: treeOptions.within };
  const columns = publishedFields(hierarchy.dataset, used, key).map(({ name }) => findColumn(all, name));
  const dataset = createDataset({ ...data, columns, joined: null, warnings: [] });
  return createHierarchy(dataset, tree, variable, treeOptions);
}

/** Breaks that follow the drawn areas would differ with each reader's window. Resiliency's fading needs its method. */
function withFixedBreaks(options: PageOptions, legend: Legend, breaks = legend.breaks): PageOptions {
  const needsMethod = options.alpha === 'resiliency' && legend.method === 'resiliency';
  if (legend.kind !== 'classed' || needsMethod) return options;
  return { ...options, classification: { method: 'manual', breaks, scope: options.classification?.scope } };
}

function forReaders(options: PageOptions): PageOptions {
  return { wheel: 'modifier', ...options, controls: options.controls ?? { scale: false }, auto: false };
}

/** `asked` is the legend before its breaks were fixed. */
function methodLine(scene: Scene, asked: Legend, options: PageOptions, words: PageWords): string {
  const { data, variable } = scene.layerData;
  const { statistic, method } = scene.symbology.coloring.legend;
  const isClassed = variable.options && asked.kind === 'classed';
  const stop = words.areas.endsWith('。') ? '。' : '.';
  const sentences = [
    filled(words.areas, { count: data.featureCount.toLocaleString(options.locale ?? undefined) }),
    scene.minScreenFraction > 0 && words.merging,
    statistic && statistic + stop,
    isClassed &&
      asked.method !== 'manual' &&
      filled(words.method, { method: asked.method.replaceAll('-', ' ') }),
    isClassed && method === 'manual' && words.fixed,
    options.alpha && words.faint,
  ];
  return sentences.filter(Boolean).join(stop === '.' ? ' ' : '');
}
