/** Writes a streamed map. docs/stream-format.md gives the layout, which must never change. */
import { type Box, boxAround } from '../base/box.js';
import { fieldOf, findColumn } from '../columns/column.js';
import { type Hierarchy, type HierarchyInternals, hierarchyInternals } from '../dataset/hierarchy.js';
import { crc32 } from '../formats/amap/checksum.js';
import { contentsOf } from '../formats/amap/contents.js';
import { ListWriter } from '../formats/amap/lists.js';
import { writeSaved } from '../formats/amap/write.js';
import { viewOf } from '../io/bytes.js';
import {
  HEAD_CHECKSUM_AT,
  HEAD_END_AT,
  HEADER_LENGTH,
  STAMP_AT,
  STREAMED_SIGNATURE,
  WHOLE_END_AT,
  WHOLE_START_AT,
} from '../io/streamed.js';
import { likeliestLabel } from '../layer/names.js';
import type { Geometry } from '../mesh/detail.js';
import { BitWriter } from '../stream/bits.js';
import { blockOrder, indexedBox, writeDirectory, writeIndex } from '../stream/directory.js';
import { type Band, FINE, type Head, LABELS, NAMES, REGIONS, SHAPES, valuesLayer } from '../stream/head.js';
import { type BandPlan, planBands } from './bands.js';
import { Blocks } from './blocks.js';
import { factsOf, type NodeFacts } from './facts.js';
import { headLabels } from './labels.js';
import { namesBlock, PageWriter, valuesBlock } from './pages.js';
import { partition } from './partition.js';
import { type BuiltSeries, chooseSeries, type SeriesOptions, type Suggested, writeSeries } from './series.js';
import { planCensus, writeCensus, writeMembers } from './tables.js';

export interface StreamOptions extends Omit<SeriesOptions, 'fields'> {
  /** The fields that are built in as values. Default: all. */
  fields?: string[];
  /** The field that names a feature. Default: the likeliest text field. */
  label?: string;
  /** The field whose regions are built in. */
  regions?: string;
  /** The field that names those regions. Default: as for the option `regions`. */
  regionLabel?: string;
  /** From 0 to 1. */
  onProgress?(share: number): void;
}

/** In bytes. A reader's first request is to reach the coarse bands' directories, so a longer index lies farther on. */
const LONGEST_EARLY_INDEX = 256;
/** Roughly the share of the time that has gone when the whole map is written, when the pages begin, and when they end. */
const [WHOLE_DONE, PAGES_BEGUN, PAGES_DONE] = [0.2, 0.25, 0.82];

/** The bytes of the file, in pieces. */
export async function writeStreamed(
  hierarchy: Hierarchy,
  options: StreamOptions = {},
): Promise<Uint8Array[]> {
  const { onProgress } = options;
  const inner = hierarchyInternals(hierarchy);
  const { data, tree, outlines } = inner;
  const contents = contentsOf(hierarchy);
  const { columns } = contents;
  const label = options.label ? findColumn(columns, options.label) : likeliestLabel(columns);
  const regions = options.regions ? findColumn(columns, options.regions) : null;
  const regionLabel = options.regionLabel ? findColumn(columns, options.regionLabel) : null;
  const fields = options.fields?.map((name) => findColumn(columns, name));
  const { series, suggested } = chooseSeries(hierarchy, { ...options, fields });
  const whole = writeSaved(contents);
  onProgress?.(WHOLE_DONE);

  const [indexes, directories, pages] = [new Blocks(), new Blocks(), new Blocks()];
  const [own, ...further] = suggested;
  const suggestions = own ? [writeSuggestion(own, indexes)] : [];
  const geometry = { topology: data.topology, shapes: data.shapes, tree, outlines };
  const facts = factsOf(inner, label, regions);
  const plans = planBands(geometry);
  const total = plans.reduce((sum, { bytes }) => sum + bytes, 0);
  let done = 0;
  const drafts = plans.map((plan) =>
    writeBand(geometry, plan, facts, series, { directories, pages }, (share) => {
      done += share * plan.bytes;
      onProgress?.(PAGES_BEGUN + ((PAGES_DONE - PAGES_BEGUN) * done) / total);
    }),
  );

  const early = drafts.map(({ index }) => (index.length <= LONGEST_EARLY_INDEX ? indexes.add(index) : null));
  const tablesAt = indexes.length + directories.length + whole.length;
  const tables = new Blocks(tablesAt);
  const bands: Band[] = drafts.map((draft, at) => ({
    ...draft,
    index: early[at] ?? tables.add(draft.index),
  }));
  const { step, fine = 1 } = plans[plans.length - 1];
  bands.push({ ...bands[bands.length - 1], tolerance: (2 * step) / fine, fine });
  const written = await writeTables(inner, series, tables, (share) =>
    onProgress?.(PAGES_DONE + (1 - PAGES_DONE) * share),
  );
  suggestions.push(...further.map((one) => writeSuggestion(one, tables)));
  const [first, ...others] = series.map((_, at) => valuesLayer(at));
  const head: Head = {
    ...contents.meta,
    features: data.featureCount,
    parts: tree.partCount,
    nodes: tree.nodeCount,
    landMasses: data.topology.landMassCount,
    totalArea: data.shapes.totalArea,
    fields: columns.map(fieldOf),
    label: label?.name ?? null,
    regions: regions?.name ?? null,
    labels: headLabels(inner, regions, regionLabel),
    suggestions,
    layers: [
      SHAPES,
      first,
      FINE,
      NAMES,
      ...(regions ? [REGIONS] : []),
      ...(facts.labelsBlock ? [LABELS] : []),
      ...others,
    ],
    bands: bands.map((band) => ({
      ...band,
      directories: indexes.length + band.directories,
      pages: tablesAt + tables.length + band.pages,
    })),
    ...written,
  };
  const text = new ListWriter().json(head).bytes;
  const stamp = crc32(text) ^ crc32(whole) ^ tables.digest ^ pages.digest;
  onProgress?.(1);
  return [
    withHeader(text, stamp, tablesAt - whole.length, whole.length),
    ...[indexes, directories].flatMap((blocks) => blocks.seal(stamp)),
    whole,
    ...[tables, pages].flatMap((blocks) => blocks.seal(stamp)),
  ];
}

