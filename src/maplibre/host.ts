import type { CustomLayerInterface, CustomRenderMethodInput, Map as MapLibreMap } from 'maplibre-gl';
import { BaseMapHost } from '../base-map/host.js';
import type { LayerState } from '../layer/state.js';
import type { GlContext } from '../render/context.js';
import { Renderer } from '../render/renderer.js';
import { Stacking } from './stacking.js';

const ON_GLOBE =
  "The layer is not drawn while the base map is a globe. Use MapLibre's projection 'mercator'.";
const ON_TERRAIN = 'The layer is not drawn while the base map has terrain, since it would lie at sea level.';

interface Attachment {
  map: MapLibreMap;
  stacking: Stacking;
  /** Aborting it takes from the map all that was added. */
  ending: AbortController;
}

/** Draws a layer in MapLibre's context, whenever MapLibre draws. Its own loop only watches for when to ask. */
export class MapLibreHost extends BaseMapHost {
  private attachment: Attachment | null = null;
  /** How many frames MapLibre has drawn, and how many it must have drawn to show the latest change. */
  private frameCount = 0;
  private dueCount = 0;
  /** Whether the layer has been drawn in the frame that is under way. MapLibre passes over a hidden layer. */
  private wasCalled = false;

  constructor(
    state: LayerState,
    private readonly customLayer: () => CustomLayerInterface,
  ) {
    super(state);
    this.lifetime.signal.addEventListener('abort', () => this.leave());
  }

  get isAnimated(): boolean {
    return this.attachment?.map.isMoving() ?? false;
  }

  onAdd(map: MapLibreMap, gl: GlContext): void {
    if (this.attachment?.map !== map) {
      this.leave();
      this.attachment = this.attach(map, gl);
    }
    this.attachment.stacking.remember();
    this.repaint();
  }

  /** MapLibre also calls this as it drops a style with a lost context. The layer is still listed then, and returns. */
  onRemove(map: MapLibreMap): void {
    if (this.attachment?.map !== map) return;
    if (this.isListedIn(map)) this.look(null);
    else this.detach();
  }

  render(gl: GlContext, { defaultProjectionData }: CustomRenderMethodInput): void {
    const { layer, attachment } = this;
    if (!attachment) return;
    const { map, stacking } = attachment;
    this.wasCalled = true;
    stacking.remember();
    // The style has the size without a layout, which reading `clientWidth` could force in each frame.
    const { style } = map.getCanvas();
    const [width, height] = [style.width, style.height].map(Number.parseFloat);
    if (defaultProjectionData.projectionTransition > 0) this.refuse(ON_GLOBE);
    else if (map.getTerrain()) this.refuse(ON_TERRAIN);
    else {
      const matrix = Array.from(defaultProjectionData.mainMatrix);
      const pixelRatio = gl.drawingBufferWidth / width;
      this.look({ matrix, width, height, pixelRatio, repeats: map.getRenderWorldCopies() });
    }
    const { transform } = this;
    if (!transform) return;
    layer.update(transform, this.isAnimated);
    layer.draw(transform, null);
    if (layer.state.frames.isFading) map.triggerRepaint();
    if (layer.isUnfinished) this.loop.wake();
  }

  override async nextFrame(): Promise<void> {
    const due = this.repaint();
    while (this.frameCount < due && this.canDraw) await this.loop.nextFrame();
  }

  protected step(): boolean {
    const { layer, transform } = this;
    if (!this.canDraw) return false;
    if (this.frameCount < this.dueCount) return true;
    if (!transform) return false;
    if (!layer.update(transform, this.isAnimated)) return layer.isUnfinished || this.isAnimated;
    this.repaint();
    return true;
  }

  /** MapLibre draws nothing in a hidden tab, and has no layers while it loads a style. */
  private get canDraw(): boolean {
    return !document.hidden && this.isListedIn(this.attachment?.map);
  }

  /** A map has no style while its context is lost, and MapLibre 5 then throws if it is asked for a layer. */
  private isListedIn(map: MapLibreMap | undefined): boolean {
    return !!map?.style && !!map.getLayer(this.customLayer().id);
  }

  /** Gives the count of the frame that was asked for. */
  private repaint(): number {
    this.attachment?.map.triggerRepaint();
    this.dueCount = this.frameCount + 1;
    this.loop.wake();
    return this.dueCount;
  }

  private attach(map: MapLibreMap, gl: GlContext): Attachment {
    const { pointer, layer, legendHolder } = this;
    const renderer = new Renderer(gl, { hostSetsBlending: true });
    const ending = new AbortController();
    const stacking = new Stacking(map, this.customLayer());
    // The page's own listeners come first, since they may add the layer again themselves.
    const restore = (): void => queueMicrotask(() => ending.signal.aborted || stacking.restore());
    const subscriptions = [
      map.on('mousemove', ({ point }) => pointer.moveTo([point.x, point.y])),
      map.on('mouseout', () => pointer.moveTo(null)),
      map.on('click', ({ point }) => pointer.click([point.x, point.y])),
      map.on('movestart', () => this.repaint()),
      map.on('move', () => this.repaint()),
      map.on('render', () => this.afterFrame()),
      map.on('style.load', restore),
      map.on('remove', () => this.detach()),
    ];
    const control = { onAdd: () => legendHolder, onRemove: () => legendHolder.remove() };
    legendHolder.classList.add('maplibregl-ctrl');
    map.addControl(control, 'bottom-left');
    layer.attach(renderer);
    this.mount(map.getContainer(), map.getCanvas(), '3', ending.signal);
    ending.signal.addEventListener('abort', () => {
      for (const subscription of subscriptions) subscription.unsubscribe();
      map.removeControl(control);
      layer.attach(null);
      renderer.destroy();
    });
    return { map, stacking, ending };
  }

  private afterFrame(): void {
    this.frameCount++;
    if (!this.wasCalled) this.look(null);
    this.wasCalled = false;
  }

  private detach(): void {
    const { attachment } = this;
    this.attachment = null;
    attachment?.ending.abort();
  }

  /** Takes the layer off its map, if it is on one. */
  private leave(): void {
    const map = this.attachment?.map;
    this.detach();
    if (this.isListedIn(map)) map?.removeLayer(this.customLayer().id);
  }
}
