/** Code to paste into another page. */
import type { PageOptions } from './format.js';
import { html, scriptJson } from './markup.js';

export const EMBED_SCRIPT = 'amalgamap.js';

/** An address for a file beside the page, whatever its name holds. */
const addressOf = (path: string): string => path.split('/').map(encodeURIComponent).join('/');

export function iframeCode(path: string, title: string): string {
  return html`<iframe src="${addressOf(path)}" title="${title}" loading="lazy" style="width:100%;height:720px;border:0"></iframe>`
    .text;
}

/** It needs no import map and no id, so a page can hold it any number of times. */
export function elementCode(file: string, title: string, notes: string[], options: PageOptions): string {
  const json = scriptJson({ ...options, source: addressOf(file) }, 2);
  return html`<figure style="margin:0">
  <h3>${title}</h3>
  <amalga-map alt="${title}" style="height:520px"></amalga-map>
  <figcaption><small>${notes.join(' ')}</small></figcaption>
</figure>
<script>
document.currentScript.previousElementSibling.querySelector('amalga-map').options = ${json};
</script>
<script src="${EMBED_SCRIPT}" charset="utf-8" defer></script>
`.text;
}
