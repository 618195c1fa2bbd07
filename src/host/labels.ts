import { onDemand } from '../base/on-demand.js';
import { minPixelsOf } from '../frame/frame-builder.js';
import type { LayerOptions } from '../layer/api.js';
import { hasLabels } from '../layer/labels.js';
import type { Layer } from '../layer/layer.js';
import type { Transform } from '../layer/transform.js';
import type { LabelSheet } from '../overlay/label-sheet.js';

let Sheet: typeof LabelSheet | undefined;

/** Loads the code that shows labels, if the options have any. */
export async function prepareLabels(options: LayerOptions): Promise<void> {
  if (hasLabels(options))
    Sheet ??= (await onDemand(import('../overlay/label-sheet.js'), 'shows labels')).LabelSheet;
}

/** Keeps a host's labels up with its frames. */
export class HostLabels {
  /** Null while the options ask for no labels. */
  sheet: LabelSheet | null = null;

  constructor(
    private readonly overlay: HTMLElement,
    private readonly host: {
      transform: Transform | null;
      lifetime: AbortController;
      layer: Pick<Layer, 'state' | 'fadeDuration'>;
    },
    private readonly panels: () => Iterable<Element>,
  ) {
    host.lifetime.signal.addEventListener('abort', () => this.remove());
  }

  onFrame(isResting: boolean): void {
    const { layer, transform: view, lifetime } = this.host;
    const { state, fadeDuration } = layer;
    if (!state.labelling || !view || !Sheet || lifetime.signal.aborted) {
      this.remove();
      return;
    }
    this.sheet ??= new Sheet(this.overlay, this.panels);
    const sources = state.labelling.sourcesFor(state.layerData);
    const minArea = minPixelsOf(view, state.resolved.minScreenFraction) / view.scale ** 2;
    this.sheet.show({ sources, view, minArea, isResting, fadeDuration });
  }

  private remove(): void {
    this.sheet?.remove();
    this.sheet = null;
  }
}
