/**
 * Keeps a layer's excerpt up with its view. Errands put excerpts on the shelf ahead of the camera, and each frame shows
 * the best that is there. Only if the view has left them all is one made at once, of whatever pages have come.
 */
import { boxIsWithin } from '../../base/box.js';
import { asAmalgamapError } from '../../base/errors.js';
import { FrameBuilder, levelOf } from '../../frame/frame-builder.js';
import type { PageAtlas, PageNeed } from '../../stream/atlas.js';
import { makeExcerpt, orderFor } from '../../stream/excerpt.js';
import { Forecast, legOf } from '../../stream/forecast.js';
import {
  addsTo,
  choosePages,
  finestBandOf,
  needOf,
  type PageChoice,
  serves,
  spans,
} from '../../stream/tiers.js';
import type { PagerHooks, Showing, ViewPager } from '../streaming.js';
import type { Transform } from '../transform.js';
import { Errands, MESHING_MS } from './errands.js';
import { type ExcerptData, excerptOf, layersOf } from './excerpt-data.js';
import { NameFetcher } from './names.js';
import { type ReadyExcerpt, Shelf } from './shelf.js';
import { counterpartsOf, expectViews, hasMeshFor } from './succession.js';
import { Workshops } from './workshops.js';

/** In ms: how long before it shows an excerpt is told to have one made. */
const NOTICE_MS = 220;

export class Pager implements ViewPager {
  isStandIn = false;
  private readonly lifetime = new AbortController();
  private readonly forecast = new Forecast();
  private readonly workshops: Workshops;
  private readonly shelf: Shelf;
  private readonly errands: Errands;
  private readonly names: NameFetcher;
  private readonly wasShown = new WeakSet<FrameBuilder>();
  /** The state that the last frame showed, its excerpt, and the layers of its pages. */
  private seen: Showing | null = null;
  private shown!: ReadyExcerpt;
  private layers: string[] = [];
  /** One for each view of the forecast. */
  private needs: PageNeed[] = [];
  private isMoving = false;
  /** After a failure nothing is fetched until the view rests elsewhere, or at all if no other try can help. */
  private failure: { view: object; isFinal: boolean } | null = null;
  /** Pages that passed their checksums have made no map, and would not the next time. */
  private isUnsound = false;

  constructor(
    private readonly atlas: PageAtlas,
    private readonly data: ExcerptData,
    private readonly hooks: PagerHooks,
  ) {
    const { signal } = this.lifetime;
    const onError = (error: unknown): void => this.fail(error);
    this.workshops = new Workshops(() => hooks.state().options.workerUrl, signal);
    this.shelf = new Shelf(this.workshops);
    this.names = new NameFetcher(atlas, { ...hooks, onError }, signal);
    this.errands = new Errands(atlas, this.forecast, {
      layers: () => this.layers,
      needOf: (view) => needOf(atlas, view, this.minScreenFraction),
      make: (choice) => this.makeAside(choice).catch((error) => this.giveUp(error)),
      onFetchError: onError,
      onEnd: hooks.onIdle,
    });
  }

  get done(): Promise<void> | null {
    return (this.isStandIn ? this.errands.next : null) ?? this.names.done;
  }

  update(view: Transform, isMoving: boolean): boolean {
    const { atlas, forecast, failure } = this;
    forecast.update(view, isMoving);
    this.isMoving = isMoving;
    this.needs = forecast.views.map((one) => needOf(atlas, one, this.minScreenFraction));
    if (failure && !failure.isFinal && failure.view !== view && !isMoving) this.failure = null;
    this.notice();
    try {
      if (!this.isUnsound) this.renew();
    } catch (error) {
      this.giveUp(error);
    }
    this.isStandIn = !serves(this.shown.excerpt, this.needs[0]);
    if (!this.isStandIn && !isMoving) this.names.fetch();
    return this.isStandIn && this.errands.next !== null;
  }

  close(): void {
    this.lifetime.abort();
    this.errands.callOff();
  }

  private get minScreenFraction(): number {
    return this.hooks.state().resolved.minScreenFraction;
  }

  private renew(): void {
    const { atlas, errands, shelf, needs, layers } = this;
    const [need] = needs;
    const best = serves(this.shown.excerpt, need) && this.isDrawable(this.shown) ? this.shown : this.choose();
    if (best !== this.shown) {
      this.hooks.onExcerpt(best.layerData, best.frames);
      this.notice();
    }
    best.frames.mesher.framesLeft = this.prepareNext();
    if (!this.failure) errands.plan(needs, shelf.excerpts);
    else if (!errands.next && !this.isMoving && !serves(best.excerpt, need)) {
      const choice = choosePages(atlas, need, layers, finestBandOf(best.excerpt));
      if (serves(choice, need) || addsTo(choice, shelf.excerpts, need.box)) errands.makeDoWith(choice);
    }
  }

