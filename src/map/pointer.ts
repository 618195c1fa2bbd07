/** Hovering and clicking. The keyboard points at the middle of the canvas. */

import type { Point } from '../base/box.js';
import type { AmalgaMap, MapArea } from './api.js';
import type { Display } from './display.js';
import { Halo } from './overlay/halo.js';
import { Tooltip } from './overlay/tooltip.js';
import type { Surface } from './surface.js';

export class Pointer {
  private at: Point | null = null;
  private hovered: MapArea | null = null;
  /** Whether the tooltip and the halo show `hovered`, as it is now. */
  private isShown = false;
  private readonly tooltip: Tooltip;
  private readonly halo: Halo;

  constructor(
    private readonly surface: Surface,
    private readonly display: Display,
    private readonly map: AmalgaMap,
    signal: AbortSignal,
  ) {
    const { canvas, overlay } = surface;
    this.tooltip = new Tooltip(overlay);
    this.halo = new Halo(overlay);
    const on = <Name extends keyof HTMLElementEventMap>(
      name: Name,
      listener: (event: HTMLElementEventMap[Name]) => void,
    ): void => canvas.addEventListener(name, listener, { signal });
    on('pointerenter', () => surface.alignOverlay());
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
    this.tooltip.fill(null, this.display.state);
    this.halo.show([]);
  }

  refresh(): void {
    const { map, display, at, hovered } = this;
    if (at && display.isMoving) return;
    const area = at && map.pick(...at);
    const isSame = area?.id === hovered?.id && area?.value === hovered?.value;
    this.hovered = area;
    if (!area) this.hide();
    else {
      if (!isSame || !this.isShown) {
        this.isShown = true;
        this.halo.show(display.state.options.tooltip === false ? [] : map.outline(area));
        this.tooltip.fill(area, display.state);
      }
      this.tooltip.place(at, this.surface.size);
    }
    const [x, y] = at ?? [-1, -1];
    if (!isSame) display.events.emit('hover', () => ({ area, x, y }));
  }

  private moveTo(at: Point | null): void {
    this.at = at;
    this.refresh();
  }

  private click([x, y]: Point): void {
    this.moveTo([x, y]);
    this.display.events.emit('click', () => ({ area: this.map.pick(x, y), x, y }));
  }

  private middle(): Point {
    return [this.surface.size.width / 2, this.surface.size.height / 2];
  }

  private placeOf({ offsetX, offsetY }: MouseEvent): Point {
    const [left, top] = this.surface.inset;
    return [offsetX - left, offsetY - top];
  }
}
