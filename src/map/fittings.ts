/** The options `controls` and `padding: 'auto'`, and the frames of insets. */
import { type Box, boxIsWithin } from '../base/box.js';
import { isSame } from '../base/plain.js';
import type { LayerData } from '../layer/data.js';
import type { LayerState } from '../layer/state.js';
import { boxWithin } from '../overlay/dom.js';
import { InsetFrames } from '../overlay/inset-frames.js';
import { LONGEST_BAR, LONGEST_SHARE, ScaleBar } from '../overlay/scale-bar.js';
import { ZoomButtons } from '../overlay/zoom-buttons.js';
import { framesOf } from '../projection/projection.js';
import type { MapOptions } from './api.js';
import { paddingClearOf } from './auto-padding.js';
import type { CameraController } from './camera-controller.js';
import { barLength, type GroundScale, groundScaleOf } from './ground-scale.js';
import { type Margins, NO_LIMITS } from './limits.js';

const groundScales = new WeakMap<LayerData['projector'], GroundScale | null>();

export class Fittings {
  /** Null unless the map has insets. */
  insetFrames: InsetFrames | null = null;
  private readonly buttons: ZoomButtons;
  private readonly scaleBar = new ScaleBar();
  /** The padding keeps land from under this box, which holds the legend as it has been since `basis` changed. */
  private cleared: { basis: unknown[]; given: MapOptions; box: Box | null } | null = null;

  static async prepare({ controls }: MapOptions, layerData: LayerData): Promise<void> {
    if (wishesOf(controls).scale && !groundScales.has(layerData.projector))
      groundScales.set(layerData.projector, await groundScaleOf(layerData));
  }

  constructor(
    private readonly overlay: HTMLElement,
    private readonly controller: CameraController,
    onZoom: (factor: number) => void,
  ) {
    this.buttons = new ZoomButtons(onZoom);
  }

  /** Before each frame, once the legend is up to date. */
  update(state: LayerState<MapOptions>): void {
    const { options, layerData } = state;
    const { projection } = layerData.data;
    // Insets lie low down, where the legend is.
    const padding = options.padding ?? (framesOf(projection).length > 0 ? 'auto' : null);
    if (padding === 'auto') this.clearLegend(state);
    else {
      if (this.cleared && padding === null) this.pad(NO_LIMITS.padding);
      this.cleared = null;
    }

    const { camera } = this.controller;
    const { words } = state.symbology.coloring;
    if (projection?.kind === 'insets') {
      this.insetFrames ??= new InsetFrames(this.overlay);
      this.insetFrames.update(projection, camera, words);
    } else {
      this.insetFrames?.remove();
      this.insetFrames = null;
    }
    const { zoom, scale } = wishesOf(options.controls);
    const metres = scale && groundScales.get(layerData.projector)?.([camera.pose.x, camera.pose.y]);
    this.toggle(this.buttons.box, zoom);
    this.toggle(this.scaleBar.box, Boolean(metres));
    const [least, most] = camera.readerZooms;
    if (zoom)
      this.buttons.show(
        [words.say('zoomIn'), words.say('zoomOut')],
        [camera.pose.zoom >= most, camera.pose.zoom <= least],
      );
    if (!metres) return;
    const room = Math.min(LONGEST_BAR, LONGEST_SHARE * camera.width);
    this.scaleBar.show(
      barLength(metres / camera.scale, room, scale === 'imperial' ? scale : 'metric'),
      words.locale,
    );
  }

  private toggle(box: HTMLElement, isShown: boolean): void {
    if (!isShown) box.remove();
    else if (!box.parentNode) this.overlay.append(box);
  }

  /**
   * The legend changes with the zoom, and the padding with the legend. So the padding stays while the reader is zoomed
   * in, and otherwise only grows, until an option or the size changes.
   */
  private clearLegend({ given, layerData }: LayerState<MapOptions>): void {
    const { overlay, controller } = this;
    const { camera } = controller;
    const basis = [camera.width, camera.height, camera.mapBox];
    const last = this.cleared && isSame(basis, this.cleared.basis) ? this.cleared : null;
    if (last && camera.pose.zoom !== camera.at().pose.zoom) return;
    const legend = overlay.querySelector('[part~=legend]');
    const now = legend && boxWithin(legend, overlay.getBoundingClientRect(), camera.width);
    // A hidden map has no sizes.
    if (now && !(now[2] > now[0])) return;
    const before = last?.given === given ? last.box : null;
    if (now && before && boxIsWithin(now, 0, before)) return;
    const box =
      now && (now.map((side, i) => (i < 2 ? Math.min : Math.max)(side, before?.[i] ?? side)) as Box);
    this.cleared = { basis, given, box };
    const frames = framesOf(layerData.data.projection);
    this.pad(box ? paddingClearOf(box, layerData.tree, camera, frames) : NO_LIMITS.padding);
  }

  private pad(padding: Margins): void {
    const { camera } = this.controller;
    if (!isSame(padding, camera.limits.padding))
      this.controller.replace(camera.within({ ...camera.limits, padding }));
  }
}

function wishesOf(controls: MapOptions['controls']): { zoom: boolean; scale: boolean | string } {
  if (typeof controls !== 'object' || !controls) return { zoom: Boolean(controls), scale: Boolean(controls) };
  return { zoom: controls.zoom ?? true, scale: controls.scale ?? true };
}
