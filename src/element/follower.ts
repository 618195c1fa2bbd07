/**
 * Keeps a map in step with options that may change at any time. It remembers the options that the map has, and
 * always sets the whole difference, so that a change which failed is made up for by the next.
 */

import { AmalgamapError, asAmalgamapError } from '../base/errors.js';
import { copyOf, difference } from '../base/plain.js';
import type { Progress } from '../base/progress.js';
import { stageOf } from '../layer/stages.js';
import type { AmalgaMap, MapOptions, View } from '../map/api.js';
import { createMap } from '../map/create.js';

/** How long a table that makes no progress may hold up a newer one, in ms. */
const PATIENCE = 2000;

interface Attempt {
  options: Partial<MapOptions>;
  cancel: AbortController;
  /** Runs while a newer table waits. */
  timer?: number;
}

export interface FollowerHooks {
  /** With no source, there is to be no map. It may throw. */
  wanted(): Partial<MapOptions>;
  onMap(map: AmalgaMap): void;
  onLoading(fraction: number | null, isTableOnly: boolean): void;
  /** The map has caught up, but perhaps for a newer table. `isNew` if it shows other data than when it last did. */
  onSettled(error: AmalgamapError | null, isNew: boolean): void;
  /** A failure that no change caused. */
  onError(error: AmalgamapError): void;
}

export class Follower {
  map: AmalgaMap | null = null;
  /** Settles when the map has caught up. */
  done: Promise<void> | null = null;
  private applied: Partial<MapOptions> = {};
  private attempt: Attempt | null = null;
  private patience = PATIENCE;
  private readonly awaitingAttempt: (() => void)[] = [];
  private isStale = false;
  private isNew = false;
  /** Where the reader was when the map was last taken down. */
  private left: { options: Partial<MapOptions>; view: View } | null = null;

  constructor(
    private readonly container: HTMLElement,
    private readonly hooks: FollowerHooks,
  ) {}

  /** Changes that are made together are applied together. */
  follow(): void {
    this.isStale = true;
    if (this.attempt) queueMicrotask(() => this.cancelIfUseless());
    this.done ??= this.catchUp();
  }

  /** Acts on the map that is wanted: at once if it is there, and else when it has come. */
  async withMap(act: (map: AmalgaMap) => Promise<void>): Promise<void> {
    while (this.done && (!this.map || changesMap(this.changesSince(this.applied))))
      await new Promise<void>((resolve) => this.awaitingAttempt.push(resolve));
    if (this.map) return act(this.map);
    throw new AmalgamapError(
      'no-map',
      'The element has no map. Put it in the page, and give it a source that loads.',
    );
  }

  /** What was changed after these options were asked for. */
  private changesSince(options: Partial<MapOptions>): Partial<MapOptions> {
    try {
      return difference(options, copyOf(this.hooks.wanted()));
    } catch {
      // The next attempt meets the same fault, and reports it.
      return {};
    }
  }

  /** A newer table waits its turn: if each cancelled the last, a steady feed would never show. */
  private cancelIfUseless(): void {
    const { attempt } = this;
    if (!attempt) return;
    const changes = this.changesSince(attempt.options);
    if (changesMap(changes)) attempt.cancel.abort();
    else if ('join' in changes && !attempt.timer) this.cancelIfStalled(attempt);
  }

  /** The wait doubles each time, so that even a feed of slow tables comes through. */
  private cancelIfStalled(attempt: Attempt): void {
    clearTimeout(attempt.timer);
    attempt.timer = window.setTimeout(() => {
      this.patience *= 2;
      attempt.cancel.abort();
    }, this.patience);
  }

  private async catchUp(): Promise<void> {
    await undefined;
    let error: AmalgamapError | null = null;
    while (this.isStale) {
      this.isStale = false;
      const hadFailed = error !== null;
      error = await this.apply().then(() => null, asAmalgamapError);
      const { attempt } = this;
      this.attempt = null;
      clearTimeout(attempt?.timer);
      for (const resolve of this.awaitingAttempt.splice(0)) resolve();
      // Under a feed the map never catches up, so each table is told of. One failure may be mended by the next.
      if (attempt?.timer && !attempt.cancel.signal.aborted && this.isStale && (hadFailed || !error))
        this.settle(error);
    }
    this.done = null;
    this.settle(error);
  }

  private settle(error: AmalgamapError | null): void {
    const isNew = this.isNew && !error;
    if (isNew) this.isNew = false;
    this.hooks.onSettled(error, isNew);
  }

  private async apply(): Promise<void> {
    const options = copyOf(this.hooks.wanted());
    if (!options.source) return this.takeDown();
    const patch = difference(this.applied, options);
    if (Object.keys(patch).length === 0) return;
    const attempt: Attempt = { options, cancel: new AbortController() };
    this.attempt = attempt;
    const isOtherMap = changesMap(patch);
    const isNew = isOtherMap || 'join' in patch;
    if (isNew) this.hooks.onLoading(null, !isOtherMap);
    const onProgress = (progress: Progress): void => {
      // The map keeps this function, and also calls it for work that the page asked of the map itself.
      if (this.attempt === attempt) {
        if (attempt.timer) this.cancelIfStalled(attempt);
        this.hooks.onLoading(progress.fraction, isNew && !isOtherMap);
      }
      options.onProgress?.(progress);
    };
    const control = { signal: attempt.cancel.signal, onProgress };
    if (!this.map) await this.create({ ...options, view: this.firstView(options), ...control } as MapOptions);
    else {
      // What a view leaves out would stay, but a zoom that is taken away should return to its default.
      if (patch.view && this.applied.view?.zoom) patch.view = { zoom: 1, ...patch.view };
      await this.map.set({ ...(isOtherMap && options.view && { view: options.view }), ...patch, ...control });
    }
    this.applied = options;
    this.isNew ||= isNew;
  }

  private async create(options: MapOptions): Promise<void> {
    const map = await createMap(this.container, options);
    this.map = map;
    this.left = null;
    map.on('error', (error) => this.attempt || this.hooks.onError(error));
    this.hooks.onMap(map);
  }

  private firstView(options: Partial<MapOptions>): MapOptions['view'] {
    const changes = this.left && difference(this.left.options, options);
    return changes && !changesMap(changes) && !('view' in changes) ? this.left?.view : options.view;
  }

  private takeDown(): void {
    if (this.map) this.left = { options: this.applied, view: this.map.view };
    this.map?.destroy();
    this.map = null;
    this.applied = {};
    this.isNew = false;
  }
}

/** Such a change makes useless whatever is being loaded. */
function changesMap(patch: Partial<MapOptions>): boolean {
  return Object.keys(patch).some((name) => stageOf(name) === 'read' || name === 'workerUrl');
}
