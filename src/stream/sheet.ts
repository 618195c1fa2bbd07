import type { PackedPage } from './assemble.js';
import type { Branches } from './channels.js';
import type { PageEntry } from './directory.js';
import { FINE, type Head, LABELS, NAMES, REGIONS, SHAPES, valuesLayer } from './head.js';
import { type Namesake, readNamesakes } from './labels.js';
import { type PageNames, readBranches, readLines, readNames, readValues } from './page.js';

/** A page that has come, with those of its layers that have. Each is unpacked when it is first needed. */
export class PageSheet {
  readonly blocks = new Map<string, Uint8Array>();
  private unpackedBranches: Branches | null = null;
  private readonly unpackedValues = new Map<number, Float64Array[]>();
  private unpackedLines: Float64Array[] | null = null;
  private unpackedNamesakes: Map<number, Namesake> | null = null;
  private unpackedNames: PageNames | null = null;

  constructor(
    private readonly head: Head,
    readonly band: number,
    readonly entry: PageEntry,
  ) {}

  packed(series: number): PackedPage {
    const fine = this.head.bands[this.band].fine ? this.block(FINE) : undefined;
    return { shapes: this.block(SHAPES), fine, values: this.block(valuesLayer(series)) };
  }

  /** Null until its layer has come. */
  get names(): PageNames | null {
    if (this.blocks.has(NAMES)) this.unpackedNames ??= readNames(this.block(NAMES), this.branches);
    return this.unpackedNames;
  }

  /** Of each leaf, by its row. Null until their layer has come. */
  get namesakes(): Map<number, Namesake> | null {
    if (this.blocks.has(LABELS))
      this.unpackedNamesakes ??= readNamesakes(this.block(LABELS), this.branches.groups[0]);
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
      readValues(this.block(valuesLayer(series)), this.branches, this.head.series[series].channels.length);
    this.unpackedValues.set(series, values);
    return values;
  }

  /** Those of some layers that have not come, with any that its shapes need. */
  lacking(layers: string[]): string[] {
    return [...layers, ...(this.head.bands[this.band].fine ? [FINE] : [])].filter(
      (layer) => !this.blocks.has(layer),
    );
  }

  private get branches(): Branches {
    this.unpackedBranches ??= readBranches(this.block(SHAPES));
    return this.unpackedBranches;
  }

  private block(layer: string): Uint8Array {
    return this.blocks.get(layer) as Uint8Array;
  }
}
