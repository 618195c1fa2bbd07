import type { Point } from '../base/box.js';
import type { MapArea } from '../layer/api.js';
import { describeArea } from '../layer/description.js';
import { nodeOf } from '../layer/queries.js';
import type { LayerState } from '../layer/state.js';
import type { Size } from '../mesh/viewport.js';
import { element, PANEL, ROW, setLanguage, swatch } from './dom.js';

const GAP = 14;

export class Tooltip {
  private readonly box = element(
    'div',
    'tooltip',
    `${PANEL};left:0;top:0;z-index:1;max-width:min(300px,100%);white-space:pre-line`,
  );

  constructor(overlay: HTMLElement) {
    this.box.setAttribute('role', 'status');
    this.box.hidden = true;
    overlay.append(this.box);
  }

  fill(given: MapArea | null, state: LayerState): void {
    const { tooltip = true } = state.options;
    const { excerpt } = state.layerData;
    // A streamed map fetches names when they are first asked for, and then settles again.
    const area = given && tooltip && excerpt?.leadersOf(excerpt.nodeOf(given.id)) !== null ? given : null;
    const own = area && typeof tooltip === 'function' ? tooltip(area) : null;
    const content =
      area && tooltip === true ? linesOf(area, state) : own ? [isNode(own) ? own : String(own)] : [];
    this.box.replaceChildren(...content);
    setLanguage(this.box, state.symbology.coloring.words.lang);
    this.box.hidden = content.length === 0;
  }

  /** Beside the pointer, on whichever side has room. */
  place([x, y]: Point, { width, height }: Size): void {
    if (this.box.hidden) return;
    const beside = (at: number, length: number, room: number): number =>
      Math.round(Math.max(0, at + GAP + length <= room ? at + GAP : at - GAP - length));
    const { offsetWidth, offsetHeight } = this.box;
    this.box.style.transform = `translate(${beside(x, offsetWidth, width)}px,${beside(y, offsetHeight, height)}px)`;
  }
}

/** Not by `instanceof`, which would miss a node of another frame. */
function isNode(content: unknown): content is Node {
  return typeof (content as Node).nodeType === 'number';
}

function linesOf({ id, color }: MapArea, state: LayerState): HTMLElement[] {
  const { name, title, value, notes } = describeArea(state, nodeOf(state.layerData, id));
  return [
    element('div', 'tooltip-title', 'font-weight:600', name),
    ...(value
      ? [
          element(
            'div',
            'tooltip-value',
            ROW,
            swatch(color),
            state.symbology.coloring.words.say('value', { title, value }),
          ),
        ]
      : []),
    ...notes.map((note) => element('div', 'tooltip-note', 'opacity:.8', note)),
  ];
}
