import { createFinder } from '../find.js';
import type { AreaIndex } from '../format.js';
import { html } from '../markup.js';
import { detailsOf } from '../parts.js';
import { part } from './part.js';
import type { Seeker } from './sought.js';

const RESULTS = 30;

export function startSearch(loadIndex: () => Promise<AreaIndex>, seek: Seeker): void {
  const box = part('.search');
  const input = part<HTMLInputElement>('.search input');
  const list = part('.found');
  let ready: { index: AreaIndex; find: ReturnType<typeof createFinder> } | undefined;
  let found: number[] = [];
  let active = 0;

  const show = (isOpen: boolean): void => {
    list.hidden = !isOpen;
    input.ariaExpanded = String(isOpen);
    for (const [at, option] of [...list.children].entries()) option.ariaSelected = String(at === active);
    if (isOpen) input.setAttribute('aria-activedescendant', `found-${active}`);
    else input.removeAttribute('aria-activedescendant');
  };
  const search = async (): Promise<void> => {
    const index = await loadIndex().catch(() => null);
    if (index) ready ??= { index, find: createFinder(index) };
    found = ready?.find(input.value, RESULTS) ?? [];
    active = 0;
    const options =
      index &&
      found.map(
        (feature, at) =>
          html`<div role="option" id="found-${at}"><span><bdi>${index.names[feature]}</bdi> <small>${detailsOf(index, feature).join(', ')}</small></span><small>${index.values[feature]}</small></div>`,
      );
    const none = html`<div role="option" id="found-0" aria-disabled="true">${index ? box.dataset.notFound : box.dataset.failed}</div>`;
    list.innerHTML = html`${found.length > 0 ? options : none}`.text;
    show(input.value.trim() !== '' && document.activeElement === input);
  };
  const choose = (feature: number | undefined): void => {
    if (!ready || feature === undefined) return;
    input.value = ready.index.names[feature];
    show(false);
    seek({ index: ready.index, feature });
  };

  let searching = Promise.resolve();
  input.onfocus = () => void loadIndex().catch(() => {});
  input.oninput = () => {
    if (!input.value) seek(null);
    searching = search();
  };
  input.onblur = () => show(false);
  input.onkeydown = (event) => {
    if (event.isComposing) return;
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step && found.length > 0) {
      event.preventDefault();
      active = (active + step + found.length) % found.length;
      show(true);
      list.children[active].scrollIntoView({ block: 'nearest' });
    } else if (event.key === 'Enter') void searching.then(() => choose(found[active]));
    else if (event.key === 'Escape') show(false);
  };
  list.onmousedown = (event) => {
    event.preventDefault();
    choose(found[[...list.children].findIndex((option) => option.contains(event.target as Node))]);
  };
  box.hidden = false;
}
