/** The pages of a streamed map: which a view needs, fetching them, and keeping those used last within a budget. */
import { type Box, boxMeets } from '../base/box.js';
import { type GroupEntry, type PageEntry, readDirectory, readIndex } from './directory.js';
import type { StreamFile } from './file.js';
import { FINE, type Head, LABELS, NAMES, REGIONS, SHAPES, type Span, valuesLayer } from './head.js';
import { type Namesake, readNamesakes } from './labels.js';
import { type MapPage, type PageNames, readLines, readNames, readPage, readValues } from './page.js';
import type { OnBytes } from './ranges.js';

/** In CSS pixels: how far a page's outlines may stray. Meshing gets the rest of what is promised. */
export const PAGE_TOLERANCE = 0.33;
/** In bytes of the file. A page takes about six times as much once it is unpacked. */
const BUDGET = 6e6;

/** A page that has come, with those of its layers that have. */
export class PageSheet {
  readonly blocks = new Map<string, Uint8Array>();
  private unpacked: MapPage | null = null;
  private readonly unpackedValues = new Map<number, Float64Array[]>();
  private unpackedLines: Float64Array[] | null = null;
  private unpackedNamesakes: Map<number, Namesake> | null = null;
  private unpackedNames: PageNames | null = null;

  constructor(
    private readonly head: Head,
    readonly band: number,
    readonly entry: PageEntry,
  ) {}

  get page(): MapPage {
    if (this.unpacked) return this.unpacked;
    const { step, fine: steps } = this.head.bands[this.band];
    const fine = steps ? { bytes: this.block(FINE), steps } : undefined;
    this.unpacked = readPage(this.block(SHAPES), { origin: this.head.box, step, fine });
    return this.unpacked;
  }

  /** Null until its layer has come. */
  get names(): PageNames | null {
    if (this.blocks.has(NAMES)) this.unpackedNames ??= readNames(this.block(NAMES), this.page);
    return this.unpackedNames;
  }

  /** Of each leaf, by its row. Null until their layer has come. */
  get namesakes(): Map<number, Namesake> | null {
    if (this.blocks.has(LABELS))
      this.unpackedNamesakes ??= readNamesakes(this.block(LABELS), this.page.leaves);
    return this.unpackedNamesakes;
  }

  /** The borders between regions. None until their layer has come. */
  get lines(): Float64Array[] {
    const { box, bands } = this.head;
    if (this.blocks.has(REGIONS))
      this.unpackedLines ??= readLines(this.block(REGIONS), { origin: box, step: bands[this.band].step });
    return this.unpackedLines ?? [];
  }

  /** One list for each of the series' channels. */
  values(series: number): Float64Array[] {
    const values =
      this.unpackedValues.get(series) ??
      readValues(this.block(valuesLayer(series)), this.page, this.head.series[series].channels.length);
    this.unpackedValues.set(series, values);
    return values;
  }

  /** Those of some layers that have not come, with any that its shapes need. */
  lacking(layers: string[]): string[] {
    return [...layers, ...(this.head.bands[this.band].fine ? [FINE] : [])].filter(
      (layer) => !this.blocks.has(layer),
    );
  }

  private block(layer: string): Uint8Array {
    return this.blocks.get(layer) as Uint8Array;
  }
}

/** What there is of one band in some boxes. */
export interface Holding {
  sheets: PageSheet[];
  /** The places for which something has not come. */
  gaps: Box[];
}

export class PageAtlas {
  private readonly groups = new Map<number, GroupEntry[]>();
  private readonly entries = new Map<GroupEntry, PageEntry[]>();
  /** The least recently used is first. */
  private readonly sheets = new Map<PageEntry, PageSheet>();

  constructor(
    readonly file: StreamFile,
    private readonly budget = BUDGET,
  ) {}

  /** The coarsest band that is fine enough, in its areas and its outlines. */
  bandFor(minArea: number, scale: number): number {
    const { bands } = this.file.head;
    const band = bands.findIndex((one) => one.minArea <= minArea && one.tolerance * scale <= PAGE_TOLERANCE);
    return band < 0 ? bands.length - 1 : band;
  }

