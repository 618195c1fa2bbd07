/** The pages of a streamed map: which a view needs, fetching them, and keeping those used last within a budget. */
import { type Box, boxMeets } from '../base/box.js';
import { type GroupEntry, type PageEntry, readDirectory, readIndex } from './directory.js';
import type { StreamFile } from './file.js';
import type { Span } from './head.js';
import type { OnBytes } from './ranges.js';
import { PageSheet } from './sheet.js';

/** In CSS pixels: how far a page's outlines may stray. Meshing gets the rest of what is promised. */
export const PAGE_TOLERANCE = 0.33;
/** In bytes of the file. */
const BUDGET = 6e6;

export interface PageNeed {
  band: number;
  box: Box;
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
    { band, box }: PageNeed,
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
