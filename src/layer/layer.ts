import { Emitter } from '../base/emitter.js';
import { AmalgamapError, asAmalgamapError } from '../base/errors.js';
import { nextTask } from '../base/next-task.js';
import { badOption } from '../base/options.js';
import { type ColumnValues, snapshotOfValues } from '../columns/given.js';
import type { Phase } from '../frame/frame-builder.js';
import type { Renderer } from '../render/renderer.js';
import type { Legend } from '../style/legend.js';
import type { FrameStats, LayerOptions } from './api.js';
import { type Change, ChangeQueue } from './change-queue.js';
import { type Meshing, startMeshing } from './meshing.js';
import type { Rgba } from './options.js';
import { pickerOf } from './queries.js';
import { Reclassifier } from './reclassifier.js';
import { type LayerState, nextState, type StateHooks } from './state.js';
import type { ViewPager } from './streaming.js';
import { createSymbology } from './symbology.js';
import { matricesFor, type Transform } from './transform.js';

/** The view has come to rest when it has not moved for this many ms. */
const QUIET = 90;
const DEFAULT_FADE = 200;

/** What a layer asks of whatever owns the canvas, the camera and the loop. */
export interface LayerHost<Options extends LayerOptions> extends StateHooks<Options> {
  /** The layer's state has just been replaced by one that was prepared for this transform. */
  onChange(last: LayerState<Options>, transform: Transform, patch: Partial<Options>): void;
  /** Asks for a call of `update` and `draw`, and resolves after it. */
  nextFrame(): Promise<void>;
  prefersReducedMotion(): boolean;
}

type LayerRenderer = Pick<Renderer, 'isSoftware' | 'onRestored' | 'clear' | 'draw'>;

export interface LayerEvents {
  frame: FrameStats;
  legend: Legend;
  error: AmalgamapError;
}

/** A choropleth that any host can draw. It has no DOM, loop or camera: each frame, the host gives it a transform. */
export class Layer<Options extends LayerOptions = LayerOptions> {
  readonly events = new Emitter<LayerEvents>();
  private readonly changes = new ChangeQueue<Options>((change, signal) => this.apply(change, signal));
  private readonly reclassifier = new Reclassifier({
    onClasses: (classes) => {
      const { layerData, options } = this.state;
      this.state = { ...this.state, symbology: createSymbology(layerData, options, classes) };
    },
    onError: (error) => this.events.emit('error', () => error),
    onIdle: () => void this.host.nextFrame(),
  });
  private renderer: LayerRenderer | null = null;
  private drawn: { state: LayerState; transform: Transform; phase: Phase } | null = null;
  private movedAt = Number.NEGATIVE_INFINITY;
  /** As of the last `update`: the view is moving, or classes are on their way, so there is no time to refine. */
  private isBusy = false;
  private toldLegend = '';
  private meshing: Meshing | null = null;
  /** Only for a streamed map. */
  private pager: ViewPager | null = null;

  /** The first state comes from `nextState`. */
  constructor(
    public state: LayerState<Options>,
    private readonly host: LayerHost<Options>,
  ) {
    this.start(null);
  }

  /** Settles when no change of options is left. Null if there is none. */
  get changing(): Promise<void> | null {
    return this.changes.done;
  }

  /** Settles when the view's classes are made, or pages for it have come. Null if it waits for neither. */
  get classifying(): Promise<void> | null {
    return this.pager?.done ?? this.reclassifier.done;
  }

  get fadeDuration(): number {
    return this.state.resolved.fadeDuration ?? (this.host.prefersReducedMotion() ? 0 : DEFAULT_FADE);
  }

  /** Whether the host should come back for another frame, although nothing changes on its side. */
  get isUnfinished(): boolean {
    const { drawn } = this;
    return (
      drawn?.state !== this.state ||
      this.state.frames.isFading ||
      (drawn.phase !== 'settled' && !this.classifying)
    );
  }

  /** Draws with this renderer from now on. The host makes it on its own context, and destroys it. */
  attach(renderer: LayerRenderer | null): void {
    this.renderer = renderer;
    this.drawn = null;
    if (!renderer) return;
    renderer.onRestored = () => {
      this.drawn = null;
      void this.host.nextFrame();
    };
  }

  /** Resolves once the change shows. If it rejects, the layer stays as it was. */
  set(patch: Partial<Options>, rebuild = false): Promise<void> {
    return this.change(() => {
      if (typeof patch !== 'object' || !patch) throw badOption('options', 'an object', patch);
      return { patch: { ...patch }, rebuild };
    });
  }

  setColumn(name: string, values: ColumnValues): Promise<void> {
    return this.change(() => ({
      patch: {},
      rebuild: false,
      columns: [{ name, values: snapshotOfValues(values) }],
    }));
  }

  /** Does `work` after the changes that have been made so far. Later ones wait for it. */
  holding<Result>(work: () => Promise<Result>): Promise<Result> {
    return this.changes.holding(work);
  }

  isMoving(transform: Transform): boolean {
    return this.hasMoved(transform) || performance.now() - this.movedAt < QUIET;
  }

