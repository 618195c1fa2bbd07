import { AmalgamapError, asAmalgamapError, throwIfAborted } from '../base/errors.js';
import { Memo } from '../base/memo.js';
import { badOption } from '../base/options.js';
import { isSame } from '../base/plain.js';
import { type ColumnValues, snapshotOfValues } from '../columns/given.js';
import { COLOR_CHANGE, colorResolver } from '../host/colors.js';
import { Host } from '../host/host.js';
import { HostLabels, prepareLabels } from '../host/labels.js';
import { showLegend } from '../host/legend.js';
import { Pointer } from '../host/pointer.js';
import type { FrameStats, LayerOptions } from '../layer/api.js';
import type { LayerData } from '../layer/data.js';
import { type LayerState, nextState } from '../layer/state.js';
import type { Transform } from '../layer/transform.js';
import { element } from '../overlay/dom.js';
import { LegendBox } from '../overlay/legend-box.js';
import { inMercator, needsReprojecting, placementOf } from './mercator.js';
import { transformOver, transformToFit, type WorldView } from './world-view.js';

/** Reads and merges a map, before it is on any base map. */
export async function firstState(options: LayerOptions, ownOptions: readonly string[]): Promise<LayerState> {
  if (typeof options !== 'object' || !options) throw badOption('options', 'an object with a source', options);
  const signal = options.signal ?? new AbortController().signal;
  const hooks = {
    checkOptions,
    prepare: prepareLabels,
    ownOptions,
    // Until the layer is on a map, variables are those of the page's root.
    resolveColors: colorResolver(element('div', null, '')),
    transformFor: (layerData: LayerData): Transform => transformToFit(placementOf(layerData).box),
  };
  try {
    throwIfAborted(signal);
    const patch = await inMercator(withProjection(options), options.workerUrl, signal);
    return (await nextState(null, { patch, rebuild: false }, hooks, signal)).state;
  } catch (error) {
    throw asAmalgamapError(error);
  }
}

/** Hosts a layer on another library's map, which has the camera. It outlives being removed and added again. */
export abstract class BaseMapHost extends Host {
  readonly checkOptions = checkOptions;
  readonly prepare = prepareLabels;
  readonly labels: HostLabels;
  /** It goes among the base map's controls, so that it covers none of them, nor another layer's legend. */
  protected readonly legendHolder = element('div', 'legend-holder', '');
  protected readonly pointer: Pointer;
  private readonly overlay = element(
    'div',
    'overlay',
    'position:absolute;inset:0;overflow:hidden;pointer-events:none;isolation:isolate',
  );
  private readonly legendBox = new LegendBox(this.legendHolder, 'position:relative;max-width:280px');
  private readonly transforms = new Memo<Transform>();
  private view: WorldView | null = null;
  private described: LayerState | null = null;
  private refusal: string | null = null;
  /** Settles when every source that was set is in Mercator. */
  private reprojecting: Promise<void> | null = null;

  constructor(state: LayerState) {
    super(state, new AbortController());
    this.pointer = new Pointer(this.overlay, this);
    this.readColorsIn(this.overlay);
    // The legend is one of the base map's controls, and labels keep clear of them all.
    const panels = (): Iterable<Element> =>
      this.overlay.parentElement?.querySelectorAll('.amalgamap-legend,.leaflet-control,.maplibregl-ctrl') ??
      [];
    this.labels = new HostLabels(this.overlay, this, panels);
    this.layer.events.on('frame', (stats) => this.onFrame(stats));
  }

  get transform(): Transform | null {
    return this.view && this.transformFor(this.layer.state.layerData);
  }

  /** It is the same object while the view and the geometry are, or the layer would never come to rest. */
  transformFor(layerData: LayerData): Transform {
    const { view } = this;
    return this.transforms.get([view, layerData.data.shapes.box], () => {
      const placement = placementOf(layerData);
      return view ? transformOver(view, placement) : transformToFit(placement.box);
    });
  }

  onChange(): void {}

  /** Changes that follow a source which must be reprojected wait for it, and so keep their order. */
  override set(given: Partial<LayerOptions>, rebuild = false): Promise<void> {
    const patch = typeof given === 'object' && given ? withProjection(given) : given;
    if (!this.reprojecting && !needsReprojecting(patch?.source)) return super.set(patch, rebuild);
    const workerUrl = patch?.workerUrl ?? this.layer.state.options.workerUrl;
    const ready = Promise.resolve(this.reprojecting).then(() =>
      inMercator(patch, workerUrl, this.lifetime.signal),
    );
    const shown = ready.then(
      (converted) => super.set(converted, rebuild),
      (thrown) => {
        const error = asAmalgamapError(thrown);
        this.events.emit('error', () => error);
        throw error;
      },
    );
    const end = (): void => {
      if (this.reprojecting === turn) this.reprojecting = null;
    };
    const turn = ready.then(end, end);
    this.reprojecting = turn;
    return shown;
  }

  override setColumn(name: string, values: ColumnValues): Promise<void> {
    if (!this.reprojecting) return super.setColumn(name, values);
    const copy = snapshotOfValues(values);
    return this.reprojecting.then(() => super.setColumn(name, copy));
  }

  override busy(): Promise<void> | null {
    return this.reprojecting ?? super.busy();
  }

  /** Lays the tooltip over the base map, until `signal` aborts. `focus` is the element that takes its keys. */
  protected mount(parent: HTMLElement, focus: HTMLElement, zIndex: string, signal: AbortSignal): void {
    this.overlay.style.zIndex = zIndex;
    parent.append(this.overlay);
    const { written, given } = this.layer.state;
    if (!isSame(written, given)) this.overlay.dispatchEvent(new Event(COLOR_CHANGE));
    focus.addEventListener('keydown', (event) => event.target === focus && this.pointer.onKey(event), {
      signal,
    });
    signal.addEventListener('abort', () => {
      this.look(null);
      this.refusal = null;
      this.overlay.remove();
    });
  }

  /** Takes the base map's view, or null while the layer is not shown. */
  protected look(view: WorldView | null): void {
    if (isSame(view, this.view)) return;
    this.view = view;
    this.pointer.hide();
    if (view) this.refusal = null;
    else {
      this.pointer.moveTo(null);
      this.legendBox.hide();
      this.labels.sheet?.clear();
      this.described = null;
    }
  }

  /** Draws nothing where it would be drawn in the wrong place, and says so once. */
  protected refuse(reason: string): void {
    this.look(null);
    if (this.refusal === reason) return;
    this.refusal = reason;
    const error = new AmalgamapError('unsupported-base-map', reason);
    console.warn(`amalgamap: ${reason}`);
    this.events.emit('error', () => error);
  }

  private onFrame(stats: FrameStats): void {
    const { state } = this.layer;
    if (this.described !== state) showLegend(this.legendBox, state, this.legendHolder, this.overlay);
    this.described = state;
    this.labels.onFrame(stats.settled);
    this.events.emit('frame', () => stats);
    this.pointer.onFrame(stats.settled);
  }
}

function withProjection<Patch extends Partial<LayerOptions>>(patch: Patch): Patch {
  return { ...patch, projection: patch.projection ?? 'mercator' };
}

function checkOptions({ projection, insets }: LayerOptions): void {
  if (insets)
    throw badOption('insets', 'left out on a base map, where all land lies at its true place', insets);
  if (projection !== 'mercator')
    throw badOption('projection', "'mercator' on a base map, or left out", projection);
}
