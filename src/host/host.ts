import { Emitter } from '../base/emitter.js';
import type { LayerOptions } from '../layer/api.js';
import type { LayerData } from '../layer/data.js';
import { Layer, type LayerHost } from '../layer/layer.js';
import type { LayerState } from '../layer/state.js';
import type { Transform } from '../layer/transform.js';
import { prefersReducedMotion } from '../overlay/motion.js';
import type { ChoroplethEvents } from './api.js';
import { Loop } from './loop.js';

export const EVENT_NAMES: readonly string[] = ['hover', 'click', 'legend', 'frame', 'error'];

/** What every host of a layer has: the layer, its events, and a loop that runs until it is at rest. */
export abstract class Host<Options extends LayerOptions = LayerOptions> implements LayerHost<Options> {
  readonly events: Pick<Emitter<ChoroplethEvents>, 'on' | 'emit' | 'clear'> = new Emitter<ChoroplethEvents>();
  readonly eventNames = EVENT_NAMES;
  readonly layer: Layer<Options>;
  readonly prefersReducedMotion = prefersReducedMotion;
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

  /** Null if it is at rest already. */
  busy(): Promise<void> | null {
    const { layer, loop } = this;
    return layer.changing ?? (loop.isRunning ? loop.rest() : layer.classifying);
  }

  nextFrame(): Promise<void> {
    return this.loop.nextFrame();
  }
}
