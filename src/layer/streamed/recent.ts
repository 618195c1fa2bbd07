import type { PageAtlas } from '../../stream/atlas.js';
import { excerptCovers, type PageNeed } from '../../stream/tiers.js';
import type { LayerData } from '../data.js';
import type { Showing } from '../streaming.js';
import { excerptOf } from './excerpt-data.js';
import type { Workshops } from './workshops.js';

type ShownExcerpt = Pick<Showing, 'layerData' | 'frames'>;

const MOST_KEPT = 5;

/** The excerpts that showed last, with their meshes. A reader who zooms out mostly goes back through them. */
export class RecentExcerpts {
  /** The latest is last. */
  private kept: ShownExcerpt[] = [];

  constructor(private readonly workshops: Workshops) {}

  /** Returns whether it has shown before. */
  add({ layerData, frames }: ShownExcerpt): boolean {
    const others = this.kept.filter((shown) => shown.frames !== frames);
    const isBack = others.length < this.kept.length;
    const useful = others.filter((shown) => excerptOf(shown.layerData).excerpt.tiers.length === 1);
    // The coarsest stays, since it reaches farthest.
    const coarsest = useful.toSorted((one, other) => bandOf(one) - bandOf(other))[0];
    this.kept = useful.filter((shown, at) => shown === coarsest || at > useful.length + 1 - MOST_KEPT);
    for (const shown of others) if (!this.kept.includes(shown)) this.workshops.drop(shown.frames);
    this.kept.push({ layerData, frames });
    return isBack;
  }

  /** The finest that has the same value as `present`, and something to show everywhere in a view. */
  covering(atlas: PageAtlas, need: PageNeed, present: LayerData): ShownExcerpt | undefined {
    const fits = ({ layerData }: ShownExcerpt): boolean =>
      layerData !== present &&
      layerData.hierarchy === present.hierarchy &&
      excerptCovers(atlas, excerptOf(layerData).excerpt, need);
    return this.kept.filter(fits).sort((one, other) => bandOf(other) - bandOf(one))[0];
  }
}

function bandOf({ layerData }: ShownExcerpt): number {
  return excerptOf(layerData).excerpt.tiers[0]?.band ?? 0;
}
