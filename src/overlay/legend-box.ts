import type { Legend, LegendRamp } from '../style/legend.js';
import type { Words } from '../style/words.js';
import { AS_OPAQUE_AS_MAP, element, PANEL, ROW, setLanguage, swatch } from './dom.js';

const MOST_ROWS = 14;
/** It wraps to the width of the rest, so that the legend covers no more of the map for it. */
const STATISTIC = 'font-size:.9em;line-height:1.25;opacity:.8;margin:-2px 0 5px;width:11em;min-width:100%';

export class LegendBox {
  private readonly box: HTMLElement;
  private shown = '';

  constructor(
    private readonly overlay: HTMLElement,
    place = 'left:10px;bottom:10px;max-width:min(280px,60%)',
  ) {
    this.box = element('div', 'legend', `${PANEL};${place}`);
    this.box.setAttribute('role', 'group');
  }

  hide(): void {
    this.shown = '';
    this.box.remove();
  }

  show(legend: Legend, words: Words): void {
    const name = words.say('legend');
    const { title, statistic, unit, colors, labels, ramp, noData } = legend;
    const content = JSON.stringify([
      [name, words.lang, words.say('moreRows', { count: words.number(colors.length) })],
      title,
      statistic,
      unit,
      colors,
      labels,
      ramp,
      noData.count ? noData.color + noData.label : '',
    ]);
    if (content === this.shown) return;
    this.shown = content;
    this.box.setAttribute('aria-label', name);
    setLanguage(this.box, words.lang);
    const heading = legend.ramp && legend.unit ? `${legend.title} (${legend.unit})` : legend.title;
    const rows = legend.ramp ? [rampOf(legend.ramp)] : classRows(legend, words);
    if (legend.noData.count > 0) rows.push(row(legend.noData.color, legend.noData.label));
    if (statistic) rows.unshift(element('div', 'legend-statistic', STATISTIC, statistic));
    this.box.replaceChildren(
      element('div', 'legend-title', 'font-weight:600;margin-bottom:3px', heading),
      ...rows,
    );
    this.overlay.prepend(this.box);
  }
}

function row(color: string, label: string): HTMLElement {
  return element('div', 'legend-row', ROW, swatch(color), label);
}

function classRows({ colors, labels, kind }: Legend, words: Words): HTMLElement[] {
  const count = kind === 'categorical' && colors.length > MOST_ROWS ? MOST_ROWS - 1 : colors.length;
  const rows = colors.slice(0, count).map((color, i) => row(color, labels[i]));
  if (count < colors.length)
    rows.push(
      element(
        'div',
        'legend-row',
        ROW,
        words.say('moreRows', { count: words.number(colors.length - count) }),
      ),
    );
  return rows;
}

/** Upright, so that long labels never collide. */
function rampOf({ stops, ticks }: LegendRamp): HTMLElement {
  const gradient = stops.map(({ color, offset }) => `${color} ${100 * offset}%`).join();
  const bar = element(
    'div',
    'legend-ramp',
    `flex:none;width:14px;border-radius:2px;${AS_OPAQUE_AS_MAP};background:linear-gradient(${gradient})`,
  );
  const labels = ticks.map(({ offset, label }) =>
    element('div', null, `grid-area:1/1;align-self:start;margin-top:calc(${110 * offset}px - .7em)`, label),
  );
  return element(
    'div',
    null,
    'display:flex;gap:6px;height:110px;margin:.7em 0',
    bar,
    element('div', null, 'display:grid', ...labels),
  );
}
