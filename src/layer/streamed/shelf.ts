/** The excerpts that are ready to show, with their meshes. A reader who zooms out mostly goes back through them. */
import type { FrameBuilder } from '../../frame/frame-builder.js';
import type { PageNeed } from '../../stream/atlas.js';
import { coversBox, finestBandOf, serves } from '../../stream/choice.js';
import type { Excerpt } from '../../stream/excerpt.js';
import type { LayerData } from '../data.js';
import type { Workshops } from './workshops.js';

export interface ReadyExcerpt {
  excerpt: Excerpt;
  layerData: LayerData;
  frames: FrameBuilder;
}

/** A vertex takes about 40 bytes, here and again in the worker. */
const [MOST_KEPT, MOST_VERTICES] = [6, 600_000];

export class Shelf {
  /** The one that was made or shown last is first. */
  private items: ReadyExcerpt[] = [];

  constructor(private readonly workshops: Workshops) {}

  get excerpts(): Excerpt[] {
    return this.items.map(({ excerpt }) => excerpt);
  }

  /** Makes room for it, but not at the cost of the one that is `shown`. */
  put(item: ReadyExcerpt, shown = item): void {
    const others = this.items.filter(({ frames }) => frames !== item.frames);
    // One of several tiers only stands in for pages that are late.
    const lasting = others.filter(({ excerpt }) => excerpt.tiers.length === 1);
    // The coarsest stays, since it reaches farthest.
    const [coarsest] = lasting.toSorted(
      (one, other) => finestBandOf(one.excerpt) - finestBandOf(other.excerpt),
    );
    const kept = new Set([item, shown, coarsest ?? item]);
    for (const other of lasting) {
      const vertices = [...kept, other].reduce(
        (sum, { excerpt }) => sum + excerpt.geometry.shapes.ranks.length,
        0,
      );
      if (kept.size < MOST_KEPT && vertices <= MOST_VERTICES) kept.add(other);
    }
    this.keep([item, ...others.filter((other) => kept.has(other))]);
  }

  /** Drops all but these. */
  keep(items: ReadyExcerpt[]): void {
    for (const { frames } of this.items)
      if (!items.some((item) => item.frames === frames)) this.workshops.drop(frames);
    this.items = items;
  }

  /** Those that have no hole in the first of these needs: first those that serve longest, and then the finest. */
  rankedFor(needs: PageNeed[]): ReadyExcerpt[] {
    const [{ band, box }] = needs;
    const worthOf = ({ excerpt }: ReadyExcerpt): number => {
      const end = needs.findIndex((need) => !serves(excerpt, need));
      return Math.min(band, finestBandOf(excerpt)) + (end < 0 ? needs.length : end);
    };
    return this.items
      .filter(({ excerpt }) => coversBox(excerpt, box))
      .sort((one, other) => worthOf(other) - worthOf(one));
  }
}
