import type { PageAtlas } from '../../stream/atlas.js';
import { NAMES } from '../../stream/head.js';
import type { PagerHooks } from '../streaming.js';
import { pagedNodesOf } from './excerpt-data.js';

/** Most readers never point at an area, so names are fetched only once one has been asked for. */
export class NameFetcher {
  /** Settles when the names that are on their way have come. */
  done: Promise<void> | null = null;
  private isWanted = false;

  constructor(
    private readonly atlas: PageAtlas,
    private readonly hooks: PagerHooks,
    private readonly lifetime: AbortSignal,
  ) {}

  readonly want = (): void => {
    if (!this.done) this.hooks.onIdle();
    this.isWanted = true;
  };

  /** For the excerpt that shows. */
  fetch(): void {
    const { hooks, lifetime } = this;
    const nodes = pagedNodesOf(hooks.state().layerData);
    const { sheets } = nodes.excerpt;
    if (!this.isWanted || this.done || nodes.isNameless) return;
    if (sheets.every(({ blocks }) => blocks.has(NAMES))) return;
    this.done = this.atlas
      .fill(sheets, [NAMES], lifetime)
      .catch((error) => {
        nodes.isNameless = true;
        hooks.onError(error);
      })
      .finally(() => {
        this.done = null;
        const { layerData, frames } = hooks.state();
        // A new state is drawn and described anew, and so whatever waited for the names shows them.
        if (!lifetime.aborted) hooks.onExcerpt(layerData, frames);
        hooks.onIdle();
      });
  }
}