  holding(band: number, boxes: Box[], layers: string[]): Holding {
    const groups = this.groups.get(band);
    if (!groups) return { sheets: [], gaps: overlaps(this.file.head.box, boxes) };
    const holding: Holding = { sheets: [], gaps: [] };
    for (const group of meeting(groups, boxes)) {
      const entries = this.entries.get(group);
      if (!entries) holding.gaps.push(...overlaps(group.box, boxes));
      for (const entry of meeting(entries ?? [], boxes)) {
        const sheet = this.sheets.get(entry);
        if (sheet?.lacking(layers).length === 0) holding.sheets.push(this.touch(sheet));
        else holding.gaps.push(...overlaps(entry.box, boxes));
      }
    }
    return holding;
  }

  /** Afterwards the band has no gaps in the box. */
  async fetch(
    band: number,
    box: Box,
    layers: string[],
    signal: AbortSignal,
    onBytes?: OnBytes,
  ): Promise<void> {
    const { head } = this.file;
    const sheets = (await this.entriesIn(band, box, signal)).map((entry) =>
      this.touch(this.sheets.get(entry) ?? new PageSheet(head, band, entry)),
    );
    this.trim(sheets.length);
    await this.fill(sheets, layers, signal, onBytes);
    for (const sheet of sheets) this.touch(sheet);
  }

  /** Fetches those of the layers that the sheets lack. */
  async fill(sheets: PageSheet[], layers: string[], signal: AbortSignal, onBytes?: OnBytes): Promise<void> {
    const wanted = new Map<Span, [PageSheet, string]>();
    for (const sheet of sheets) {
      for (const layer of sheet.lacking(layers))
        wanted.set(sheet.entry.blocks[this.file.head.layers.indexOf(layer)], [sheet, layer]);
    }
    const take = (span: Span, bytes: Uint8Array): void => {
      const [sheet, layer] = wanted.get(span) as [PageSheet, string];
      // A view of the reply would keep all of it alive.
      sheet.blocks.set(layer, bytes.slice());
    };
    await this.file.eachBlock([...wanted.keys()], signal, take, onBytes);
  }

  private async entriesIn(band: number, box: Box, signal: AbortSignal): Promise<PageEntry[]> {
    const { file, groups, entries } = this;
    const { bands, layers, box: mapBox } = file.head;
    if (!groups.has(band)) {
      const [bytes] = await file.blocks([bands[band].index], signal);
      if (!groups.has(band)) groups.set(band, readIndex(bytes, bands[band], mapBox));
    }
    const near = meeting(groups.get(band) ?? [], [box]);
    const unlisted = near.filter((group) => !entries.has(group));
    const spans = unlisted.map(({ directory }) => directory);
    for (const [at, bytes] of (await file.blocks(spans, signal)).entries()) {
      const group = unlisted[at];
      if (!entries.has(group)) entries.set(group, readDirectory(bytes, group, layers.length));
    }
    return near.flatMap((group) => meeting(entries.get(group) ?? [], [box]));
  }

  private touch(sheet: PageSheet): PageSheet {
    this.sheets.delete(sheet.entry);
    this.sheets.set(sheet.entry, sheet);
    return sheet;
  }

  /** Spares the last `kept`, and the coarsest band, which stands in anywhere. */
  private trim(kept: number): void {
    const sizeOf = ({ blocks }: PageSheet): number =>
      [...blocks.values()].reduce((sum, { length }) => sum + length, 0);
    const sheets = [...this.sheets.values()];
    let excess = sheets.reduce((sum, sheet) => sum + sizeOf(sheet), -this.budget);
    for (const sheet of sheets.slice(0, sheets.length - kept)) {
      if (excess <= 0) return;
      if (sheet.band > 0 && this.sheets.delete(sheet.entry)) excess -= sizeOf(sheet);
    }
  }
}

function meeting<Item extends { box: Box }>(items: Item[], boxes: Box[]): Item[] {
  return items.filter((item) => boxes.some((box) => boxMeets(item.box, 0, box)));
}

/** The part of a box that lies in the box round those others that it meets. */
function overlaps(box: Box, others: Box[]): Box[] {
  const met = others.filter((other) => boxMeets(box, 0, other));
  if (met.length === 0) return [];
  const sides = box.map((edge, side) => {
    const edges = met.map((other) => other[side]);
    return side < 2 ? Math.max(edge, Math.min(...edges)) : Math.min(edge, Math.max(...edges));
  });
  return [sides as Box];
}
