import type { Point } from '../base/box.js';
import { boxAround } from '../base/box.js';
import { AmalgamapError, asAmalgamapError } from '../base/errors.js';
import { badOption } from '../base/options.js';
import type { Dataset } from '../dataset/dataset.js';
import { type AreaCollection, collectAreas } from '../dataset/geojson.js';
import { type Area, areaOf, type Hierarchy } from '../dataset/hierarchy.js';
import { contentsOf } from '../formats/amap/contents.js';
import type { Renderer } from '../render/renderer.js';
import type { Legend } from '../style/legend.js';
import { WorkerClient } from '../worker/client.js';
import type { AmalgaMap, FlyOptions, MapArea, MapEvents, MapOptions, Sample, View } from './api.js';
import { Camera, type Pose } from './camera.js';
import { Changes, type Request } from './changes.js';
import { Controls } from './controls.js';
import { Display } from './display.js';
import { nodeAt, nodesOnScreen, ringsOnScreen } from './hits.js';
import { labelOf } from './labels.js';
import { nextState, poseOfView, type State } from './state.js';
import type { Surface } from './surface.js';

/** `viewOf` leaves room round the features, so that they are seen among their neighbours. */
const FRAMED_SHARE = 0.6;

export interface MapParts {
  surface: Surface;
  renderer: Renderer;
  /** Aborting it removes every listener and element. */
  lifetime: AbortController;
}

const EVENTS = ['hover', 'click', 'view', 'legend', 'frame', 'error'];

export class LiveMap implements AmalgaMap {
  readonly #canvas: HTMLCanvasElement;
  readonly #changes = new Changes((request, signal) => this.#apply(request, signal));
  /** Null once it is destroyed, so that a page which keeps the map does not keep its data. */
  #parts: (MapParts & { display: Display }) | null;
  #last: { view: View; legend: Legend } | null = null;
  /** Whether the camera was moved after `set` was last given a view. */
  #isViewOverruled = false;

