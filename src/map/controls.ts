/** What a reader touches and reads beside the picture: gestures, the pointer, the legend and the text alternative. */
import type { AmalgaMap } from './api.js';
import type { Display, DisplayHooks } from './display.js';
import { Gestures } from './gestures.js';
import { WheelHint } from './overlay/hint.js';
import { LegendBox } from './overlay/legend-box.js';
import { Pointer } from './pointer.js';
import type { Surface } from './surface.js';

const KEYS = 'Arrow keys move the map, plus and minus zoom it, and Enter chooses the area in the middle.';

export class Controls implements DisplayHooks {
  private readonly gestures: Gestures;
  private readonly pointer: Pointer;
  private readonly legendBox: LegendBox;
  /** The label that was last set here. Any other is the page's own, and stays. */
  private label: string | null = null;

  constructor(
    private readonly surface: Surface,
    private readonly display: Display,
    map: AmalgaMap,
    signal: AbortSignal,
  ) {
    const hint = new WheelHint(surface.overlay);
    this.legendBox = new LegendBox(surface.overlay);
    this.pointer = new Pointer(surface, display, map, signal);
    const hooks = {
      options: () => display.state.options,
      onKeyMove: () => this.pointer.pointAtMiddle(),
      onWheelRefused: () => hint.show(),
    };
    this.gestures = new Gestures(surface, display.pilot, hooks, signal);
    const { canvas } = surface;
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

  onNewLook(): void {
    const { canvas } = this.surface;
    const { options, model, look } = this.display.state;
    const { legend } = look.coloring;
    const isInteractive = options.interactive !== false;
    this.legendBox.show(options.legend !== false && model.variable.options ? legend : null);
    canvas.tabIndex = isInteractive ? 0 : -1;
    canvas.style.touchAction = !isInteractive ? '' : options.wheel === 'modifier' ? 'pan-x pan-y' : 'none';
    canvas.setAttribute('role', isInteractive ? 'application' : 'img');
    if (canvas.getAttribute('aria-label') !== this.label) return;
    const subject = legend.title ? `${legend.title} in ` : '';
    const classes = legend.title && legend.kind === 'classed' ? ` Classes: ${legend.labels.join('; ')}.` : '';
    const count = model.data.featureCount.toLocaleString();
    this.label = `Map of ${subject}${count} areas.${classes}${isInteractive ? ` ${KEYS}` : ''}`;
    canvas.setAttribute('aria-label', this.label);
  }
}
