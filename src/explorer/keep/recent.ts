/** Keeps the work on screen in the browser, and brings it back. */
import { effect, signal } from '@preact/signals';
import { messageOf } from '../../base/errors.js';
import { confirm, notice, report, type UserNotice } from '../data/notices.js';
import { open } from '../data/open.js';
import { isServed } from '../data/samples.js';
import { type Shown, shown } from '../map/state.js';
import { same } from '../settings/settings.js';
import { committed } from '../settings/store.js';
import { type Link, readLink, writeLink } from '../settings/url.js';
import { addKept, deleteKept, type KeptWork, listKept, readKept, updateKept } from './store.js';
import { openingOfWork } from './work.js';

/** What has become of one opening of a map. */
interface Keeping {
  id: string;
  /** The tables that the store has. Null if it has no files yet. */
  tables: File[] | null;
  /** Why it is kept no more. */
  end?: 'deleted' | 'refused';
}

/** The view changes every frame. */
const KEEP_DELAY_MS = 200;

export const recent = signal<KeptWork[]>([]);

/** By the map's files, which stay the same list when a table is added. */
const keepings = new WeakMap<File[], Keeping>();
/** Each makes room, so work that was refused is tried again. */
const deletions = signal(0);
let queue: Promise<unknown> = Promise.resolve();

function inTurn(change: () => Promise<void>): Promise<void> {
  const done = queue.then(change).finally(refreshRecent);
  queue = done.catch(() => {});
  return done;
}

/** A store that cannot be read is told of when there is something to keep. */
export async function refreshRecent(): Promise<void> {
  recent.value = await listKept().catch(() => []);
}

export function keepWork(currentLink: () => string): void {
  effect(() => {
    deletions.value;
    const current = shown.value;
    if (!current || [...current.source, ...current.tables].every(isServed)) return;
    const [link, title] = [currentLink(), committed.value.title || current.name];
    const timer = setTimeout(() => inTurn(() => keep(current, link, title)), KEEP_DELAY_MS);
    return () => clearTimeout(timer);
  });
}

async function keep({ source, tables }: Shown, link: string, title: string): Promise<void> {
  const keeping = keepings.get(source) ?? {
    id: crypto.getRandomValues(new Uint32Array(2)).join('-'),
    tables: null,
  };
  keepings.set(source, keeping);
  if (keeping.end) return;
  const kept = { id: keeping.id, title, link, time: Date.now() };
  const hasFiles =
    keeping.tables?.length === tables.length && tables.every((one, at) => one === keeping.tables?.[at]);
  try {
    await (hasFiles ? updateKept(kept) : addKept(kept, { source, tables, link }));
    keeping.tables = tables;
  } catch (error) {
    keeping.end = 'refused';
    const text = `${causeOf(error)} The map on screen is as it was, but a reload would lose it. To keep it, choose Export, then Project.`;
    tellInTurn({ kind: 'info', title: 'This work could not be kept in the browser', text });
  }
}

function causeOf(error: unknown): string {
  if ((error as Error)?.name === 'QuotaExceededError')
    return "The browser's storage is full; deleting recent work under Open makes room.";
  return (error as Error)?.name === 'AmalgamapError'
    ? messageOf(error)
    : 'The browser does not allow this page to store data.';
}

/** Waits for whatever is being said about the map itself. */
function tellInTurn(own: UserNotice): void {
  const stop = effect(() => {
    if (notice.value) return;
    queueMicrotask(() => {
      stop();
      notice.value ??= own;
    });
  });
}

/**
 * Opens the work that the address names, with the address's settings, or with no address the latest work.
 * It gives false if there is none.
 */
export async function restoreWork(link: Link | null): Promise<boolean> {
  await refreshRecent();
  const filesOf = (one: Link | null): unknown => [one?.data, one?.reading.tables.map(({ name }) => name)];
  const fitting = recent.value.filter(
    (kept) => !link || same(filesOf(readLink(kept.link).link), filesOf(link)),
  );
  const address = link && writeLink(link);
  const kept = fitting.find((one) => one.link === address) ?? fitting[0];
  if (!kept) return false;
  if (await openKept(kept, address ?? kept.link)) {
    const text = 'It is kept in this browser, and nowhere else. You can delete it under Open.';
    tellInTurn({ kind: 'info', title: `Restored ${kept.title}`, text });
  }
  return true;
}

/** Whether it now shows. Under another link it becomes new work, so that somebody's link overwrites no settings. */
export async function openKept(kept: KeptWork, link = kept.link): Promise<boolean> {
  let source: File[] | undefined;
  await open(kept.title, async () => {
    const work = await readKept(kept);
    source = work.source;
    if (link === kept.link) keepings.set(source, { id: kept.id, tables: work.tables });
    return openingOfWork({ ...work, link });
  });
  return source !== undefined && shown.value?.source === source;
}

/** If it is on screen it stays there, and is kept no more. */
export function forget({ id, title }: KeptWork): Promise<void> {
  const keeping = keepings.get(shown.value?.source ?? []);
  if (keeping?.id === id) keeping.end = 'deleted';
  else if (keeping?.end === 'refused') keeping.end = undefined;
  deletions.value++;
  return inTurn(() => deleteKept(id)).then(
    () => confirm(`Deleted ${title} from this browser`),
    (error) => report(error, `${title} could not be deleted`),
  );
}
