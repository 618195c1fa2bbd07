/**
 * Keeps a layer's excerpt up with its view. A better excerpt is made and meshed beside the one that shows, and then
 * takes its place. Only if the view has left the excerpt is one made at once, of whatever pages there are.
 */

import { type Box, boxAround } from '../../base/box.js';
import { type AmalgamapError, asAmalgamapError } from '../../base/errors.js';
import { nextTask } from '../../base/next-task.js';
import { FrameBuilder, levelOf, minPixelsOf } from '../../frame/frame-builder.js';
import { MAX_LAG } from '../../frame/splits.js';
import type { Viewport } from '../../mesh/viewport.js';
import type { PageAtlas } from '../../stream/atlas.js';
import { Courier } from '../../stream/courier.js';
import { assemble, type Excerpt, type Tier } from '../../stream/excerpt.js';
import { NAMES } from '../../stream/head.js';
import {
  addTo,
  excerptCovers,
  needOf,
  type PageNeed,
  serves,
  soleTierFor,
  tiersFor,
} from '../../stream/tiers.js';
import type { LayerData } from '../data.js';
import type { PagerHooks, Showing, ViewPager } from '../streaming.js';
import type { Transform } from '../transform.js';
import { type ExcerptData, excerptOf, layersOf } from './excerpt-data.js';
import { RecentExcerpts } from './recent.js';
import { Workshops } from './workshops.js';

/** In a move, an excerpt stays for at least this many ms before a finer one is made. */
const STAY = 200;
/** The ms that unpacking pages may take at a time. */
const SLICE = 4;

export class Pager implements ViewPager {
  isStandIn = false;
  private readonly courier: Courier;
  private readonly workshops = new Workshops();
  private readonly recent = new RecentExcerpts(this.workshops);
  private readonly lifetime = new AbortController();
  private renewing: Promise<void> | null = null;
  private naming: Promise<void> | null = null;
  private wantsNames = false;
  private isWaiting = false;
  private renewedAt = Number.NEGATIVE_INFINITY;
  /** Pages that passed their checksums have made no map, and would not the next time. */
  private isUnsound = false;
  /** The state that the last frame showed. */
  private seen: Showing | null = null;
  private latest!: { view: Transform; isMoving: boolean; band: number };
  /** After a failure nothing is fetched until the view rests elsewhere, or at all if no other try can help. */
  private failure: { view: Transform; isFinal: boolean } | null = null;

  constructor(
    private readonly atlas: PageAtlas,
    private readonly data: ExcerptData,
    private readonly hooks: PagerHooks,
  ) {
    this.courier = new Courier(atlas, hooks.onIdle, (error) => this.fail(error));
  }

  get done(): Promise<void> | null {
    return (this.isWaiting ? (this.renewing ?? this.courier.done) : null) ?? this.naming;
  }

  update(view: Transform, isMoving: boolean): boolean {
    const { atlas, courier, failure } = this;
    const { layerData, options, resolved } = this.hooks.state();
    const layers = layersOf(layerData, options);
    const needAt = (other: Viewport): PageNeed => needOf(atlas, other, resolved.minScreenFraction, layers);
    const need = needAt(view);
    this.latest = { view, isMoving, band: need.band };
    if (failure && !failure.isFinal && failure.view !== view && !isMoving) this.failure = null;
    this.notice();
    courier.foresee(view, isMoving);
    try {
      if (!this.isUnsound) this.renew(view, needAt);
    } catch (error) {
      this.giveUp(error);
    }

    const isServed = serves(atlas, this.excerpt, need);
    if (!this.failure) courier.follow(view, isServed, needAt);
    if (isServed && !isMoving) this.fetchNames();
    this.isStandIn = !isServed;
    this.isWaiting = !isServed && (this.renewing ?? courier.done) !== null;
    return this.isWaiting;
  }

  close(): void {
    this.lifetime.abort();
    this.courier.cancel();
    this.workshops.close();
  }

  private get excerpt(): Excerpt {
    return excerptOf(this.hooks.state().layerData).excerpt;
  }

