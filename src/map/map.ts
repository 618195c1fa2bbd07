import { boxAround, type Point } from '../base/box.js';
import { AmalgamapError } from '../base/errors.js';
import { badOption } from '../base/options.js';
import type { Dataset } from '../dataset/dataset.js';
import { type AreaCollection, collectAreas } from '../dataset/geojson.js';
import type { Area, Hierarchy } from '../dataset/hierarchy.js';
import { contentsOf } from '../formats/amap/contents.js';
import type { AreaDescription, MapArea, Sample } from '../layer/api.js';
import { describeArea } from '../layer/description.js';
import { destroyedError } from '../layer/layer.js';
import { labelOf } from '../layer/names.js';
import { areaAt, areasOnScreen, classifiedSample, pickerOf } from '../layer/queries.js';
import type { LayerState } from '../layer/state.js';
import type { Legend } from '../style/legend.js';
import { WorkerClient } from '../worker/client.js';
import type { AmalgaMap, FlyOptions, MapEvents, MapOptions, View } from './api.js';
import type { Camera, Pose } from './camera.js';
import type { MapHost } from './host.js';
import { poseOfView } from './options.js';

/** `viewOf` leaves room round the features, so that they are seen among their neighbours. */
const FRAMED_SHARE = 0.6;
const EVENTS = ['hover', 'click', 'view', 'legend', 'frame', 'error'];

/** What `createMap` returns: the public face of a host and its layer. */
export class LiveMap implements AmalgaMap {
  readonly #canvas: HTMLCanvasElement;
  /** Null once it is destroyed, so that a page which keeps the map does not keep its data. */
  #host: MapHost | null;
  #last: { view: View; legend: Legend } | null = null;

  constructor(host: MapHost) {
    this.#canvas = host.mapCanvas.canvas;
    this.#host = host;
    host.lifetime.signal.addEventListener('abort', () => {
      this.#last = { view: this.view, legend: this.legend };
      this.#host = null;
    });
  }

  get canvas(): HTMLCanvasElement {
    return this.#canvas;
  }

  get dataset(): Dataset {
    return this.hierarchy.dataset;
  }

  get hierarchy(): Hierarchy {
    return this.#state.layerData.hierarchy;
  }

  get view(): View {
    return this.#last?.view ?? this.#live.view;
  }

  get legend(): Legend {
    return this.#last?.legend ?? this.#state.symbology.coloring.legend;
  }

  async set(patch: Partial<MapOptions>): Promise<void> {
    if ('view' in Object(patch)) this.#live.isViewOverruled = false;
    await this.#live.layer.set(patch);
  }

  async rebuild(): Promise<void> {
    await this.#live.layer.set({}, true);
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
    const { data, projector } = this.#state.layerData;
    const chosen = new Set(Array.from(features));
    const box = boxAround(data.shapes.partBox, (part) => chosen.has(data.topology.partFeature[part]));
    if (box[0] > box[2]) throw badOption('features', 'indexes of features', [...chosen].slice(0, 5));
    const { x, y, zoom } = this.#camera.framing(box, FRAMED_SHARE);
    return { center: projector.inverse([x, y]), zoom };
  }

  async idle(): Promise<void> {
    // A change of size that the observer has not yet reported counts as well.
    this.#host?.mapCanvas.measure();
    for (let busy = this.#host?.busy(); busy; busy = this.#host?.busy()) await busy;
  }

  areas(): MapArea[] {
    return this.#host ? areasOnScreen(this.#state, this.#camera) : [];
  }

  pick(x: number, y: number): MapArea | null {
    return this.#host && areaAt(this.#state, this.#camera, [x, y]);
  }

  outline(area: Pick<Area, 'id'>): Point[][] {
    return pickerOf(this.#state, this.#camera).ringsOf(area.id);
  }

  labelOf(feature: number): string {
    return labelOf(this.#state.layerData.label, feature);
  }

  describe(area: Pick<Area, 'id'>): AreaDescription {
    const state = this.#state;
    if (state.layerData.values.value[area?.id] === undefined)
      throw badOption('area', 'an area of this map', area);
    return describeArea(state, area.id);
  }

  sample(): Sample {
    return classifiedSample(this.#state, this.#camera);
  }

  project([x, y]: Point): Point {
    return this.#camera.toPixel(this.#state.layerData.projector.forward([x, y]));
  }

  unproject(pixel: Point): Point {
    return this.#state.layerData.projector.inverse(this.#camera.toMap(pixel));
  }

  on<Name extends keyof MapEvents>(name: Name, listener: (event: MapEvents[Name]) => void): () => void {
    if (!EVENTS.includes(name)) throw badOption('event', `one of ${EVENTS.join(', ')}`, name);
    return this.#host?.events.on(name, listener) ?? ((): void => {});
  }

  toGeoJSON(): AreaCollection<MapArea> {
    const { data, outlines } = this.#state.layerData;
    return collectAreas(this.areas(), data.topology, outlines);
  }

  async toBlob(type = 'image/png'): Promise<Blob> {
    await this.idle();
    const { isLost } = this.#live.renderer;
    const blob = isLost
      ? null
      : await new Promise<Blob | null>((resolve) => this.canvas.toBlob(resolve, type));
    if (blob) return blob;
    throw new AmalgamapError(
      'no-webgl',
      'The browser has taken the picture away. Try again when the map is back.',
    );
  }

  async save(): Promise<Uint8Array<ArrayBuffer>> {
    await this.#host?.layer.changing;
    const worker = new WorkerClient(this.#state.options.workerUrl, { signal: this.#live.lifetime.signal });
    return worker.run('save', contentsOf(this.hierarchy)).finally(() => worker.close());
  }

  destroy(): void {
    this.#host?.lifetime.abort();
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
