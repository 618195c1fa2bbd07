import type * as Leaflet from 'leaflet';
import { asAmalgamapError } from '../base/errors.js';
import { badOption } from '../base/options.js';
import { BaseMapHost } from '../base-map/host.js';
import { watchPixelRatio } from '../host/pixel-ratio.js';
import type { Rgba } from '../layer/options.js';
import type { LayerState } from '../layer/state.js';
import { Surface } from '../map/surface.js';
import { PaneCanvas } from './pane-canvas.js';

const CLEAR: Rgba = [0, 0, 0, 0];
const WEB_MERCATOR = ['EPSG:3857', 'EPSG:900913'];
const IN_OTHER_CRS =
  "The layer is not drawn, because the base map is not in Web Mercator. Use Leaflet's CRS.EPSG3857.";
/** Over Leaflet's panes, and under its controls. */
const OVERLAY_Z_INDEX = '750';

/** Draws a layer on a canvas of its own, in one of Leaflet's panes. */
export class LeafletHost extends BaseMapHost {
  /** Null until it can be drawn on. */
  private paneCanvas: PaneCanvas | null = null;
  private opening: Promise<void> | null = null;
  /** Aborting it takes from the map all that was added. */
  private ending: AbortController | null = null;
  private isMoving = false;
  /** Leaflet animates a zoom by CSS, which scales the last picture. A new one would be out of step with it. */
  private isZooming = false;
  private isAwaited = false;

  constructor(
    state: LayerState,
    private readonly leaflet: typeof Leaflet,
  ) {
    super(state);
  }

  get isAnimated(): boolean {
    return this.isMoving || this.isZooming;
  }

  onAdd(map: Leaflet.Map, paneName: string): void {
    this.onRemove();
    const pane = map.getPane(paneName);
    if (!pane) throw badOption('pane', 'a pane of the map', paneName);
    if (!WEB_MERCATOR.includes(map.options.crs?.code ?? '')) {
      this.refuse(IN_OTHER_CRS);
      return;
    }
    const { layer, legendHolder } = this;
    const paneCanvas = new PaneCanvas(map);
    const control = Object.assign(new this.leaflet.Control({ position: 'bottomleft' }), {
      onAdd: () => legendHolder,
    });
    const listeners = this.listenersFor(paneCanvas);
    this.ending = new AbortController();
    const { signal } = this.ending;
    pane.append(paneCanvas.root);
    map.addControl(control).on(listeners);
    this.mount(map.getContainer(), map.getContainer(), OVERLAY_Z_INDEX, signal);
    watchPixelRatio(() => this.follow(), signal);
    signal.addEventListener('abort', () => {
      map.removeControl(control).off(listeners);
      paneCanvas.root.remove();
      layer.attach(null);
    });
    this.opening = this.open(paneCanvas, signal);
  }

  private async open(paneCanvas: PaneCanvas, signal: AbortSignal): Promise<void> {
    try {
      const surface = await Surface.open(paneCanvas, signal);
      if (signal.aborted) return;
      this.layer.attach(surface);
      this.paneCanvas = paneCanvas;
      this.follow();
    } catch (error) {
      if (signal.aborted) return;
      const failure = asAmalgamapError(error);
      console.warn(`amalgamap: ${failure.message}`);
      this.events.emit('error', () => failure);
    } finally {
      if (!signal.aborted) this.opening = null;
    }
  }

  onRemove(): void {
    this.ending?.abort();
    this.ending = this.paneCanvas = this.opening = null;
    this.isMoving = false;
    this.isZooming = false;
  }

  /** Leaflet tells of an animated zoom only in the frame after it was asked for, so any wait lasts at least that long. */
  override busy(): Promise<void> | null {
    const busy = this.opening ?? super.busy() ?? (this.isAwaited ? null : this.loop.nextFrame());
    this.isAwaited = busy !== null;
    return busy;
  }

  protected step(): boolean {
    const { layer, paneCanvas, transform } = this;
    if (!paneCanvas || !transform) return false;
    if (this.isZooming) return true;
    if (layer.update(transform, this.isMoving)) {
      paneCanvas.fitBuffer(transform);
      layer.draw(transform, CLEAR);
    }
    // A listener may have moved the map.
    return layer.isUnfinished || this.isAnimated || this.transform !== transform;
  }

  private listenersFor(paneCanvas: PaneCanvas): Leaflet.LeafletEventHandlerFnMap {
    const { pointer, legendHolder } = this;
    const follow = (): void => this.follow();
    // Leaflet tells the map of the pointer over its controls too.
    const placeOf = ({
      containerPoint,
      originalEvent,
    }: Leaflet.LeafletMouseEvent): [number, number] | null =>
      legendHolder.closest('.leaflet-control-container')?.contains(originalEvent.target as Node)
        ? null
        : [containerPoint.x, containerPoint.y];
    return {
      mousemove: (event) => pointer.moveTo(placeOf(event)),
      mouseout: () => pointer.moveTo(null),
      click(event) {
        const place = placeOf(event);
        if (place) pointer.click(place);
      },
      movestart: () => {
        this.isMoving = true;
      },
      moveend: () => {
        this.isMoving = false;
        this.follow();
      },
      zoomstart: () => paneCanvas.commit(),
      zoomanim: ({ center, zoom }) => {
        this.isZooming = true;
        pointer.hide();
        this.labels.sheet?.clear();
        paneCanvas.headFor(center, zoom);
        this.loop.wake();
      },
      zoomend: () => {
        this.isZooming = false;
        this.follow();
      },
      ...{ move: follow, zoom: follow, viewreset: follow, resize: follow },
    };
  }

  private follow(): void {
    const { paneCanvas } = this;
    if (!paneCanvas) return;
    if (!this.isZooming) paneCanvas.align();
    this.look(paneCanvas.view());
    this.loop.wake();
  }
}
