import type { Point } from '../base/box.js';
import type { MapArea } from '../layer/api.js';
import { areaAt, outlineOf } from '../layer/queries.js';
import type { LayerState } from '../layer/state.js';
import type { Transform } from '../layer/transform.js';
import { Halo } from '../overlay/halo.js';
import { Tooltip } from '../overlay/tooltip.js';
import type { Host } from './host.js';

/** Hovering and clicking, with the tooltip and the halo. The keyboard points at the middle of the picture. */
export class Pointer {
  private at: Point | null = null;
  private hovered: MapArea | null = null;
  /** Whether the tooltip and the halo show `hovered`, as it is now. */
  private isShown = false;
  private seen: { state: LayerState; restsAt: Transform | null } | null = null;
  private readonly tooltip: Tooltip;
  private readonly halo: Halo;

  constructor(
    overlay: HTMLElement,
    private readonly host: Pick<Host, 'events' | 'transform' | 'isAnimated'> & {
      layer: Pick<Host['layer'], 'state' | 'isMoving'>;
    },
  ) {
    this.tooltip = new Tooltip(overlay);
    this.halo = new Halo(overlay);
  }

  /** In CSS pixels from the picture's corner. Null is away from the map. */
  moveTo(at: Point | null): void {
    this.at = at;
    this.refresh();
  }

  click([x, y]: Point): void {
    const { events, layer, transform } = this.host;
    this.moveTo([x, y]);
    if (transform) events.emit('click', () => ({ area: areaAt(layer.state, transform, [x, y]), x, y }));
  }

  onKey({ key }: KeyboardEvent): void {
    if (key === 'Escape') this.moveTo(null);
    if (key === 'Enter') this.click(this.middle());
  }

  pointAtMiddle(): void {
    this.moveTo(this.middle());
  }

  /** The picture has moved or changed under the pointer. */
  hide(): void {
    if (!this.isShown) return;
    this.isShown = false;
    this.tooltip.fill(null, this.host.layer.state);
    this.halo.show([]);
  }

  /** What lies under the pointer may differ after a frame of new data or colours, and after the last of a move. */
  onFrame(isSettled: boolean): void {
    const { seen } = this;
    const [state, restsAt] = [this.host.layer.state, isSettled ? this.host.transform : null];
    this.seen = { state, restsAt };
    if (state === seen?.state && (!restsAt || restsAt === seen.restsAt)) return;
    this.hide();
    this.refresh();
  }

  private refresh(): void {
    const { at, hovered } = this;
    const { layer, events, transform, isAnimated } = this.host;
    if (at && transform && (isAnimated || layer.isMoving(transform))) return;
    const area = at && transform && areaAt(layer.state, transform, at);
    const isSame = area?.id === hovered?.id && area?.value === hovered?.value;
    this.hovered = area;
    if (!area) this.hide();
    else {
      if (!isSame || !this.isShown) {
        this.isShown = true;
        this.halo.show(
          layer.state.options.tooltip === false ? [] : outlineOf(layer.state, transform, area.id),
        );
        this.tooltip.fill(area, layer.state);
      }
      this.tooltip.place(at, transform);
    }
    const [x, y] = at ?? [-1, -1];
    if (!isSame) events.emit('hover', () => ({ area, x, y }));
  }

  private middle(): Point {
    const { width = 0, height = 0 } = this.host.transform ?? {};
    return [width / 2, height / 2];
  }
}
