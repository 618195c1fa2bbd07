/** What a reader touches and reads beside the picture: gestures, the pointer, the legend and the text alternative. */

import type { Point } from '../base/box.js';
import type { Host } from '../host/host.js';
import { showLegend } from '../host/legend.js';
import { Pointer } from '../host/pointer.js';
import type { Layer } from '../layer/layer.js';
import type { LayerState } from '../layer/state.js';
import { setLanguage } from '../overlay/dom.js';
import { WheelHint } from '../overlay/hint.js';
import { LegendBox } from '../overlay/legend-box.js';
import type { MapOptions } from './api.js';
import type { CameraController } from './camera-controller.js';
import type { MapCanvas } from './canvas.js';
import type { Fittings } from './fittings.js';
import { Gestures } from './gestures.js';
import { hasFittings, LoadedFittings } from './prepare.js';

export class Controls {
  private readonly layer: Layer<MapOptions>;
  private readonly gestures: Gestures;
  private readonly pointer: Pointer;
  private readonly legendBox: LegendBox;
  /** The label that was last set here. Any other is the page's own, and stays. */
  private label: string | null = null;
  fittings: Fittings | null = null;
  private described: LayerState | null = null;

  constructor(
    private readonly mapCanvas: MapCanvas,
    host: Host<MapOptions>,
    private readonly controller: CameraController,
  ) {
    const { layer } = host;
    const { signal } = host.lifetime;
    this.layer = layer;
    const hint = new WheelHint(mapCanvas.overlay);
    this.legendBox = new LegendBox(mapCanvas.overlay);
    this.pointer = new Pointer(mapCanvas.overlay, host);
    listenFor(this.pointer, mapCanvas, signal);
    const hooks = {
      options: () => layer.state.options,
      onKeyMove: () => this.pointer.pointAtMiddle(),
      onWheelRefused: () => hint.show(layer.state.symbology.coloring.words),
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

  /** It may change the camera's padding. */
  beforeFrame(): void {
    const { mapCanvas, controller, gestures, layer } = this;
    if (LoadedFittings && hasFittings(layer.state.options, layer.state.layerData))
      this.fittings ??= new LoadedFittings(mapCanvas.overlay, controller, (factor) =>
        gestures.zoomBy(factor),
      );
    if (!this.fittings) return;
    this.describe();
    this.fittings.update(layer.state);
  }

  onFrame(isSettled: boolean): void {
    this.pointer.onFrame(isSettled);
  }

  /** Brings the legend and the text alternative up to date. */
  describe(): void {
    if (this.described === this.layer.state) return;
    this.described = this.layer.state;
    const { canvas } = this.mapCanvas;
    const { options, layerData, symbology } = this.layer.state;
    const { legend, words } = symbology.coloring;
    const isInteractive = options.interactive !== false;
    showLegend(this.legendBox, this.layer.state, this.mapCanvas.overlay);
    setLanguage(this.mapCanvas.root ?? this.mapCanvas.overlay, words.lang);
    canvas.tabIndex = isInteractive ? 0 : -1;
    canvas.style.touchAction = !isInteractive ? '' : options.wheel === 'modifier' ? 'pan-x pan-y' : 'none';
    canvas.setAttribute('role', isInteractive ? 'application' : 'img');
    if (canvas.getAttribute('aria-label') !== this.label) return;
    const { title, kind, labels } = legend;
    const sentences = [
      words.say(title ? 'mapOf' : 'map', { title, count: words.number(layerData.data.featureCount) }),
      title && kind === 'classed' && words.say('classes', { classes: labels.join('; ') }),
      isInteractive && words.say('keys'),
    ];
    this.label = sentences.filter(Boolean).join(' ');
    canvas.setAttribute('aria-label', this.label);
  }
}

function listenFor(pointer: Pointer, mapCanvas: MapCanvas, signal: AbortSignal): void {
  const on = <Name extends keyof HTMLElementEventMap>(
    name: Name,
    listener: (event: HTMLElementEventMap[Name]) => void,
  ): void => mapCanvas.canvas.addEventListener(name, listener, { signal });
  const placeOf = ({ offsetX, offsetY }: MouseEvent): Point => [
    offsetX - mapCanvas.inset[0],
    offsetY - mapCanvas.inset[1],
  ];
  on('pointerenter', () => mapCanvas.alignOverlay());
  on('pointermove', (event) => pointer.moveTo(event.pointerType === 'touch' ? null : placeOf(event)));
  // A finger leaves as it lifts, and the click that follows shows the tooltip.
  on('pointerleave', () => pointer.moveTo(null));
  on('blur', () => pointer.moveTo(null));
  on('click', (event) => pointer.click(placeOf(event)));
  on('keydown', (event) => pointer.onKey(event));
}
