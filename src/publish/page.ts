/** The HTML of a published page. All but the moving map and the search works with no script. */
import type { Legend } from '../style/legend.js';
import { toBase64 } from './base64.js';
import { type AreaIndex, IDS, type PageRecord } from './format.js';
import { html, Markup, scriptJson } from './markup.js';
import { filled, legendMarkup, rowsMarkup } from './parts.js';
import type { Still } from './still.js';
import { PAGE_STYLE } from './style.js';
import type { ViewerBundle } from './viewer-bundle.js';
import type { PageWords } from './words.js';

export interface PageContents {
  record: PageRecord;
  locale: string;
  words: PageWords;
  slice?: string;
  /** Paragraphs under the map. */
  notes: string[];
  /** Null on a map with no value. */
  legend: Legend | null;
  still: Still;
  index: AreaIndex;
  /** The table's columns after the names. */
  headings: string[];
  viewer: ViewerBundle;
  /** Null where they are files beside the page. */
  inline: { map: Uint8Array; index: Uint8Array } | null;
}

/** The table has so many rows before its script adds more. */
const FIRST_ROWS = 100;
/** The browser itself then keeps the page from asking any other server for anything. */
const POLICY =
  "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data: blob:; child-src blob:; worker-src blob:; connect-src 'self' data: blob:";

export function pageOf(contents: PageContents): string {
  const { record, locale, words, notes, legend, still, viewer, inline } = contents;
  const bytes = (id: string, data: Uint8Array): Markup =>
    html`<script type="application/octet-stream" id="${id}">${new Markup(toBase64(data))}</script>\n`;
  return html`<!doctype html>
<html lang="${locale}">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="generator" content="amalgamap">
<title>${record.title}</title>
<link rel="icon" href="data:,">
<script type="application/json" id="${IDS.record}">${scriptJson(record)}</script>
<style>${new Markup(PAGE_STYLE)}</style>
</head>
<body>
<main>
<div class="sheet" style="--aspect:${still.aspect.toFixed(2)}">
<h1 dir="auto">${record.title}</h1>
${contents.slice && html`<p dir="auto">${contents.slice}</p>`}
<div class="bar">
${legend && html`<div class="legend${legend.title === record.title && !legend.ramp && ' untitled'}">${legendMarkup(legend)}</div>`}
<div class="search" role="search" hidden data-not-found="${words.notFound}" data-failed="${words.noIndex}">
<input type="text" role="combobox" aria-label="${words.find}" placeholder="${words.find}" autocomplete="off" spellcheck="false" aria-autocomplete="list" aria-expanded="false" aria-controls="found">
<div class="found" id="found" role="listbox" aria-label="${words.find}" hidden></div>
</div>
</div>
<p class="status" role="status" dir="auto" data-still="${words.still}"></p>
<div class="stage">
<amalga-map alt="${record.title}"></amalga-map>
${still.svg}
</div>
<footer>${notes.map((note) => html`<p dir="auto">${note}</p>`)}</footer>
</div>
${tableOf(contents)}
<details><summary>${words.licences}</summary><pre lang="en">${viewer.notices}</pre></details>
</main>
${inline && [bytes(IDS.map, inline.map), bytes(IDS.index, inline.index)]}<script>${new Markup(viewer.script)}</script>
</body>
</html>
`.text;
}

function tableOf({ words, locale, index, headings }: PageContents): Markup {
  const count = index.order.length;
  const more = filled(words.more, { count: count.toLocaleString(locale) });
  return html`<details class="table"><summary>${words.table}</summary>
<table><thead><tr>${[words.name, ...headings].map((text) => html`<th scope="col">${text}</th>`)}</tr></thead>
<tbody>${rowsMarkup(index, 0, FIRST_ROWS)}</tbody></table>
${count > FIRST_ROWS && html`<button type="button" disabled data-text="${more}" data-failed="${words.noIndex}">${filled(more, { shown: String(FIRST_ROWS) })}</button>`}
</details>`;
}
