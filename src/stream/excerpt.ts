/** An excerpt is an ordinary small map, made of pages, which is drawn in place of the whole. */
import { Outlines } from '../hierarchy/outline.js';
import type { Geometry } from '../mesh/detail.js';
import { type Assembly, type AssemblyOrder, assemble } from './assemble.js';
import type { PageChoice } from './choice.js';
import type { Head } from './head.js';
import type { PageSheet } from './sheet.js';

export interface Excerpt extends PageChoice, Omit<Assembly, keyof Geometry> {
  geometry: Geometry;
  /** Of all its tiers. `pageOf` counts in these. */
  sheets: PageSheet[];
}

export function orderFor({ tiers }: PageChoice, head: Head, series: number): AssemblyOrder {
  const { box, totalArea, landMasses, bands } = head;
  return {
    ...{ box, totalArea, landMasses, series },
    tiers: tiers.map(({ band, only, sheets }) => ({
      band: bands[band],
      only,
      pages: sheets.map((sheet) => sheet.packed(series)),
    })),
  };
}

export function excerptFrom(
  { tiers, reach, gaps }: PageChoice,
  { topology, shapes, tree, ...nodes }: Assembly,
): Excerpt {
  const geometry = { topology, shapes, tree, outlines: new Outlines(topology, shapes.nextEdge, tree) };
  return { ...nodes, tiers, reach, gaps, geometry, sheets: tiers.flatMap(({ sheets }) => sheets) };
}

/** Makes one at once, in this thread. */
export function makeExcerpt(choice: PageChoice, head: Head, series: number): Excerpt {
  return excerptFrom(choice, assemble(orderFor(choice, head, series)));
}
