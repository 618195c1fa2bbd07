/** Where a moving view is heading, and which pages it will need on the way. */
import { type Box, boxAround, boxMeets } from '../base/box.js';
import { onwardFrom, type Viewport } from '../mesh/viewport.js';
import type { PageAtlas, PageNeed } from './atlas.js';
import { needOf, widened } from './choice.js';

const FORESEEN_FRAMES = 40;
/** A step is a jump if it is longer than this in doublings of the scale, or in ms. */
const [LARGEST_STEP, LONGEST_STEP] = [0.4, 250];
/** The pages of a leg are fetched together. They cover at most so many of its first view, with this margin. */
const [MOST_VIEWS, MARGIN] = [2.5, 0.05];

export class Forecast {
  /** The view, and then those that are expected in the next frames if it is on its way somewhere. */
  views: Viewport[] = [];
  /** One for each view. */
  needs: PageNeed[] = [];
  minScreenFraction = 0;
  /** The ms from one of them to the next. */
  private interval = 16;
  private movedAt = Number.NEGATIVE_INFINITY;

  constructor(private readonly atlas: PageAtlas) {}

  get isUnderWay(): boolean {
    return this.views.length > 1;
  }

  get isZoomingOut(): boolean {
    return this.views[1]?.scale < this.views[0].scale;
  }

  update(view: Viewport, isMoving: boolean, minScreenFraction: number): void {
    this.foresee(view, isMoving);
    this.minScreenFraction = minScreenFraction;
    this.needs = this.views.map((one) => needOf(this.atlas, one, minScreenFraction));
  }

  /** The needs if each view were drawn at a share of its scale. */
  coarserNeeds(share: number): PageNeed[] {
    return this.views.map((view) =>
      needOf(this.atlas, { ...view, scale: share * view.scale }, this.minScreenFraction),
    );
  }

  /** How many of the views pass in so many ms. It leaves half of them for what comes after. */
  stepsIn(ms: number): number {
    return Math.min(Math.ceil(ms / this.interval), (this.views.length - 1) >> 1);
  }

  /** A jump says nothing of where the view will go next. */
  private foresee(view: Viewport, isMoving: boolean): void {
    const [last] = this.views;
    const now = performance.now();
    const interval = now - this.movedAt;
    // A host may call a view moving for as long as a finger rests on it.
    if (!isMoving || view !== last || interval > LONGEST_STEP) this.views = [view];
    if (view === last) return;
    this.movedAt = now;
    if (!isMoving || !last || interval > LONGEST_STEP || !boxMeets(last.box, 0, view.box)) return;
    if (Math.abs(Math.log2(view.scale / last.scale)) > LARGEST_STEP) return;
    this.interval += (interval - this.interval) / 4;
    const { views } = this;
    while (views.length <= FORESEEN_FRAMES)
      views.push(onwardFrom(views.at(-2) ?? last, views[views.length - 1]));
  }
}

/** One need that holds the first of these, and as many after it as are worth fetching with it. */
export function legOf(needs: PageNeed[]): PageNeed {
  const [first] = needs;
  if (needs.length === 1) return first;
  let { box } = first;
  for (const next of needs) {
    const both = boxAround(Float64Array.of(...box, ...next.box));
    if (next.band > first.band || sizeOf(both) > MOST_VIEWS * sizeOf(first.box)) break;
    box = both;
  }
  return { band: first.band, box: widened(box, MARGIN) };
}

function sizeOf([left, bottom, right, top]: Box): number {
  return (right - left) * (top - bottom);
}
