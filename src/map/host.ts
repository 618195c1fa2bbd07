import type { Emitter } from '../base/emitter.js';
import { isSame } from '../base/plain.js';
import { EVENT_NAMES, Host } from '../host/host.js';
import { HostLabels } from '../host/labels.js';
import type { FrameStats } from '../layer/api.js';
import type { LayerData } from '../layer/data.js';
import type { LayerState } from '../layer/state.js';
import type { Transform } from '../layer/transform.js';
import type { MapEvents, MapOptions, View } from './api.js';
import { Camera } from './camera.js';
import { CameraController } from './camera-controller.js';
import type { MapCanvas } from './canvas.js';
import { Controls } from './controls.js';
import { backgroundOf, cameraFor, checkMapOptions, MAP_OPTION_NAMES } from './options.js';
import { prepareMap } from './prepare.js';
import type { Surface } from './surface.js';

/** Gives a layer a canvas, a camera and a loop of its own. */
export class MapHost extends Host<MapOptions> {
  declare readonly events: Emitter<MapEvents>;
  override readonly eventNames = [...EVENT_NAMES, 'view'];
  readonly controller: CameraController;
  readonly checkOptions = checkMapOptions;
  readonly prepare = prepareMap;
  readonly labels: HostLabels;
  readonly ownOptions = MAP_OPTION_NAMES;
  /** Whether the camera was moved after `set` was last given a view. */
  isViewOverruled = false;
  readonly controls: Controls;
  private drawnCamera: Camera | null = null;

  constructor(
    readonly mapCanvas: MapCanvas,
    readonly surface: Surface,
    state: LayerState<MapOptions>,
    camera: Camera,
    lifetime: AbortController,
  ) {
    super(state, lifetime);
    const { layer } = this;
    const controller = new CameraController(camera, () => {
      mapCanvas.endFade();
      this.controls.onMove();
      this.loop.wake();
    });
    this.controller = controller;
    this.controls = new Controls(mapCanvas, this, controller);
    this.readColorsIn(mapCanvas.overlay);
    const { overlay } = mapCanvas;
    this.labels = new HostLabels(overlay, this, () =>
      overlay.querySelectorAll('[part~=legend],[part=zoom],[part=scale],[part=insets] text'),
    );
    layer.attach(surface);
    layer.events.on('frame', (stats) => this.onFrame(stats));
    lifetime.signal.addEventListener('abort', () => controller.stop());
    mapCanvas.onResize = () => this.show(controller.camera);
    mapCanvas.onPrint = () => {
      if (lifetime.signal.aborted) return;
      surface.onRestored();
      this.loop.run();
    };
    mapCanvas.onResize();
    this.loop.run();
  }

  get view(): View {
    const { x, y, zoom, center } = this.controller.camera.pose;
    return { center: center ? [...center] : this.layer.state.layerData.projector.inverse([x, y]), zoom };
  }

  get transform(): Camera {
    return this.controller.camera;
  }

  get isAnimated(): boolean {
    return this.controller.isFlying;
  }

  override settling(): Promise<void> | null {
    return super.settling() ?? this.mapCanvas.fading;
  }

  transformFor(layerData: LayerData, patch: Partial<MapOptions>): Camera {
    return cameraFor(layerData, patch, this.mapCanvas.size, this.controller.camera);
  }

  onChange(last: LayerState<MapOptions>, transform: Transform, patch: Partial<MapOptions>): void {
    const { layer, controller } = this;
    const camera = transform as Camera;
    const isSameMap = camera.mapBox === controller.camera.mapBox;
    const isStill =
      !controller.isFlying && this.drawnCamera === controller.camera && !layer.isMoving(controller.camera);
    // Two trees have no areas in common, so the whole picture fades from one to the other.
    if (isSameMap && isStill && last.frames !== layer.state.frames)
      this.mapCanvas.fadeOut(this.surface.picture, layer.fadeDuration);
    if (!isSame(camera.limits, controller.camera.limits))
      controller.replace(controller.camera.within(camera.limits));
    // A move that was asked for later wins, unless it was on another map.
    if (isSameMap && (this.isViewOverruled || !('view' in patch))) return;
    controller.stop();
    this.show(camera);
  }

  private show({ mapBox, pose, limits }: Camera): void {
    this.controller.replace(new Camera(mapBox, this.mapCanvas.size, pose, limits));
  }

  protected step(): boolean {
    const { layer, controller } = this;
    controller.advance(performance.now());
    this.controls.beforeFrame();
    const { camera } = controller;
    if (layer.update(camera, controller.isFlying)) {
      this.mapCanvas.fitBuffer(camera);
      layer.draw(camera, backgroundOf(layer.state.options));
    }
    // A listener may have moved the camera.
    return layer.isUnfinished || controller.isFlying || controller.camera !== camera;
  }

  private onFrame(stats: FrameStats): void {
    const { events, drawnCamera, controls } = this;
    const { camera } = this.controller;
    this.drawnCamera = camera;
    controls.describe();
    this.labels.onFrame(stats.settled);
    events.emit('frame', () => ({ view: this.view, ...stats }));
    if (drawnCamera && drawnCamera !== camera) events.emit('view', () => this.view);
    controls.onFrame(stats.settled);
  }
}
