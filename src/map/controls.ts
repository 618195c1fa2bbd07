/** What a reader touches and reads beside the picture: gestures, the pointer, the legend and the text alternative. */

import type { Emitter } from '../base/emitter.js';
import type { Layer } from '../layer/layer.js';
import type { LayerState } from '../layer/state.js';
import { WheelHint } from '../overlay/hint.js';
import { LegendBox } from '../overlay/legend-box.js';
import type { MapEvents, MapOptions } from './api.js';
import type { CameraController } from './camera-controller.js';
import type { MapCanvas } from './canvas.js';
import { Gestures } from './gestures.js';
import { Pointer } from './pointer.js';

const KEYS = 'Arrow keys move the map, plus and minus zoom it, and Enter chooses the area in the middle.';

export class Controls {
  private readonly gestures: Gestures;
  private readonly pointer: Pointer;
  private readonly legendBox: LegendBox;
  /** The label that was last set here. Any other is the page's own, and stays. */
  private label: string | null = null;
  private described: LayerState | null = null;

  constructor(
    private readonly mapCanvas: MapCanvas,
    private readonly layer: Layer<MapOptions>,
    controller: CameraController,
    events: Emitter<MapEvents>,
    signal: AbortSignal,
  ) {
    const hint = new WheelHint(mapCanvas.overlay);
    this.legendBox = new LegendBox(mapCanvas.overlay);
    this.pointer = new Pointer(mapCanvas, layer, controller, events, signal);
    const hooks = {
      options: () => layer.state.options,
      onKeyMove: () => this.pointer.pointAtMiddle(),
      onWheelRefused: () => hint.show(),
    };
    this.gestures = new Gestures(mapCanvas, controller, hooks, signal);
    const { canvas } = mapCanvas;
    const [role, tabindex] = [canvas.getAttribute('role'), canvas.getAttribute('tabindex')];
    const { touchAction } = canvas.style;
    signal.addEventListener('abort', () => {
      const label = canvas.getAttribute('aria-label');
      const own = { role, tabindex, 'aria-label': label === this.label ? null : label };
      for (const [name, text] of Object.entries(own)) {
        if (text === null) canvas.removeAttribute(name);
        else canvas.setAttribute(name, text);
      }
      canvas.style.touchAction = touchAction;
    });
  }

  onMove(): void {
    this.gestures.follow();
    this.pointer.hide();
  }

  onSettled(): void {
    this.pointer.hide();
    this.pointer.refresh();
  }

  /** Brings the legend and the text alternative up to date. */
  describe(): void {
    if (this.described === this.layer.state) return;
    this.described = this.layer.state;
    const { canvas } = this.mapCanvas;
    const { options, layerData, symbology } = this.layer.state;
    const { legend } = symbology.coloring;
    const isInteractive = options.interactive !== false;
    this.legendBox.show(options.legend !== false && layerData.variable.options ? legend : null);
    canvas.tabIndex = isInteractive ? 0 : -1;
    canvas.style.touchAction = !isInteractive ? '' : options.wheel === 'modifier' ? 'pan-x pan-y' : 'none';
    canvas.setAttribute('role', isInteractive ? 'application' : 'img');
    if (canvas.getAttribute('aria-label') !== this.label) return;
    const subject = legend.title ? `${legend.title} in ` : '';
    const classes = legend.title && legend.kind === 'classed' ? ` Classes: ${legend.labels.join('; ')}.` : '';
    const count = layerData.data.featureCount.toLocaleString();
    this.label = `Map of ${subject}${count} areas.${classes}${isInteractive ? ` ${KEYS}` : ''}`;
    canvas.setAttribute('aria-label', this.label);
  }
}
