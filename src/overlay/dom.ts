import type { Box } from '../base/box.js';

export const SVG = 'http://www.w3.org/2000/svg';

/** The look of the legend and the tooltip. A page restyles them by these variables, or by their classes and parts. */
export const PANEL = [
  'position:absolute',
  'box-sizing:border-box',
  'padding:7px 10px',
  'font:var(--amalgamap-font,12px/1.4 system-ui,sans-serif)',
  'font-variant-numeric:tabular-nums',
  'text-align:start',
  'color:var(--amalgamap-text,#1f2328)',
  'background:var(--amalgamap-panel,rgb(255 255 255/.94))',
  'border-radius:var(--amalgamap-radius,6px)',
  'box-shadow:var(--amalgamap-shadow,0 1px 4px rgb(0 0 0/.25))',
  'overflow-wrap:anywhere',
  // A printer leaves out backgrounds unless it is told, and the swatches are backgrounds.
  'print-color-adjust:exact;-webkit-print-color-adjust:exact',
  // Without a GPU, Chromium blanks the mirror image of anything opaque that lies over a WebGL canvas.
  'opacity:.996',
].join(';');

/** Styles are set through the object model, which a content security policy allows. Text stays text. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  part: string | null,
  style: string,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  if (part) {
    made.className = `amalgamap-${part}`;
    made.setAttribute('part', part);
  }
  made.style.cssText = style;
  made.append(...children);
  return made;
}

/** A screen reader chooses its voice by it, and the browser its glyphs. Empty leaves it to the page. */
export function setLanguage(box: HTMLElement, lang: string): void {
  if (lang) box.lang = lang;
  else box.removeAttribute('lang');
}

/** Left, top, right and bottom, in the pixels of a picture that is `width` wide and lies at `frame` on the screen. */
export function boxWithin(panel: Element, frame: DOMRect, width: number): Box {
  const { left, top, right, bottom } = panel.getBoundingClientRect();
  const sides = [left - frame.left, top - frame.top, right - frame.left, bottom - frame.top];
  return sides.map((side) => (side * width) / frame.width) as Box;
}

/** A sample of a colour is as translucent as the map. */
export const AS_OPAQUE_AS_MAP = 'opacity:var(--amalgamap-opacity,1)';

export function swatch(color: string): HTMLElement {
  const shape =
    'flex:none;width:14px;height:14px;border-radius:2px;box-shadow:inset 0 0 0 1px rgb(0 0 0/.15)';
  return element(
    'span',
    'swatch',
    `${shape};${AS_OPAQUE_AS_MAP};forced-color-adjust:none;background:${color}`,
  );
}

export const ROW = 'display:flex;align-items:center;gap:6px';
