/** Opens the first map, and keeps the address and the settings in step. */
import { effect } from '@preact/signals';
import { CONTIGUOUS_DEMO, DEMOS } from './data/demo.js';
import { openDemo, openLinkedDemo, openServed, reopen } from './data/files.js';
import { notice, report } from './data/notices.js';
import { linkedSettings, loading, waitingLink } from './data/open.js';
import { isReadAs, readingOf } from './data/opening.js';
import { fetchListing, offered, type ServedFile } from './data/samples.js';
import { keepWork, restoreWork } from './keep/recent.js';
import { shown, view } from './map/state.js';
import { committed, replace } from './settings/store.js';
import { type Link, readLink, writeLink } from './settings/url.js';

/** Browsers limit how often the address may change, and the view changes every frame. */
const ADDRESS_DELAY_MS = 200;

export async function start(): Promise<void> {
  const link = readAddress();
  const { open, offer } = await fetchListing();
  offered.value = offer;
  addEventListener('hashchange', () => {
    const next = readAddress();
    if (next) void visit(next, open);
  });
  effect(() => {
    if (!shown.value) return;
    const timer = setTimeout(
      (fragment) => history.replaceState(null, '', fragment),
      ADDRESS_DELAY_MS,
      currentLink(),
    );
    return () => clearTimeout(timer);
  });
  keepWork(currentLink);
  if (!loading.value && !shown.value) await visit(link, open);
}

export function currentLink(): string {
  const isWhole = (view.value?.zoom ?? 1) === 1;
  return writeLink({
    data: shown.value?.name ?? '',
    reading: shown.value ? readingOf(shown.value) : { tables: [] },
    settings: committed.value,
    view: isWhole ? null : view.value,
  });
}

function readAddress(): Link | null {
  const { link, problem } = readLink(location.hash);
  if (problem) notice.value = { kind: 'info', title: 'Not all of the address could be used', text: problem };
  return link;
}

async function visit(link: Link | null, atStart: ServedFile[]): Promise<void> {
  const current = shown.value;
  if (link && current?.name === link.data) {
    const { layer, encoding, tables } = current.reading;
    if (!isReadAs(readingOf(current), link.reading)) {
      waitingLink.value = link;
      return reopen({ layer, encoding, ...link.reading, tables }, {});
    }
    replace(linkedSettings(link, current.dataset, committed.value.field) ?? committed.value);
    if (link.view) current.map.flyTo(link.view, { duration: 0 }).catch(report);
    else current.map.fit();
    return;
  }
  // The server's files may have changed, so they come before a kept copy.
  const isOnServer = (name: string): boolean =>
    [...atStart, ...offered.value].some((file) => file.name === name);
  const isServed = link?.data
    ? [link.data, ...link.reading.tables.map(({ name }) => name)].every(isOnServer)
    : link !== null || atStart.length > 0;
  if (!isServed && (await restoreWork(link))) return;
  waitingLink.value = link;
  const isLinked = ({ name }: ServedFile): boolean => name === link?.data;
  const sample = offered.value.find(isLinked);
  const demo = DEMOS.find(({ name }) => name === link?.data);
  if (atStart.some(isLinked)) await openServed(atStart);
  else if (sample) await openServed([sample]);
  else if (demo) await openLinkedDemo(demo);
  else if (!current && atStart.length) await openServed(atStart);
  else if (!link) await openDemo();
  else if (!link.data) await openLinkedDemo(CONTIGUOUS_DEMO);
  else if (current) {
    notice.value = {
      kind: 'info',
      title: `The address holds settings for ${link.data}`,
      text: 'Open that file to use them.',
    };
  }
}
