/**
 * Keeps a layer's excerpt up with its view. Errands put excerpts on the shelf ahead of the camera, and each frame shows
 * the best that is there. Only if the view has left them all is one made at once, of whatever pages have come.
 */
import { asAmalgamapError } from '../../base/errors.js';
import { FrameBuilder, levelOf } from '../../frame/frame-builder.js';
import type { PageAtlas } from '../../stream/atlas.js';
import {
  addsTo,
  choosePages,
  coversBox,
  finestBandOf,
  type PageChoice,
  serves,
} from '../../stream/choice.js';
import { makeExcerpt, orderFor } from '../../stream/excerpt.js';
import { Forecast, legOf } from '../../stream/forecast.js';
import type { PagerHooks, Showing, ViewPager } from '../streaming.js';
import type { Transform } from '../transform.js';
import { Errands } from './errands.js';
import { type ExcerptData, layersOf, pagedNodesOf } from './excerpt-data.js';
import { NameFetcher } from './names.js';
import { type ReadyExcerpt, Shelf } from './shelf.js';
import { counterpartsOf, prepareSuccessor, successorOf } from './succession.js';
import { Workshops } from './workshops.js';

export class Pager implements ViewPager {
  isStandIn = false;
  private readonly lifetime = new AbortController();
  private readonly forecast: Forecast;
  private readonly workshops: Workshops;
  private readonly shelf: Shelf;
  private readonly errands: Errands;
  private readonly names: NameFetcher;
  private readonly wasShown = new WeakSet<FrameBuilder>();
  /** The state that the last frame showed, its excerpt, and the layers of its pages. */
  private seen: Showing | null = null;
  private shown!: ReadyExcerpt;
  private layers: string[] = [];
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
    this.forecast = new Forecast(atlas);
    this.workshops = new Workshops(() => hooks.state().options.workerUrl, signal);
    this.shelf = new Shelf(this.workshops);
    this.names = new NameFetcher(atlas, { ...hooks, onError }, signal);
    this.errands = new Errands(atlas, this.forecast, {
      layers: () => this.layers,
      make: (choice) => this.makeAside(choice).catch((error) => this.giveUp(error)),
      onFetchError: onError,
      onEnd: hooks.onIdle,
    });
  }

  get done(): Promise<void> | null {
    return (this.isStandIn ? this.errands.next : null) ?? this.names.done;
  }

  update(view: Transform, isMoving: boolean): boolean {
    const { forecast, failure } = this;
    forecast.update(view, isMoving, this.hooks.state().resolved.minScreenFraction);
    if (failure && !failure.isFinal && failure.view !== view && !isMoving) this.failure = null;
    this.notice();
    try {
      if (!this.isUnsound) this.renew();
    } catch (error) {
      this.giveUp(error);
    }
    this.isStandIn = !serves(this.shown.excerpt, forecast.needs[0]);
    if (!this.isStandIn && !isMoving) this.names.fetch();
    return this.isStandIn && this.errands.next !== null;
  }

  close(): void {
    this.lifetime.abort();
    this.errands.callOff();
  }

  private renew(): void {
    const { atlas, errands, forecast, shelf } = this;
    const [need] = forecast.needs;
    const atHand = (): PageChoice =>
      choosePages(atlas, legOf(forecast.needs), this.layers, finestBandOf(this.shown.excerpt));
    const next = successorOf(this.shown, shelf, forecast, atHand);
    if (next !== this.shown) this.show('frames' in next ? next : this.makeNow(next));
    prepareSuccessor(this.shown, shelf, forecast);
    if (!this.failure) errands.plan(shelf.excerpts);
    else if (!errands.next && !forecast.isUnderWay && !serves(this.shown.excerpt, need)) {
      const choice = atHand();
      if (serves(choice, need) || addsTo(choice, shelf.excerpts, need.box)) errands.makeDoWith(choice);
    }
  }

  private show({ layerData, frames }: ReadyExcerpt): void {
    this.hooks.onExcerpt(layerData, frames);
    this.notice();
  }

  private makeNow(choice: PageChoice): ReadyExcerpt {
    const { layerData } = this.shown;
    const excerpt = makeExcerpt(choice, this.atlas.file.head, pagedNodesOf(layerData).series);
    return {
      excerpt,
      layerData: this.data.with(layerData, excerpt),
      frames: new FrameBuilder(excerpt.geometry),
    };
  }

  private async makeAside(choice: PageChoice): Promise<void> {
    const { layers, shown } = this;
    // A change of value or of layers makes a new list.
    const isWanted = (): boolean => !this.lifetime.signal.aborted && layers === this.layers;
    const order = orderFor(choice, this.atlas.file.head, pagedNodesOf(shown.layerData).series);
    const { excerpt, frames } = await this.workshops.make(choice, order);
    const ready = { excerpt, layerData: this.data.with(shown.layerData, excerpt), frames };
    const {
      views: [view],
      isUnderWay,
      minScreenFraction,
    } = this.forecast;
    if (isWanted() && !isUnderWay && coversBox(excerpt, view.box))
      await frames.mesher.prepare(view, levelOf(excerpt.geometry.tree, view, minScreenFraction));
    if (isWanted()) this.shelf.put(ready, this.shown);
    else this.workshops.drop(frames);
  }

  /** Follows a change of state, whether it was made here or by a change of options. */
  private notice(): void {
    const { seen, shown, shelf } = this;
    const state = this.hooks.state();
    if (state === seen) return;
    const { layerData, frames, options, symbology } = state;
    const nodes = pagedNodesOf(layerData);
    const { excerpt } = nodes;
    const layers = layersOf(layerData, options);
    const isBack = this.wasShown.has(frames);
    this.wasShown.add(frames);
    this.seen = state;
    this.shown = layerData === shown?.layerData ? shown : { excerpt, layerData, frames };
    nodes.onNamesWanted = this.names.want;
    this.workshops.adopt(frames, () => orderFor(excerpt, this.atlas.file.head, nodes.series));
    if (layerData.hierarchy !== seen?.layerData.hierarchy || String(layers) !== String(this.layers)) {
      this.layers = layers;
      this.errands.callOff();
      shelf.keep([this.shown]);
    } else if (this.shown !== shown) shelf.put(this.shown);
    if (!seen || frames === seen.frames) return;
    const isLate =
      shown.excerpt.tiers.length !== 1 || finestBandOf(shown.excerpt) < this.forecast.needs[0].band;
    const isNew = isBack || isLate || seen.symbology.classes !== symbology.classes;
    seen.frames.mesher.retire();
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
