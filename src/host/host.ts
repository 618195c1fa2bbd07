import { Emitter } from '../base/emitter.js';
import type { ColumnValues } from '../columns/given.js';
import type { LayerOptions } from '../layer/api.js';
import type { ColorResolver } from '../layer/colors.js';
import type { LayerData } from '../layer/data.js';
import { Layer, type LayerHost } from '../layer/layer.js';
import type { LayerState } from '../layer/state.js';
import type { Transform } from '../layer/transform.js';
import { prefersReducedMotion } from '../overlay/motion.js';
import type { ChoroplethEvents } from './api.js';
import { COLOR_CHANGE, colorResolver } from './colors.js';
import type { HostLabels } from './labels.js';
import { Loop } from './loop.js';

export const EVENT_NAMES: readonly string[] = ['hover', 'click', 'legend', 'frame', 'error'];

/** What every host of a layer has: the layer, its events, and a loop that runs until it is at rest. */
export abstract class Host<Options extends LayerOptions = LayerOptions> implements LayerHost<Options> {
  readonly events: Pick<Emitter<ChoroplethEvents>, 'on' | 'emit' | 'clear'> = new Emitter<ChoroplethEvents>();
  readonly eventNames = EVENT_NAMES;
  readonly layer: Layer<Options>;
  readonly prefersReducedMotion = prefersReducedMotion;
  resolveColors?: ColorResolver;
  protected readonly loop = new Loop(() => this.step());

  constructor(
    state: LayerState<Options>,
    /** Aborting it removes every listener and element. */
    readonly lifetime: AbortController,
  ) {
    const layer = new Layer(state, this);
    this.layer = layer;
    layer.events.on('legend', (legend) => this.events.emit('legend', () => legend));
    layer.events.on('error', (error) => this.events.emit('error', () => error));
    lifetime.signal.addEventListener('abort', () => {
      layer.destroy();
      this.loop.stop();
      this.events.clear();
    });
  }

  /** From now on, colours are resolved where `overlay` stands in the page, and follow its variables. */
  protected readColorsIn(overlay: HTMLElement): void {
    this.resolveColors = colorResolver(overlay);
    // A colour that has become unreadable is told of by the event `error`.
    const refresh = (): void => void this.layer.set({}).catch(() => {});
    overlay.addEventListener(COLOR_CHANGE, refresh, { signal: this.lifetime.signal });
  }

  abstract readonly labels: HostLabels;
  /** How the layer is looked at now. Null while it is not shown. */
  abstract get transform(): Transform | null;
  /** Whether the view will go on moving. */
  abstract get isAnimated(): boolean;
  abstract checkOptions(options: Options): void;
  abstract transformFor(layerData: LayerData, patch: Partial<Options>): Transform;
  abstract onChange(last: LayerState<Options>, transform: Transform, patch: Partial<Options>): void;
  /** Has a frame drawn if one is due, and says whether it must be called again. */
  protected abstract step(): boolean;

  set(patch: Partial<Options>, rebuild = false): Promise<void> {
    return this.layer.set(patch, rebuild);
  }

  setColumn(name: string, values: ColumnValues): Promise<void> {
    return this.layer.setColumn(name, values);
  }

  /** Null if it is at rest already. */
  busy(): Promise<void> | null {
    return this.layer.changing ?? this.settling();
  }

  nextFrame(): Promise<void> {
    return this.loop.nextFrame();
  }

  /** Like `busy`, but it looks at the picture alone, and at no change that is still to be made. */
  settling(): Promise<void> | null {
    const { loop, layer, labels } = this;
    return loop.isRunning ? loop.rest() : (layer.classifying ?? labels.sheet?.fading ?? null);
  }
}
