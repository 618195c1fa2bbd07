/** The script of a published page. In any other page it only defines `<amalga-map>`. */
import '../../element/index.js';
import { fromBase64 } from '../base64.js';
import { type AreaIndex, FOLDER_FILES, IDS, type PageRecord } from '../format.js';
import { legendMarkup } from '../parts.js';
import { part } from './part.js';
import { startSearch } from './search.js';
import { startSeeking } from './sought.js';
import { startTable } from './table.js';

const GZIP_START = 0x1f;

function start({ options }: PageRecord): void {
  const element = part<HTMLElementTagNameMap['amalga-map']>('amalga-map');
  const status = part('.status');
  const showLegend = (): void => {
    const box = document.querySelector('.legend');
    const markup = element.map && legendMarkup(element.map.legend).text;
    if (box && markup) box.innerHTML = markup;
  };
  element.addEventListener('load', showLegend);
  element.addEventListener('legendchange', showLegend);
  element.addEventListener('error', ({ detail }) => {
    status.textContent = element.map ? detail.message : `${status.dataset.still} ${detail.message}`;
  });
  element.options = { ...options, source: inlineBytes(IDS.map) ?? FOLDER_FILES.map };

  let loading: Promise<AreaIndex> | undefined;
  const index = (): Promise<AreaIndex> => {
    loading ??= loadIndex().catch((error) => {
      loading = undefined;
      throw error;
    });
    return loading;
  };
  startSearch(index, startSeeking(element, status));
  startTable(index);
}

function inlineBytes(id: string): Uint8Array<ArrayBuffer> | null {
  const text = document.getElementById(id)?.textContent;
  return text ? fromBase64(text) : null;
}

async function loadIndex(): Promise<AreaIndex> {
  const bytes =
    inlineBytes(IDS.index) ?? new Uint8Array(await (await fetch(FOLDER_FILES.index)).arrayBuffer());
  const stream = new Blob([bytes]).stream();
  // A host may have declared it gzipped, and the browser has then unpacked it.
  const isPacked = bytes[0] === GZIP_START;
  return new Response(isPacked ? stream.pipeThrough(new DecompressionStream('gzip')) : stream).json();
}

const record = document.getElementById(IDS.record)?.textContent;
if (record) start(JSON.parse(record));
