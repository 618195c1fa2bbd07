import { element } from './dom.js';

/** In CSS pixels, and as a share of the map's width. */
export const [LONGEST_BAR, LONGEST_SHARE] = [120, 0.2];
const INK = 'var(--amalgamap-label,#1f2328)';
const HALO = 'var(--amalgamap-label-halo,#fff)';

export interface BarLength {
  amount: number;
  /** As `Intl.NumberFormat` names it. */
  unit: string;
  pixels: number;
}

/** A bracket under its length, lettered like the labels. */
export class ScaleBar {
  private readonly text = element('div', null, 'white-space:nowrap');
  private readonly bar = element(
    'div',
    'scale-bar',
    `box-sizing:border-box;height:5px;margin-left:auto;border:1px solid ${INK};border-top:0`,
  );
  readonly box = element(
    'div',
    'scale',
    `position:absolute;right:10px;bottom:10px;width:min(${LONGEST_BAR}px,${100 * LONGEST_SHARE}%);text-align:right;` +
      'font:var(--amalgamap-font,11px/1.3 system-ui,sans-serif);' +
      `color:${INK};filter:${`drop-shadow(0 0 1px ${HALO}) `.repeat(3)}`,
    this.text,
    this.bar,
  );

  private shown = '';

  show({ amount, unit, pixels }: BarLength, locale?: string): void {
    this.bar.style.width = `${pixels.toFixed(2)}px`;
    const content = [amount, unit, locale].join();
    if (content === this.shown) return;
    this.shown = content;
    this.text.textContent = amount.toLocaleString(locale, {
      style: 'unit',
      unit,
      maximumSignificantDigits: 1,
    });
  }
}
