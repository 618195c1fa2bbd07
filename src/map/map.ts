import { boxAround, type Point } from '../base/box.js';
import { onDemand } from '../base/on-demand.js';
import { badOption } from '../base/options.js';
import { LiveChoropleth } from '../host/choropleth.js';
import { notStreamed } from '../io/streamed.js';
import { destroyedError } from '../layer/layer.js';
import type { LayerState } from '../layer/state.js';
import type { AmalgaMap, FlyOptions, MapEvents, MapInset, MapOptions, PictureOptions, View } from './api.js';
import type { Camera, Pose } from './camera.js';
import type { MapHost } from './host.js';
import { poseOfView } from './options.js';

/** `viewOf` leaves room round the features, so that they are seen among their neighbours. */
const FRAMED_SHARE = 0.6;

/** What `createMap` returns: the methods that every host has, and those of its own camera and canvas. */
export class LiveMap extends LiveChoropleth<MapOptions, MapEvents> implements AmalgaMap {
  readonly #canvas: HTMLCanvasElement;
  /** Null once it is destroyed, so that a page which keeps the map does not keep its data. */
  #host: MapHost | null;
  #lastView: View | null = null;

  constructor(host: MapHost) {
    super(host);
    this.#canvas = host.mapCanvas.canvas;
    this.#host = host;
    host.lifetime.signal.addEventListener('abort', () => {
      this.#lastView = this.view;
      this.#host = null;
    });
  }

  get canvas(): HTMLCanvasElement {
    return this.#canvas;
  }

  get view(): View {
    return this.#lastView ?? this.#live.view;
  }

  override async set(patch: Partial<MapOptions>): Promise<void> {
    if ('view' in Object(patch)) this.#live.isViewOverruled = false;
    await super.set(patch);
  }

  jumpTo(view: Partial<View>): void {
    this.#host?.controller.jumpTo(this.#headFor(view));
  }

  async flyTo(view: Partial<View>, { duration }: FlyOptions = {}): Promise<void> {
    const host = this.#host;
    if (!host) return;
    if (duration !== undefined && !(Number.isFinite(duration) && duration >= 0)) {
      throw badOption('duration', 'a number of milliseconds', duration);
    }
    const flight = host.controller.flyTo(this.#headFor(view), duration);
    await (host.controller.isFlying ? flight : host.nextFrame());
  }

  fit(): void {
    if (!this.#host) return;
    this.#host.isViewOverruled = true;
    this.#host.controller.jumpTo();
  }

  viewOf(features: ArrayLike<number>): View {
    const { data, projector, excerpt } = this.#state.layerData;
    if (excerpt) throw notStreamed('The view of some features');
    const chosen = new Set(Array.from(features));
    const box = boxAround(data.shapes.partBox, (part) => chosen.has(data.topology.partFeature[part]));
    if (box[0] > box[2]) throw badOption('features', 'indexes of features', [...chosen].slice(0, 5));
    const { x, y, zoom } = this.#camera.framing(box, FRAMED_SHARE);
    return { center: projector.inverse([x, y]), zoom };
  }

  override async idle(): Promise<void> {
    // A change of size that the observer has not yet reported counts as well.
    this.#host?.mapCanvas.measure();
    await super.idle();
  }

  insets(): MapInset[] {
    return structuredClone(this.#host?.controls.fittings?.insetFrames?.shown ?? []);
  }

  project([x, y]: Point): Point {
    return this.#camera.toPixel(this.#state.layerData.projector.forward([x, y]));
  }

  unproject(pixel: Point): Point {
    return this.#state.layerData.projector.inverse(this.#camera.toMap(pixel));
  }

  async toBlob(type = 'image/png', options: PictureOptions = {}): Promise<Blob> {
    const { pictureFile } = await onDemand(import('./picture-file.js'), 'takes pictures');
    return pictureFile(this.#live, type, options);
  }

  get #live(): MapHost {
    if (!this.#host) throw destroyedError();
    return this.#host;
  }

  get #state(): LayerState {
    return this.#live.layer.state;
  }

  get #camera(): Camera {
    return this.#live.controller.camera;
  }

  #headFor(view: Partial<View>): Pose {
    const pose = poseOfView(view, this.#camera, this.#state.layerData);
    this.#live.isViewOverruled = true;
    return pose;
  }
}
