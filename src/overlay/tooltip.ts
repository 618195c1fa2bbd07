import type { Point } from '../base/box.js';
import type { MapArea } from '../layer/api.js';
import { labelOf, titleOf } from '../layer/names.js';
import type { LayerState } from '../layer/state.js';
import type { Size } from '../mesh/viewport.js';
import { element, PANEL, ROW, swatch } from './dom.js';

const GAP = 14;
const NAMES_SHOWN = 3;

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

  fill(area: MapArea | null, state: LayerState): void {
    const { tooltip = true } = state.options;
    const own = area && typeof tooltip === 'function' ? tooltip(area) : null;
    const content = area && tooltip === true ? describe(area, state) : own ? [String(own)] : [];
    this.box.replaceChildren(...content);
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

/** A source area has its name. A merged one tells how many it holds, and the range of values that it hides. */
function describe(
  { features, value, min, max, color }: MapArea,
  { layerData, symbology }: LayerState,
): HTMLElement[] {
  const { format, legend } = symbology.coloring;
  const names = features.slice(0, NAMES_SHOWN).map((feature) => labelOf(layerData.label, feature));
  const isMerged = features.length > 1;
  const heading = isMerged ? `${features.length.toLocaleString()} areas merged` : names[0];
  const lines = [element('div', 'tooltip-title', 'font-weight:600', heading)];
  const note = (text: string): number => lines.push(element('div', 'tooltip-note', 'opacity:.8', text));
  if (layerData.variable.options) {
    const title = legend.title || titleOf(layerData.variable, layerData.data);
    lines.push(element('div', 'tooltip-value', ROW, swatch(color), `${title}: ${format(value)}`));
  }
  if (!isMerged) return lines;
  if (min !== null && max !== null && min < max && layerData.variable.type !== 'boolean') {
    note(`They range from ${format(min)} to ${format(max)}`);
  }
  if (layerData.label) note(names.join(', ') + (features.length > NAMES_SHOWN ? ', …' : ''));
  return lines;
}