  constructor(parts: MapParts, state: State, camera: Camera) {
    const { surface, renderer, lifetime } = parts;
    const display = new Display(state, camera, surface, renderer);
    this.#canvas = surface.canvas;
    this.#parts = { ...parts, display };
    lifetime.signal.addEventListener('abort', () => this.#release(), { once: true });
    display.hooks = new Controls(surface, display, this, lifetime.signal);
    renderer.onRestored = () => display.redraw();
    surface.onResize = () => {
      const { mapBox, pose } = display.pilot.camera;
      display.pilot.replace(new Camera(mapBox, surface.size, pose));
    };
    surface.onResize();
    display.loop.run();
  }

  get canvas(): HTMLCanvasElement {
    return this.#canvas;
  }

  get dataset(): Dataset {
    return this.hierarchy.dataset;
  }

  get hierarchy(): Hierarchy {
    return this.#display.state.model.hierarchy;
  }

  get view(): View {
    return this.#last?.view ?? this.#display.view;
  }

  get legend(): Legend {
    return this.#last?.legend ?? this.#display.state.look.coloring.legend;
  }

  set(patch: Partial<MapOptions>): Promise<void> {
    return this.#change({ patch, rebuild: false });
  }

  rebuild(): Promise<void> {
    return this.#change({ patch: {}, rebuild: true });
  }

  jumpTo(view: Partial<View>): void {
    if (this.#parts) this.#display.pilot.jumpTo(this.#headFor(view));
  }

  async flyTo(view: Partial<View>, { duration }: FlyOptions = {}): Promise<void> {
    if (!this.#parts) return;
    if (duration !== undefined && !(Number.isFinite(duration) && duration >= 0)) {
      throw badOption('duration', 'a number of milliseconds', duration);
    }
    const { pilot, loop } = this.#display;
    const flight = pilot.flyTo(this.#headFor(view), duration);
    await (pilot.isFlying ? flight : loop.nextFrame());
  }

  fit(): void {
    this.#isViewOverruled = true;
    this.#parts?.display.pilot.jumpTo();
  }

  viewOf(features: ArrayLike<number>): View {
    const { data, projector } = this.#display.state.model;
    const chosen = new Set(Array.from(features));
    const box = boxAround(data.shapes.partBox, (part) => chosen.has(data.topology.partFeature[part]));
    if (box[0] > box[2]) throw badOption('features', 'indexes of features', [...chosen].slice(0, 5));
    const { x, y, zoom } = this.#display.pilot.camera.framing(box, FRAMED_SHARE);
    return { center: projector.inverse([x, y]), zoom };
  }

  async idle(): Promise<void> {
    // A change of size that the observer has not yet reported counts as well.
    this.#parts?.surface.measure();
    for (let busy = this.#busy(); busy; busy = this.#busy()) await busy;
  }

  areas(): MapArea[] {
    return this.#parts ? nodesOnScreen(this.#display.sight).nodes.map((node) => this.#area(node)) : [];
  }

  pick(x: number, y: number): MapArea | null {
    const node = this.#parts ? nodeAt(this.#display.sight, [x, y]) : -1;
    return node < 0 ? null : this.#area(node);
  }

  outline(area: Pick<Area, 'id'>): Point[][] {
    return ringsOnScreen(this.#display.sight, area.id);
  }

  labelOf(feature: number): string {
    return labelOf(this.#display.state.model.label, feature);
  }

  sample(): Sample {
    const { state, pilot } = this.#display;
    const { values, areas } = state.look.classes.population;
    return {
      values: Array.from(values, state.model.variable.decode),
      areas: Array.from(areas, (area) => area * pilot.camera.scale ** 2),
    };
  }

  project([x, y]: Point): Point {
    return this.#display.pilot.camera.toPixel(this.#display.state.model.projector.forward([x, y]));
  }

  unproject(pixel: Point): Point {
    return this.#display.state.model.projector.inverse(this.#display.pilot.camera.toMap(pixel));
  }

  on<Name extends keyof MapEvents>(name: Name, listener: (event: MapEvents[Name]) => void): () => void {
    if (!EVENTS.includes(name)) throw badOption('event', `one of ${EVENTS.join(', ')}`, name);
    return this.#parts?.display.events.on(name, listener) ?? ((): void => {});
  }

  toGeoJSON(): AreaCollection<MapArea> {
    const { data, outlines } = this.#display.state.model;
    return collectAreas(this.areas(), data.topology, outlines);
  }

  async toBlob(type = 'image/png'): Promise<Blob> {
    await this.idle();
    const isLost = this.#live.renderer.isLost;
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
    await this.#changes.done;
    const { signal } = this.#live.lifetime;
    const worker = new WorkerClient(this.#display.state.options.workerUrl, { signal });
    return worker.run('save', contentsOf(this.hierarchy)).finally(() => worker.close());
  }

  destroy(): void {
    this.#parts?.lifetime.abort();
  }

  get #live(): MapParts & { display: Display } {
    if (!this.#parts) throw destroyedError();
    return this.#parts;
  }

  get #display(): Display {
    return this.#live.display;
  }

  #release(): void {
    this.#last = { view: this.view, legend: this.legend };
    this.#changes.close();
    this.#display.stop();
    this.#parts = null;
  }

  #headFor(view: Partial<View>): Pose {
    const { pilot, state } = this.#display;
    const pose = poseOfView(view, pilot.camera, state.model);
    this.#isViewOverruled = true;
    return pose;
  }

  #busy(): Promise<void> | null | undefined {
    return this.#changes.done ?? this.#parts?.display.busy();
  }

  async #change(request: Request): Promise<void> {
    try {
      if (!this.#parts) throw destroyedError();
      if (typeof request.patch !== 'object' || !request.patch)
        throw badOption('options', 'an object', request.patch);
      if ('view' in request.patch) this.#isViewOverruled = false;
      await this.#changes.add({ ...request, patch: { ...request.patch } });
    } catch (thrown) {
      const error = asAmalgamapError(thrown);
      if (error.code !== 'aborted') this.#parts?.display.events.emit('error', () => error);
      throw error;
    }
  }

  async #apply(request: Request, signal: AbortSignal): Promise<{ shown: Promise<void> }> {
    const display = this.#display;
    const { surface } = this.#live;
    const surroundings = {
      last: display.state,
      camera: () => display.pilot.camera,
      size: () => surface.size,
    };
    const { state, camera } = await nextState(request, signal, surroundings);
    const shown = display.show(state);
    // A move that was asked for later wins, unless it was on another map.
    if (camera && !(this.#isViewOverruled && camera.mapBox === display.pilot.camera.mapBox)) {
      display.pilot.stop();
      display.pilot.replace(new Camera(camera.mapBox, surface.size, camera.pose));
    }
    return { shown };
  }

  #area(node: number): MapArea {
    const { state, pilot } = this.#display;
    const { model, look } = state;
    return Object.assign(areaOf(model, node), {
      pixels: model.tree.area[node] * pilot.camera.scale ** 2,
      class: look.classOf(node),
      color: `#${look.colorOf(node).toString(16).padStart(6, '0')}`,
      opacity: look.opacityOf(node),
    });
  }
}

function destroyedError(): AmalgamapError {
  return new AmalgamapError('destroyed', 'The map has been destroyed. Create a new one.');
}
