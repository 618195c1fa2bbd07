/** Hovering and clicking. The keyboard points at the middle of the canvas. */

import type { Point } from '../base/box.js';
import type { Emitter } from '../base/emitter.js';
import type { MapArea } from '../layer/api.js';
import type { Layer } from '../layer/layer.js';
import { areaAt, pickerOf } from '../layer/queries.js';
import { Halo } from '../overlay/halo.js';
import { Tooltip } from '../overlay/tooltip.js';
import type { MapEvents } from './api.js';
import type { CameraController } from './camera-controller.js';
import type { MapCanvas } from './canvas.js';

export class Pointer {
  private at: Point | null = null;
  private hovered: MapArea | null = null;
  /** Whether the tooltip and the halo show `hovered`, as it is now. */
  private isShown = false;
  private readonly tooltip: Tooltip;
  private readonly halo: Halo;

  constructor(
    private readonly mapCanvas: MapCanvas,
    private readonly layer: Pick<Layer, 'state' | 'isMoving'>,
    private readonly controller: CameraController,
    private readonly events: Emitter<MapEvents>,
    signal: AbortSignal,
  ) {
    const { canvas, overlay } = mapCanvas;
    this.tooltip = new Tooltip(overlay);
    this.halo = new Halo(overlay);
    const on = <Name extends keyof HTMLElementEventMap>(
      name: Name,
      listener: (event: HTMLElementEventMap[Name]) => void,
    ): void => canvas.addEventListener(name, listener, { signal });
    on('pointerenter', () => mapCanvas.alignOverlay());
    on('pointermove', (event) => this.moveTo(event.pointerType === 'touch' ? null : this.placeOf(event)));
    // A finger leaves as it lifts, and the click that follows shows the tooltip.
    on('pointerleave', () => this.moveTo(null));
    on('blur', () => this.moveTo(null));
    on('click', (event) => this.click(this.placeOf(event)));
    on('keydown', (event) => {
      if (event.key === 'Escape') this.moveTo(null);
      if (event.key === 'Enter') this.click(this.middle());
    });
  }

  pointAtMiddle(): void {
    this.moveTo(this.middle());
  }

  /** The picture has moved or changed under the pointer. */
  hide(): void {
    if (!this.isShown) return;
    this.isShown = false;
    this.tooltip.fill(null, this.layer.state);
    this.halo.show([]);
  }

  refresh(): void {
    const { layer, at, hovered } = this;
    const { camera, isFlying } = this.controller;
    if (at && (isFlying || layer.isMoving(camera))) return;
    const area = at && areaAt(layer.state, camera, at);
    const isSame = area?.id === hovered?.id && area?.value === hovered?.value;
    this.hovered = area;
    if (!area) this.hide();
    else {
      if (!isSame || !this.isShown) {
        this.isShown = true;
        this.halo.show(
          layer.state.options.tooltip === false ? [] : pickerOf(layer.state, camera).ringsOf(area.id),
        );
        this.tooltip.fill(area, layer.state);
      }
      this.tooltip.place(at, this.mapCanvas.size);
    }
    const [x, y] = at ?? [-1, -1];
    if (!isSame) this.events.emit('hover', () => ({ area, x, y }));
  }

  private moveTo(at: Point | null): void {
    this.at = at;
    this.refresh();
  }

  private click([x, y]: Point): void {
    this.moveTo([x, y]);
    this.events.emit('click', () => ({
      area: areaAt(this.layer.state, this.controller.camera, [x, y]),
      x,
      y,
    }));
  }

  private middle(): Point {
    return [this.mapCanvas.size.width / 2, this.mapCanvas.size.height / 2];
  }

  private placeOf({ offsetX, offsetY }: MouseEvent): Point {
    const [left, top] = this.mapCanvas.inset;
    return [offsetX - left, offsetY - top];
  }
}