/** Its offsets count from the start of their stretches. `onShare` is told of each share of the band that is done. */
function writeBand(
  geometry: Geometry,
  plan: BandPlan,
  facts: NodeFacts,
  series: BuiltSeries[],
  { directories, pages }: { directories: Blocks; pages: Blocks },
  onShare: (share: number) => void,
): Omit<Band, 'index'> & { index: Uint8Array } {
  const { minArea, tolerance, step } = plan;
  const starts = { directories: directories.length, pages: pages.length };
  const groups = partition(geometry, plan);
  const all = groups.flat();
  const writer = new PageWriter(geometry, plan, all, facts.borders ?? []);
  const mapBox = geometry.shapes.box;
  const listed = groups.map((group) => {
    const blocks = group.map((page) => {
      const rows = writer.rowsOf(page);
      const [first, ...others] = series.map(({ channels }) => valuesBlock(rows, [...channels.values()]));
      const [shapes, fine] = writer.shapes(rows, facts);
      const regions = facts.borders ? [writer.regions(page)] : [];
      const labels = facts.labelsBlock ? [facts.labelsBlock(rows)] : [];
      return [shapes, first, fine, namesBlock(rows, facts), ...regions, ...labels, ...others];
    });
    // Rounding may take a vertex out of its page's box.
    const widen = (edge: number, side: number): number => edge + (side < 2 ? -step : step);
    const entries = group.map(({ box }) => ({ box: box.map(widen) as Box, lengths: [] as number[] }));
    const start = pages.length;
    for (const [page, layer] of blockOrder(group.length, blocks[0].length))
      entries[page].lengths[layer] = pages.add(blocks[page][layer])[1];
    const box = boxAround(Float64Array.from(entries.flatMap((entry) => entry.box)));
    const [, directoryLength] = directories.add(writeDirectory(entries, indexedBox(box, mapBox)));
    onShare(group.length / all.length);
    return { box, directoryLength, pagesLength: pages.length - start };
  });
  return { minArea, tolerance, step, index: writeIndex(listed, mapBox), ...starts };
}

async function writeTables(
  inner: HierarchyInternals,
  series: BuiltSeries[],
  blocks: Blocks,
  onProgress: (share: number) => void,
): Promise<Pick<Head, 'census' | 'series' | 'members'>> {
  const stretches = planCensus(inner.tree);
  const census = writeCensus(inner.tree, stretches, blocks);
  const written: Head['series'] = [];
  for (const one of series) {
    written.push(await writeSeries(one, one === series[0], stretches, blocks));
    onProgress(written.length / (series.length + 1));
  }
  return { census, series: written, members: writeMembers(inner, blocks) };
}

function writeSuggestion(
  { value, suggestion: { options, choices } }: Suggested,
  blocks: Blocks,
): Head['suggestions'][number] {
  return { value, span: blocks.add(new BitWriter().json({ options, choices }).bytes) };
}

function withHeader(head: Uint8Array, stamp: number, wholeOffset: number, wholeLength: number): Uint8Array {
  const bytes = new Uint8Array(HEADER_LENGTH + head.length);
  const view = viewOf(bytes);
  bytes.set(Array.from(STREAMED_SIGNATURE, (letter) => letter.charCodeAt(0)));
  bytes.set(head, HEADER_LENGTH);
  view.setUint32(HEAD_END_AT, bytes.length, true);
  view.setInt32(STAMP_AT, stamp, true);
  view.setUint32(WHOLE_START_AT, bytes.length + wholeOffset, true);
  view.setUint32(WHOLE_END_AT, bytes.length + wholeOffset + wholeLength, true);
  view.setUint32(HEAD_CHECKSUM_AT, crc32(bytes.subarray(HEAD_END_AT)), true);
  return bytes;
}