  /**
   * Brings the classes and meshes up to date with the view. Returns whether `draw` would give another picture than
   * the last. `isAnimated` says that the host will go on moving the view.
   */
  update(transform: Transform, isAnimated: boolean): boolean {
    const isMoving = isAnimated || this.isMoving(transform);
    const isFetching = this.pager?.update(transform, isMoving) ?? false;
    if (isMoving || isFetching) this.reclassifier.cancelExact();
    else this.reclassifier.refresh(this.state, pickerOf(this.state, transform), false);
    this.isBusy = isMoving || isFetching || this.reclassifier.done !== null;
    const { state, drawn } = this;
    if (drawn?.state !== state || drawn.transform !== transform || state.frames.isFading) return true;
    if (this.isBusy || drawn.phase === 'settled') return false;
    return state.frames.mesher.resting(transform, pickerOf(state, transform).level) !== null;
  }

  /** With a `background`, the whole picture is the layer's, and is cleared to it. With null it draws over what is there. */
  draw(transform: Transform, background: Rgba | null): void {
    const { state, drawn, renderer, events } = this;
    if (!renderer) return;
    const hasMoved = this.hasMoved(transform);
    const { minScreenFraction, ink } = state.resolved;
    const frame = state.frames.build(
      {
        view: transform,
        minScreenFraction,
        paint: state.symbology.paint,
        fadeDuration: this.fadeDuration,
        borders: !ink ? 'none' : renderer.isSoftware ? 'sparing' : 'all',
        isMoving: this.isBusy,
      },
      performance.now(),
    );
    const settled = frame.phase === 'settled';
    const smooth = settled || !renderer.isSoftware;
    const regions = state.regions
      ? {
          ends: (state.layerData.excerpt ?? state.regions.regions).bordersIn(frame.mesh.detail),
          pens: state.regions.pens,
        }
      : undefined;
    if (background) renderer.clear(background);
    for (const matrix of matricesFor(frame.mesh.detail, transform))
      renderer.draw(frame, { matrix, background, ink, smooth, regions, pixelRatio: transform.pixelRatio });
    this.drawn = { state, transform, phase: frame.phase };

    events.emit('frame', () => ({
      settled,
      standIn: frame.isStandIn || Boolean(this.pager?.isStandIn),
      areas: frame.areaCount,
      triangles: frame.fills.reduce((sum, [first, end]) => sum + end - first, 0) / 3,
      segments: frame.borders.reduce((sum, { length }) => sum + length, 0) / 2,
    }));
    if (drawn?.state.symbology !== state.symbology) this.tellLegend(state.symbology.coloring.legend);
    if (!hasMoved) return;
    this.movedAt = performance.now();
    if (this.reclassifier.isDue(state, pickerOf(state, transform), true)) void this.reclassifySoon(transform);
  }

  destroy(): void {
    this.changes.close();
    this.reclassifier.cancel();
    this.meshing?.stop();
    this.pager?.close();
    this.events.clear();
    this.attach(null);
  }

  private async change(make: () => Change<Options>): Promise<void> {
    try {
      await this.changes.add(make());
    } catch (thrown) {
      const error = asAmalgamapError(thrown);
      if (error.code !== 'aborted') this.events.emit('error', () => error);
      throw error;
    }
  }

  private async apply(change: Change<Options>, signal: AbortSignal): Promise<{ shown: Promise<void> }> {
    const { state, transform } = await nextState(this.state, change, this.host, signal);
    const last = this.state;
    this.reclassifier.cancel();
    this.state = state;
    this.start(last);
    this.host.onChange(last, transform, change.patch);
    return { shown: this.host.nextFrame() };
  }

  /** Starts the work that goes on beside a new state, and ends that of the last. */
  private start(last: LayerState | null): void {
    const { state } = this;
    if (state.frames !== last?.frames) {
      this.meshing?.stop();
      this.meshing = state.streaming ? null : startMeshing(state);
    }
    if (state.streaming === last?.streaming) return;
    this.pager?.close();
    this.pager =
      state.streaming?.follow({
        state: () => this.state,
        onExcerpt: (layerData, frames) => {
          const { options, symbology } = this.state;
          const isSame = layerData === this.state.layerData;
          const next = isSame ? symbology : createSymbology(layerData, options, symbology.classes);
          this.state = { ...this.state, layerData, frames, symbology: next };
        },
        onError: (error) => this.events.emit('error', () => error),
        onIdle: () => void this.host.nextFrame(),
      }) ?? null;
  }

  private hasMoved(transform: Transform): boolean {
    return (
      this.drawn?.state.frames.lineage === this.state.frames.lineage && this.drawn.transform !== transform
    );
  }

  /** What can wait is done between frames, while the browser puts the last one on the screen. */
  private async reclassifySoon(transform: Transform): Promise<void> {
    await nextTask();
    const { state, drawn } = this;
    if (drawn?.transform !== transform || drawn.state.frames !== state.frames) return;
    this.reclassifier.refresh(state, pickerOf(state, transform), true, this.meshing?.classify);
  }

  private tellLegend(legend: Legend): void {
    const told = JSON.stringify(legend);
    if (told === this.toldLegend) return;
    this.toldLegend = told;
    this.events.emit('legend', () => legend);
  }
}

export function destroyedError(): AmalgamapError {
  return new AmalgamapError('destroyed', 'The map has been destroyed. Create a new one.');
}