  /** Follows a change of state, whether it was made here or by a change of options. */
  private notice(): void {
    const { seen } = this;
    const state = this.hooks.state();
    if (state === seen) return;
    this.seen = state;
    excerptOf(state.layerData).onNamesWanted = () => {
      if (!this.naming) this.hooks.onIdle();
      this.wantsNames = true;
    };
    if (state.frames === seen?.frames) return;
    void this.workshops.open(state.frames, state.options.workerUrl);
    const isBack = this.recent.add(state);
    if (!seen) return;
    const { tiers } = excerptOf(seen.layerData).excerpt;
    const isLate = tiers.length !== 1 || tiers[0].band < this.latest.band;
    const isRecoloured = seen.symbology.classes !== state.symbology.classes;
    const counterparts = (): Int32Array => counterpartsOf(state.layerData, seen.layerData);
    state.frames.succeed(seen.frames, state.symbology.paint, counterparts, isLate || isRecoloured || isBack);
  }

  private renew(view: Viewport, needAt: (view: Viewport) => PageNeed): void {
    const { atlas, excerpt } = this;
    const { path } = this.courier;
    const need = needAt(view);
    const target = needAt(spanOf(view, path));
    const top = excerpt.tiers.at(-1)?.band ?? -1;
    const isCovered = excerptCovers(atlas, excerpt, need);
    const back = !isCovered && this.recent.covering(atlas, need, this.hooks.state().layerData);
    if (back && (path.length > 0 || serves(atlas, excerptOf(back.layerData).excerpt, need))) {
      this.show(back.layerData, back.frames);
      return;
    }
    if (!isCovered) {
      const sole = target.band < need.band ? soleTierFor(atlas, target) : [];
      const tiers = sole.length > 0 ? sole : tiersFor(atlas, need, top);
      const isMixed = tiers.length > 1 || excerpt.tiers.length > 1;
      if (isMixed || addTo(tiers, excerpt, need.box)) this.show(...this.make(tiers));
      return;
    }
    if (this.renewing) return;
    const tiers =
      path.length > 0
        ? this.tiersInMove(needAt(spanOf(view, path.slice(0, path.length / 2))), target)
        : this.tiersAtRest(need);
    if (!tiers) return;
    this.renewing = this.renewAside(tiers)
      .catch((error) => this.giveUp(error))
      .finally(() => {
        this.renewing = null;
        this.renewedAt = performance.now();
        this.hooks.onIdle();
      });
  }

  /** Null if the excerpt is as good as any. */
  private tiersAtRest(need: PageNeed): Tier[] | null {
    const { atlas, excerpt } = this;
    if (serves(atlas, excerpt, need)) return null;
    const tiers = tiersFor(atlas, need, excerpt.tiers.at(-1)?.band);
    return addTo(tiers, excerpt, need.box) || serves(atlas, { tiers }, need) ? tiers : null;
  }

  /** Each excerpt costs a few frames' work, so one is made only when the view nears an edge, or has long been coarse. */
  private tiersInMove(near: PageNeed, target: PageNeed): Tier[] | null {
    const { atlas, excerpt } = this;
    const isNearEdge = !excerptCovers(atlas, excerpt, near);
    const shown = excerpt.tiers[0].band;
    if (!isNearEdge && (shown >= target.band || performance.now() - this.renewedAt < STAY)) return null;
    const back = isNearEdge && this.recent.covering(atlas, near, this.hooks.state().layerData);
    if (back && excerptOf(back.layerData).excerpt.tiers[0].band >= target.band) return null;
    const tiers = soleTierFor(atlas, target);
    // A view that nears pages which have not come keeps its detail. It gets a stand-in only where they are missing.
    const least = isNearEdge ? Math.min(shown, target.band) : shown + 1;
    return tiers[0]?.band >= least && addTo(tiers, excerpt, target.box) ? tiers : null;
  }

