/** Fetches the pages that a view needs, and in motion those that it is heading for. One batch is on its way at a time. */
import { type Box, boxAround, boxMeets } from '../base/box.js';
import { onwardFrom, type Viewport } from '../mesh/viewport.js';
import type { PageAtlas } from './atlas.js';
import { type PageNeed, widened } from './tiers.js';

/** How many ms of the view's path are foreseen, and in how many frames at the least and at the most. */
const [HORIZON, FEWEST_STEPS, MOST_STEPS] = [250, 8, 14];
/** In doublings of the scale. A larger step from one frame to the next is a jump. */
const LARGEST_STEP = 0.4;
/** As a share of the view: what is fetched round a path. */
const MARGIN = 0.1;

export class Courier {
  private batch: { needs: PageNeed[]; cancel: AbortController; done: Promise<void> } | null = null;
  private last: { view: Viewport; time: number } | null = null;
  /** The views that are expected next. None unless the view is on its way somewhere. */
  path: Viewport[] = [];

  constructor(
    private readonly atlas: PageAtlas,
    private readonly onEnd: () => void,
    private readonly onError: (error: unknown) => void,
  ) {}

  get done(): Promise<void> | null {
    return this.batch?.done ?? null;
  }

  /** `isServed` says that the view shows all that it should, perhaps from a finer band than it needs. */
  follow(view: Viewport, isServed: boolean, needAt: (view: Viewport) => PageNeed): void {
    const need = needAt(view);
    const helps = ({ band, box }: PageNeed): boolean => band === need.band && boxMeets(box, 0, need.box);
    // In the middle of a move nothing is called off, or on a slow network nothing would ever come.
    if (this.path.length === 0 && !isServed && this.batch?.needs.some(helps) === false) this.cancel();
    if (this.batch) return;
    const needs =
      this.path.length > 0 ? this.onPath([view, ...this.path].map(needAt)) : isServed ? [] : [need];
    const wanted = needs.filter((one) => this.lacks(one));
    if (wanted.length > 0) this.start(wanted);
  }

  cancel(): void {
    this.batch?.cancel.abort();
    this.batch = null;
  }

  /** A jump says nothing of where the view will go next. */
  foresee(view: Viewport, isMoving: boolean): void {
    const { last } = this;
    const time = performance.now();
    if (!isMoving || view !== last?.view) this.path = [];
    if (view === last?.view) return;
    this.last = { view, time };
    if (!isMoving || !last || !boxMeets(last.view.box, 0, view.box)) return;
    if (Math.abs(Math.log2(view.scale / last.view.scale)) > LARGEST_STEP || time - last.time > HORIZON)
      return;
    const steps = Math.max(FEWEST_STEPS, Math.min(MOST_STEPS, HORIZON / (time - last.time)));
    const path = [last.view, view];
    while (path.length < steps + 2) path.push(onwardFrom(path[path.length - 2], path[path.length - 1]));
    this.path = path.slice(2);
  }

  /** The first band on the path that lacks something, and the last; and the coarsest, which stands in anywhere. */
  private onPath(needs: PageNeed[]): PageNeed[] {
    const lacking = [...new Set(needs.map(({ band }) => band))]
      .map((band) => {
        const boxes = needs.filter((need) => need.band === band).flatMap(({ box }) => box);
        return { ...needs[0], band, box: widened(boxAround(Float64Array.from(boxes)), MARGIN) };
      })
      .filter((need) => this.lacks(need));
    const ends = lacking.filter((_, at) => at === 0 || at === lacking.length - 1);
    const around: Box = widened(needs[0].box, 1);
    return [...ends.filter(({ band }) => band > 0), { ...needs[0], band: 0, box: around }];
  }

  private lacks({ band, box, layers }: PageNeed): boolean {
    return this.atlas.holding(band, [box], layers).gaps.length > 0;
  }

  private start(needs: PageNeed[]): void {
    const cancel = new AbortController();
    const fetch = async ({ band, box, layers }: PageNeed): Promise<void> => {
      await this.atlas.fetch(band, box, layers, cancel.signal);
      this.onEnd();
    };
    const done = Promise.all(needs.map(fetch))
      .then(
        () => {},
        (error) => {
          if (!cancel.signal.aborted) this.onError(error);
          cancel.abort();
        },
      )
      .finally(() => {
        if (this.batch?.cancel === cancel) this.batch = null;
        this.onEnd();
      });
    this.batch = { needs, cancel, done };
  }
}
