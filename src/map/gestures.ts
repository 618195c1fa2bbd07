/** Wheel, drag, pinch and double click, by d3-zoom, and the keyboard. */
import { select } from 'd3-selection';
import { interrupt } from 'd3-transition';
import { type D3ZoomEvent, type ZoomTransform, zoom, zoomIdentity } from 'd3-zoom';
import type { Point } from '../base/box.js';
import { clamp } from '../base/clamp.js';
import { prefersReducedMotion } from '../overlay/motion.js';
import type { MapOptions } from './api.js';
import type { Camera, Pose } from './camera.js';
import type { CameraController } from './camera-controller.js';
import type { MapCanvas } from './canvas.js';

const KEY_STEP_PIXELS = 100;
const KEY_DURATION = 180;
/** Steps right, up and in. */
const KEY_MOVES = new Map([
  ['ArrowLeft', [-1, 0, 0]],
  ['ArrowRight', [1, 0, 0]],
  ['ArrowUp', [0, 1, 0]],
  ['ArrowDown', [0, -1, 0]],
  ['+', [0, 0, 1]],
  ['=', [0, 0, 1]],
  ['-', [0, 0, -1]],
  ['_', [0, 0, -1]],
]);

export interface GestureHooks {
  options(): Pick<MapOptions, 'interactive' | 'wheel'>;
  onKeyMove(): void;
  /** The wheel turned without the key that `wheel: 'modifier'` asks for. */
  onWheelRefused(): void;
}

/** d3 counts the screen's pixels from the canvas's border, which padding and a CSS transform set apart from ours. */
interface Lens {
  inset: Point;
  magnification: number;
}

export class Gestures {
  private readonly behavior = zoom<HTMLCanvasElement, unknown>();
  private isFollowing = false;
  private isLeading = false;
  private lens: Lens = { inset: [0, 0], magnification: 1 };

  constructor(
    private readonly mapCanvas: MapCanvas,
    private readonly controller: CameraController,
    private readonly hooks: GestureHooks,
    signal: AbortSignal,
  ) {
    const { canvas } = mapCanvas;
    this.behavior
      .clickDistance(4)
      .duration(prefersReducedMotion() ? 0 : 250)
      .extent(() => [
        [0, 0],
        [controller.camera.width, controller.camera.height],
      ])
      .filter((event) => this.accepts(event))
      // d3 takes Ctrl for a pinch on a trackpad and zooms ten times as fast, which is too much for a real wheel.
      .wheelDelta((event: WheelEvent) => {
        const speed = (event.deltaMode === 1 ? 0.1 : event.deltaMode ? 1 : 0.003) * (event.ctrlKey ? 5 : 1);
        return Math.max(-0.5, Math.min(0.5, -event.deltaY * speed));
      })
      .constrain((transform) => this.transformOf(overMap(controller.camera, this.poseOf(transform))))
      .on('zoom', ({ transform }: D3ZoomEvent<HTMLCanvasElement, unknown>) => {
        if (this.isFollowing) return;
        this.isLeading = true;
        controller.jumpTo(this.poseOf(transform));
        this.isLeading = false;
      });
    select(canvas).call(this.behavior);
    this.follow();
    canvas.addEventListener('keydown', (event) => this.onKey(event), { signal });
    signal.addEventListener('abort', () => {
      interrupt(canvas);
      select(canvas).on('.zoom', null);
    });
  }

  /** Tells d3 where the camera is, after something else has moved it. */
  follow(): void {
    if (this.isLeading) return;
    this.isFollowing = true;
    this.behavior.scaleExtent(this.controller.camera.readerZooms);
    this.behavior.transform(select(this.mapCanvas.canvas), this.transformOf(this.controller.camera.pose));
    this.isFollowing = false;
  }