  private async renewAside(tiers: Tier[]): Promise<void> {
    const { hooks, lifetime } = this;
    const from = hooks.state().layerData;
    const isWanted = (): boolean => !lifetime.signal.aborted && hooks.state().layerData === from;
    let deadline = 0;
    for (const sheet of tiers.flatMap(({ sheets }) => sheets)) {
      if (performance.now() >= deadline) deadline = await nextTask().then(() => performance.now() + SLICE);
      sheet.values(excerptOf(from).series);
    }
    await nextTask();
    if (!isWanted()) return;
    const [layerData, frames] = this.make(tiers);
    const { options, resolved } = hooks.state();
    await nextTask();
    await this.workshops.open(frames, options.workerUrl, this.latest.isMoving);
    const { minScreenFraction } = resolved;
    const { view, isMoving } = this.latest;
    const span = spanOf(view, this.courier.path);
    const minPixels = minPixelsOf(span, minScreenFraction);
    await (isMoving
      ? frames.mesher.prepareToMove({
          view: span,
          minPixels,
          level: levelOf(layerData.tree, span, minScreenFraction / MAX_LAG),
        })
      : frames.mesher.prepare(view, levelOf(layerData.tree, view, minScreenFraction)));
    if (isWanted()) this.show(layerData, frames);
    else this.workshops.drop(frames);
  }

  private show(layerData: LayerData, frames: FrameBuilder): void {
    this.hooks.onExcerpt(layerData, frames);
    this.notice();
  }

  private make(tiers: Tier[]): [LayerData, FrameBuilder] {
    const excerpt = assemble(tiers, this.atlas.file.head);
    return [this.data.with(this.hooks.state().layerData, excerpt), new FrameBuilder(excerpt.geometry)];
  }

  /** Most readers never point at an area, so names are fetched only once one has been asked for. */
  private fetchNames(): void {
    const { hooks } = this;
    const { layerData } = hooks.state();
    const nodes = excerptOf(layerData);
    const sheets = nodes.excerpt.tiers.flatMap((tier) => tier.sheets);
    if (
      !this.wantsNames ||
      this.naming ||
      nodes.isNameless ||
      sheets.every((sheet) => sheet.blocks.has(NAMES))
    )
      return;
    this.naming = this.atlas
      .fill(sheets, [NAMES], this.lifetime.signal)
      .catch((error) => {
        nodes.isNameless = true;
        this.fail(error);
      })
      .finally(() => {
        this.naming = null;
        const state = hooks.state();
        // A new state is drawn and described anew, and so whatever waited for the names shows them.
        if (!this.lifetime.signal.aborted) hooks.onExcerpt(state.layerData, state.frames);
        hooks.onIdle();
      });
  }

  private giveUp(error: unknown): void {
    this.isUnsound = true;
    this.fail(error);
  }

  private fail(thrown: unknown): void {
    const error: AmalgamapError = asAmalgamapError(thrown);
    if (this.lifetime.signal.aborted) return;
    const isNews = !this.failure;
    this.failure = {
      view: this.latest.view,
      isFinal: this.failure?.isFinal || error.code === 'file-changed',
    };
    if (isNews) this.hooks.onError(error);
  }
}

/** A view that holds a whole path, at the least scale on it. */
function spanOf(view: Viewport, path: Viewport[]): Viewport {
  const last = path.at(-1) ?? view;
  const box: Box = boxAround(Float64Array.of(...view.box, ...last.box));
  const { width, height, pixelRatio, isUpright } = view;
  return { width, height, pixelRatio, isUpright, box, scale: Math.min(view.scale, last.scale) };
}

/** For each node, the one that showed its place before: itself, or its nearest ancestor that was there. -1 for none. */
function counterpartsOf(after: LayerData, before: LayerData): Int32Array {
  const nodeOfId = new Map<number, number>();
  excerptOf(before).ids.forEach((id, node) => {
    if (id >= 0) nodeOfId.set(id, node);
  });
  const { ids } = excerptOf(after);
  const counterparts = new Int32Array(ids.length + 1).fill(-1);
  for (let node = ids.length - 1; node >= 0; node--)
    counterparts[node] = nodeOfId.get(ids[node]) ?? counterparts[after.tree.parent[node]];
  return counterparts.subarray(0, ids.length);
}