  /** In a move, an excerpt that would hold up the frame for its mesh gives way to a coarser one. */
  private isDrawable(ready: ReadyExcerpt): boolean {
    const { isUnderWay, views } = this.forecast;
    return !isUnderWay || hasMeshFor(ready, views[0], this.minScreenFraction);
  }

  /** Has the excerpt that is to show next meshed in time, and returns in how many frames it takes over. */
  private prepareNext(): number {
    const { forecast, needs, shown } = this;
    const last = forecast.isUnderWay ? forecast.stepsIn(NOTICE_MS) : -1;
    for (let step = forecast.stepsIn(MESHING_MS); step <= last; step++) {
      if (serves(shown.excerpt, needs[step])) continue;
      const [next = shown] = this.shelf.rankedFor(needs.slice(step));
      if (next === shown) continue;
      expectViews(next, forecast.views.slice(step), this.minScreenFraction);
      return step + 2;
    }
    return Number.POSITIVE_INFINITY;
  }

  /** What to show in place of an excerpt that does not serve. It may be the same. */
  private choose(): ReadyExcerpt {
    const { atlas, shown, needs } = this;
    const [{ box }] = needs;
    const ranked = this.shelf.rankedFor(needs);
    const best = ranked.find((ready) => this.isDrawable(ready)) ?? ranked.at(0);
    // A view that is dragged to where pages have not come keeps its detail, and is coarse only there.
    const losesDetail = !spans(shown.excerpt, box) && !this.forecast.isZoomingOut;
    if (best && (!losesDetail || serves(best.excerpt, needs[0]))) return best;
    const choice = choosePages(atlas, legOf(needs), this.layers, finestBandOf(shown.excerpt));
    const isBetter = best
      ? spans(choice, box) && finestBandOf(choice) > finestBandOf(best.excerpt)
      : !boxIsWithin(box, 0, shown.excerpt.reach) ||
        spans(choice, box) ||
        addsTo(choice, [shown.excerpt], box);
    if (!isBetter) return best ?? shown;
    const excerpt = makeExcerpt(choice, atlas.file.head, excerptOf(shown.layerData).series);
    return {
      excerpt,
      layerData: this.data.with(shown.layerData, excerpt),
      frames: new FrameBuilder(excerpt.geometry),
    };
  }

  private async makeAside(choice: PageChoice): Promise<void> {
    const { layers, shown } = this;
    const isWanted = (): boolean => !this.lifetime.signal.aborted && layers === this.layers;
    const order = orderFor(choice, this.atlas.file.head, excerptOf(shown.layerData).series);
    const { excerpt, frames } = await this.workshops.make(choice, order);
    const ready = { excerpt, layerData: this.data.with(shown.layerData, excerpt), frames };
    const [view] = this.forecast.views;
    if (isWanted() && !this.forecast.isUnderWay && spans(excerpt, view.box))
      await frames.mesher.prepare(view, levelOf(excerpt.geometry.tree, view, this.minScreenFraction));
    if (isWanted()) this.shelf.put(ready, this.shown);
    else this.workshops.drop(frames);
  }

  /** Follows a change of state, whether it was made here or by a change of options. */
  private notice(): void {
    const { seen, shown, shelf } = this;
    const state = this.hooks.state();
    if (state === seen) return;
    const { layerData, frames, options, symbology } = state;
    const nodes = excerptOf(layerData);
    const { excerpt } = nodes;
    const layers = layersOf(layerData, options);
    const isBack = this.wasShown.has(frames);
    this.wasShown.add(frames);
    this.seen = state;
    this.shown = layerData === shown?.layerData ? shown : { excerpt, layerData, frames };
    nodes.onNamesWanted = this.names.want;
    this.workshops.adopt(frames, () => orderFor(excerpt, this.atlas.file.head, nodes.series));
    if (layerData.hierarchy === seen?.layerData.hierarchy && String(layers) === String(this.layers))
      shelf.put(this.shown);
    else {
      this.layers = layers;
      this.errands.callOff();
      shelf.keep([this.shown]);
    }
    if (!seen || frames === seen.frames) return;
    const isLate = shown.excerpt.tiers.length !== 1 || finestBandOf(shown.excerpt) < this.needs[0].band;
    const isNew = isBack || isLate || seen.symbology.classes !== symbology.classes;
    seen.frames.mesher.expect([], 0);
    frames.succeed(seen.frames, symbology.paint, () => counterpartsOf(excerpt, shown.excerpt), isNew);
  }

  private giveUp(error: unknown): void {
    this.isUnsound = true;
    this.fail(error);
  }

  private fail(thrown: unknown): void {
    if (this.lifetime.signal.aborted) return;
    const error = asAmalgamapError(thrown);
    const isNews = !this.failure;
    const isFinal = this.failure?.isFinal || error.code === 'file-changed';
    this.failure = { view: this.forecast.views[0], isFinal };
    if (isNews) this.hooks.onError(error);
  }
}
