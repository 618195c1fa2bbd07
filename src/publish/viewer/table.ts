import type { AreaIndex } from '../format.js';
import { filled, rowsMarkup } from '../parts.js';
import { part } from './part.js';

const MORE_ROWS = 1000;

export function startTable(index: () => Promise<AreaIndex>): void {
  const button = document.querySelector<HTMLButtonElement>('.table button');
  if (!button) return;
  const body = part<HTMLTableSectionElement>('.table tbody');
  const addRows = (areas: AreaIndex): void => {
    const start = body.rows.length;
    body.insertAdjacentHTML('beforeend', rowsMarkup(areas, start, start + MORE_ROWS).text);
    const shown = body.rows.length.toLocaleString(document.documentElement.lang);
    button.textContent = filled(button.dataset.text as string, { shown });
    button.hidden = body.rows.length === areas.order.length;
    // A screen reader goes on from the first new row.
    const first = body.rows[start];
    first?.setAttribute('tabindex', '-1');
    first?.focus({ preventScroll: true });
  };
  button.disabled = false;
  button.onclick = () =>
    index().then(addRows, () => {
      button.textContent = button.dataset.failed as string;
    });
}