  /** As a zoom button does. Clicks in quick succession add up. */
  zoomBy(factor: number): void {
    const { camera, destination } = this.controller;
    const zoom = clamp(destination.zoom * factor, ...camera.readerZooms);
    void this.controller.flyTo(
      overMap(camera, { ...destination, zoom }),
      prefersReducedMotion() ? 0 : KEY_DURATION,
    );
  }

  private accepts(event: MouseEvent & TouchEvent): boolean {
    const { interactive, wheel } = this.hooks.options();
    if (interactive === false) return false;
    this.measureLens();
    if (event.type !== 'wheel') {
      // A map that leaves the wheel to the page leaves it one finger too.
      if (event.type === 'touchstart' && wheel === 'modifier') return event.touches.length > 1;
      return !event.button && !event.ctrlKey;
    }
    if (wheel !== 'modifier' || event.ctrlKey || event.metaKey) return true;
    this.hooks.onWheelRefused();
    return false;
  }

  private measureLens(): void {
    const { canvas, inset } = this.mapCanvas;
    // The layout's width is rounded, so a difference under a pixel is none.
    const { width } = canvas.getBoundingClientRect();
    const magnification = Math.abs(width - canvas.offsetWidth) < 1 ? 1 : width / canvas.offsetWidth;
    const lens = { inset, magnification };
    if (JSON.stringify(lens) === JSON.stringify(this.lens)) return;
    this.lens = lens;
    this.follow();
  }

  /** The middle of the picture, and the length of a unit of the map at zoom 1, in d3's pixels. */
  private frame(): { middle: Point; unit: number } {
    const { middle, fitScale } = this.controller.camera;
    const { inset, magnification } = this.lens;
    return {
      middle: [(inset[0] + middle[0]) * magnification, (inset[1] + middle[1]) * magnification],
      unit: fitScale * magnification,
    };
  }

  /** d3's world is the map at zoom 1, measured from the top left corner of its box. */
  private transformOf({ x, y, zoom }: Pose): ZoomTransform {
    const { middle, unit } = this.frame();
    const [left, , , top] = this.controller.camera.mapBox;
    return zoomIdentity
      .translate(...middle)
      .scale(zoom)
      .translate((left - x) * unit, (y - top) * unit);
  }

  private poseOf(transform: ZoomTransform): Pose {
    const { middle, unit } = this.frame();
    const [left, , , top] = this.controller.camera.mapBox;
    const [x, y] = transform.invert(middle);
    return { x: left + x / unit, y: top - y / unit, zoom: transform.k };
  }

  private onKey(event: KeyboardEvent): void {
    if (this.hooks.options().interactive === false || event.ctrlKey || event.metaKey || event.altKey) return;
    const { camera, destination } = this.controller;
    const move = KEY_MOVES.get(event.key);
    if (!move && event.key !== '0' && event.key !== 'Home') return;
    let target = camera.at().pose;
    if (move) {
      const step = ((event.shiftKey ? 0.2 : 1) * KEY_STEP_PIXELS) / (camera.fitScale * destination.zoom);
      const zoom = clamp(destination.zoom * 2 ** move[2], ...camera.readerZooms);
      target = overMap(camera, {
        x: destination.x + move[0] * step,
        y: destination.y + move[1] * step,
        zoom,
      });
    }
    event.preventDefault();
    // A held key would restart the flight before it gathered speed.
    void this.controller.flyTo(target, prefersReducedMotion() || event.repeat ? 0 : KEY_DURATION);
    this.hooks.onKeyMove();
  }
}

/** Keeps part of the map's box on the canvas, so that the map cannot be lost. */
function overMap({ mapBox, fitScale, room }: Camera, { x, y, zoom }: Pose): Pose {
  const within = (value: number, axis: number): number => {
    const reach = (0.45 * room[axis]) / (fitScale * zoom);
    return Math.max(mapBox[axis] - reach, Math.min(mapBox[axis + 2] + reach, value));
  };
  return { x: within(x, 0), y: within(y, 1), zoom };
}
