import type * as Leaflet from 'leaflet';
import type { WorldView } from '../base-map/world-view.js';
import type { SurfaceCanvas } from '../map/canvas.js';
import type { Size } from '../mesh/viewport.js';
import { element } from '../overlay/dom.js';

/** A canvas the size of the map. Between frames, CSS keeps its last picture over the ground that it shows. */
export class PaneCanvas implements SurfaceCanvas {
  readonly canvas = element('canvas', 'canvas', 'position:absolute;width:100%;height:100%');
  readonly root = element('div', 'pane', 'position:absolute;left:0;top:0;pointer-events:none', this.canvas);
  /** What stands in for a lost canvas must move with it. */
  readonly overlay = this.root;
  /** The picture's top left corner, in the world's pixels at its zoom. */
  private shown: { corner: Leaflet.Point; zoom: number } | null = null;

  constructor(private readonly map: Leaflet.Map) {
    // By this class it takes the same transition as the tiles.
    this.root.classList.add('leaflet-zoom-animated');
    this.root.setAttribute('aria-hidden', 'true');
  }

  get size(): Size {
    const { x: width, y: height } = this.map.getSize();
    return { width, height, pixelRatio: devicePixelRatio };
  }

  bufferRatio(pixelRatio: number): number {
    return pixelRatio;
  }

  /** Null while the map has no size. */
  view(): WorldView | null {
    const { map } = this;
    const { width, height, pixelRatio } = this.size;
    if (!(width > 0 && height > 0)) return null;
    const { x, y } = this.corner();
    const world = map.getPixelWorldBounds().getSize().x;
    const matrix = [
      ...[(2 * world) / width, 0, 0, 0],
      ...[0, (-2 * world) / height, 0, 0],
      ...[0, 0, 1, 0],
      ...[(-2 * x) / width - 1, (2 * y) / height + 1, 0, 1],
    ];
    return { matrix, width, height, pixelRatio, repeats: true };
  }

  /** Puts the canvas over the whole map, for a picture that is about to be drawn. */
  fitBuffer({ width, height, pixelRatio }: Size): void {
    const { canvas } = this;
    const [columns, rows] = [width, height].map((side) => Math.max(1, Math.round(side * pixelRatio)));
    if (canvas.width !== columns || canvas.height !== rows)
      Object.assign(canvas, { width: columns, height: rows });
    Object.assign(this.root.style, { width: `${width}px`, height: `${height}px` });
    this.shown = { corner: this.corner(), zoom: this.map.getZoom() };
    this.align();
  }

  align(): void {
    this.place(this.map.getPixelOrigin(), this.map.getZoom());
  }

  /** A transition starts from the style that was last computed, which may be a frame old. */
  commit(): void {
    void getComputedStyle(this.root).transform;
  }

  /** Where an animated zoom will end. The origin is rounded, as Leaflet will round it. */
  headFor(center: Leaflet.LatLng, zoom: number): void {
    const { map } = this;
    const corner = map.project(center, zoom).subtract(map.getSize().divideBy(2));
    this.place(corner.add(map.layerPointToContainerPoint([0, 0])).round(), zoom);
  }

  private corner(): Leaflet.Point {
    return this.map.containerPointToLayerPoint([0, 0]).add(this.map.getPixelOrigin());
  }

  private place(origin: Leaflet.Point, zoom: number): void {
    const { shown } = this;
    if (!shown) return;
    const scale = this.map.getZoomScale(zoom, shown.zoom);
    const { x, y } = shown.corner.multiplyBy(scale).subtract(origin);
    this.root.style.transform = `translate3d(${x}px,${y}px,0) scale(${scale})`;
  }
}
