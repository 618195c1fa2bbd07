/**
 * Keeps a map in step with options that may change at any time. It remembers the options that the map has, and
 * always sets the whole difference, so that a change which failed is made up for by the next.
 */

import { type AmalgamapError, asAmalgamapError } from '../base/errors.js';
import { copyOf, difference } from '../base/plain.js';
import type { Progress } from '../base/progress.js';
import { stageOf } from '../layer/stages.js';
import type { AmalgaMap, MapOptions, View } from '../map/api.js';
import { createMap } from '../map/create.js';

export interface FollowerHooks {
  /** With no source, there is to be no map. It may throw. */
  wanted(): Partial<MapOptions>;
  onMap(map: AmalgaMap): void;
  onLoading(fraction: number | null): void;
  /** The map has caught up. `isNew` if it shows other data than when it last did. */
  onSettled(error: AmalgamapError | null, isNew: boolean): void;
  /** A failure that no change caused. */
  onError(error: AmalgamapError): void;
}

export class Follower {
  map: AmalgaMap | null = null;
  /** Settles when the map has caught up. */
  done: Promise<void> | null = null;
  private applied: Partial<MapOptions> = {};
  private attempt: { options: Partial<MapOptions>; cancel: AbortController } | null = null;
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

  private cancelIfUseless(): void {
    const { attempt } = this;
    try {
      if (attempt && changesLoading(difference(attempt.options, copyOf(this.hooks.wanted()))))
        attempt.cancel.abort();
    } catch {
      // The next attempt meets the same fault, and reports it.
    }
  }

  private async catchUp(): Promise<void> {
    await undefined;
    let error: AmalgamapError | null = null;
    while (this.isStale) {
      this.isStale = false;
      error = await this.apply().then(() => null, asAmalgamapError);
      this.attempt = null;
    }
    const isNew = this.isNew && !error;
    if (isNew) this.isNew = false;
    this.done = null;
    this.hooks.onSettled(error, isNew);
  }

  private async apply(): Promise<void> {
    const options = copyOf(this.hooks.wanted());
    if (!options.source) return this.takeDown();
    const patch = difference(this.applied, options);
    if (Object.keys(patch).length === 0) return;
    const cancel = new AbortController();
    this.attempt = { options, cancel };
    const isNew = changesLoading(patch);
    if (isNew) this.hooks.onLoading(null);
    const onProgress = (progress: Progress): void => {
      this.hooks.onLoading(progress.fraction);
      options.onProgress?.(progress);
    };
    const control = { signal: cancel.signal, onProgress };
    if (!this.map) await this.create({ ...options, view: this.firstView(options), ...control } as MapOptions);
    else {
      // What a view leaves out would stay, but a zoom that is taken away should return to its default.
      if (patch.view && this.applied.view?.zoom) patch.view = { zoom: 1, ...patch.view };
      await this.map.set({ ...(isNew && options.view && { view: options.view }), ...patch, ...control });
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
    return changes && !changesLoading(changes) && !('view' in changes) ? this.left?.view : options.view;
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
function changesLoading(patch: Partial<MapOptions>): boolean {
  return Object.keys(patch).some((name) => ['read', 'join'].includes(stageOf(name)) || name === 'workerUrl');
}
