/** The parts of a page that are written when it is published, and again by its script when they change. */
import type { Legend, LegendRamp } from '../style/legend.js';
import type { AreaIndex } from './format.js';
import { html, type Markup } from './markup.js';

/** Puts values in place of their `{names}`. */
export function filled(phrase: string, values: Record<string, string>): string {
  return phrase.replace(/\{(\w+)\}/g, (whole, name) => (Object.hasOwn(values, name) ? values[name] : whole));
}

/** Its colours are SVG, which prints where backgrounds do not. */
export function legendMarkup({ title, unit, labels, colors, ramp, noData }: Legend): Markup {
  const entries = ramp ? [] : labels.map((label, at) => ({ label, color: colors[at] }));
  if (noData.count > 0) entries.push(noData);
  const items = entries.map(
    ({ label, color }) =>
      html`<li><svg width="18" height="14" aria-hidden="true"><rect width="18" height="14" fill="${color}"/></svg><bdi>${label}</bdi></li>`,
  );
  return html`<p dir="auto">${ramp && unit ? `${title} (${unit})` : title}</p><ul>${ramp && rampMarkup(ramp)}${items}</ul>`;
}

function rampMarkup({ stops, ticks }: LegendRamp): Markup {
  const colors = stops.map(({ offset, color }) => html`<stop offset="${offset}" stop-color="${color}"/>`);
  const labels = ticks.map(({ offset, label }) => html`<span style="left:${100 * offset}%">${label}</span>`);
  return html`<li class="ramp"><svg width="100%" height="14" aria-hidden="true"><linearGradient id="ramp">${colors}</linearGradient><rect width="100%" height="14" fill="url(#ramp)"/></svg>${labels}</li>`;
}

/** What the page says of a feature besides its name and value. */
export function detailsOf({ keys, regions }: AreaIndex, feature: number): string[] {
  return [regions, ...keys].filter(({ length }) => length > 0).map((texts) => texts[feature]);
}

export function rowsMarkup(index: AreaIndex, start: number, end: number): Markup {
  const rows = index.order.slice(start, end).map((feature) => {
    const cells = [...detailsOf(index, feature), index.values[feature]].map((text) => html`<td>${text}</td>`);
    return html`<tr><th scope="row">${index.names[feature]}</th>${cells}</tr>`;
  });
  return html`${rows}`;
}
