/** Keeps the canvas in step with a map's state and camera. */

import { Emitter } from '../base/emitter.js';
import { asAmalgamapError } from '../base/errors.js';
import { nextTask } from '../base/next-task.js';
import type { Renderer } from '../render/renderer.js';
import { WorkerClient } from '../worker/client.js';
import type { MapEvents, View } from './api.js';
import type { Camera } from './camera.js';
import { areStale, type Classes, madeFor, makeClasses } from './classes.js';
import type { Sight } from './hits.js';
import { createLook } from './look.js';
import { Loop } from './loop.js';
import { fadeDurationOf } from './options.js';
import { Pilot } from './pilot.js';
import type { State } from './state.js';
import type { Surface } from './surface.js';

/** The camera has come to rest when it has not moved for this many ms. */
const QUIET = 90;
/** In motion, classes stay for at least this many ms, so that the legend can be read. */
const CLASSES_STAY = 450;

export interface DisplayHooks {
  onMove(): void;
  /** The legend or an option has changed. */
  onNewLook(): void;
  onSettled(): void;
}

interface Task {
  done: Promise<void>;
  cancel: AbortController;
}

export class Display {
  readonly events = new Emitter<MapEvents>();
  readonly loop = new Loop(() => this.step());
  readonly pilot: Pilot;
  hooks: DisplayHooks | null = null;
  private drawn: { state: State; camera: Camera; isSettled: boolean } | null = null;
  private movedAt = Number.NEGATIVE_INFINITY;
  private classifiedAt = Number.NEGATIVE_INFINITY;
  private classifying: Task | null = null;
  /** The picture of the last tree, while it fades. */
  private fading: Task | null = null;
  private toldLegend = '';

  constructor(
    public state: State,
    camera: Camera,
    private readonly surface: Surface,
    private readonly renderer: Renderer,
  ) {
    this.pilot = new Pilot(camera, () => {
      this.fading?.cancel.abort();
      this.hooks?.onMove();
      this.loop.wake();
    });
  }

  get sight(): Sight {
    return { scene: this.state.scene, settings: this.state.settings, camera: this.pilot.camera };
  }

  get view(): View {
    const { x, y, zoom, center } = this.pilot.camera.pose;
    return { center: center ? [...center] : this.state.model.projector.inverse([x, y]), zoom };
  }

  get isMoving(): boolean {
    return this.pilot.isFlying || this.hasMoved || performance.now() - this.movedAt < QUIET;
  }

  private get hasMoved(): boolean {
    return this.drawn?.state.scene === this.state.scene && this.drawn.camera !== this.pilot.camera;
  }

  show(state: State): Promise<void> {
    const last = this.state;
    const isNewTree = state.scene !== last.scene && state.model.data.shapes === last.model.data.shapes;
    if (isNewTree) this.fadeOut(fadeDurationOf(state.settings));
    this.stopClassifying();
    this.state = state;
    return this.loop.nextFrame();
  }

  /** The context came back empty. */
  redraw(): void {
    this.state.scene.forgetUploads();
    this.drawn = null;
    this.loop.wake();
  }

  /** Null if it is at rest already. */
  busy(): Promise<void> | null {
    return this.loop.isRunning ? this.loop.rest() : ((this.classifying ?? this.fading)?.done ?? null);
  }

  stop(): void {
    this.stopClassifying();
    this.fading?.cancel.abort();
    this.pilot.stop();
    this.loop.stop();
    this.events.clear();
    this.drawn = null;
  }

  private fadeOut(duration: number): void {
    if (duration === 0 || this.isMoving) return;
    this.fading?.cancel.abort();
    const cancel = new AbortController();
    const done = this.surface.fadeOut(duration, cancel.signal).then(() => {
      if (this.fading?.cancel === cancel) this.fading = null;
    });
    this.fading = { done, cancel };
  }

  private step(): boolean {
    this.pilot.advance(performance.now());
    const { isMoving } = this;
    if (isMoving) this.stopClassifying();
    else this.keepClassesFresh(false);
    const { state, drawn } = this;
    const { camera } = this.pilot;
    const isBusy = isMoving || this.classifying !== null;
    const isChanged = drawn?.state !== state || drawn.camera !== camera || state.scene.isFading;
    if (isChanged || (!isBusy && !drawn.isSettled && state.scene.refine(camera, state.settings)))
      this.draw(isBusy);
    const isUnfinished = isMoving || state.scene.isFading || (!isBusy && !this.drawn?.isSettled);
    // A listener may have changed anything.
    return isUnfinished || this.state !== state || this.pilot.camera !== camera;
  }

  /** What can wait is done between frames, while the browser puts the last one on the screen. */
  private async afterMove(before: Camera, camera: Camera): Promise<void> {
    await nextTask();
    if (this.drawn?.camera !== camera || this.drawn.state.scene !== this.state.scene) return;
    this.state.scene.lookAhead(before, camera, this.state.settings);
    this.keepClassesFresh(true);
  }

  private draw(isBusy: boolean): void {
    const { state, drawn, hasMoved, events } = this;
    const { camera } = this.pilot;
    const view = (): View => this.view;
    this.surface.fitBuffer(camera);
    const frame = state.scene.draw(this.renderer, camera, state.settings, state.look.paint, isBusy);
    this.drawn = { state, camera, isSettled: frame.settled };

    const { legend } = state.look.coloring;
    const told = drawn?.state.look === state.look ? this.toldLegend : JSON.stringify(legend);
    const isNewLegend = told !== this.toldLegend;
    this.toldLegend = told;
    if (isNewLegend || drawn?.state.options !== state.options) this.hooks?.onNewLook();
    events.emit('frame', () => ({ view: view(), ...frame }));
    if (drawn && drawn.camera !== camera) events.emit('view', view);
    if (isNewLegend) events.emit('legend', () => legend);
    if (frame.settled) this.hooks?.onSettled();
    if (!hasMoved || !drawn) return;
    this.movedAt = performance.now();
    void this.afterMove(drawn.camera, camera);
  }

  private keepClassesFresh(isMoving: boolean): void {
    const { state, sight } = this;
    const now = performance.now();
    if (this.classifying || (isMoving && now - this.classifiedAt < CLASSES_STAY)) return;
    if (!areStale(state.look.classes, state.model, sight, isMoving)) return;
    this.classifiedAt = now;
    const cancel = new AbortController();
    const worker = isMoving ? null : new WorkerClient(state.options.workerUrl, { signal: cancel.signal });
    const adopt = (classes: Classes): void => {
      if (!cancel.signal.aborted)
        this.state = { ...state, look: createLook(state.model, state.options, classes) };
    };
    // A method can fail on one view's values. The last classes then stay, and count as made for this view.
    const fail = (error: unknown): void => {
      if (cancel.signal.aborted) return;
      adopt({ ...state.look.classes, ...madeFor(state.model, sight), isRough: isMoving });
      if (!isMoving) this.events.emit('error', () => asAmalgamapError(error));
    };
    try {
      const classes = makeClasses(state.model, state.options.classification, sight, worker);
      if (!(classes instanceof Promise)) adopt(classes);
      else {
        const done = classes
          .then(adopt)
          .catch(fail)
          .finally(() => {
            worker?.close();
            if (this.classifying?.cancel === cancel) this.classifying = null;
            this.loop.wake();
          });
        this.classifying = { done, cancel };
      }
    } catch (error) {
      fail(error);
    }
  }

  private stopClassifying(): void {
    this.classifying?.cancel.abort();
    this.classifying = null;
  }
}
