/** Recent work in the browser's IndexedDB. docs/kept-formats.md specifies it, and version 1 is read for good. */
import { bytesOfFile, type Work } from './project.js';

export interface KeptWork {
  id: string;
  title: string;
  link: string;
  /** When it was last changed, in ms since 1970. */
  time: number;
}

/** Bytes, since a private window of Safari stores no `File`. */
type KeptFiles = Record<'source' | 'tables', { name: string; bytes: Uint8Array<ArrayBuffer> }[]>;

const [DATABASE, VERSION] = ['amalgamap', 1];
/** The files are apart, so that a change of settings writes only a few bytes. */
const STORES = ['work', 'files'];
export const MOST_KEPT = 8;

/** All of `use` happens, or none. The connection is not held, so it blocks no other tab. */
async function transact<Result>(
  mode: IDBTransactionMode,
  use: (work: IDBObjectStore, files: IDBObjectStore) => IDBRequest<Result>,
): Promise<Result> {
  const database = await new Promise<IDBDatabase>((resolve, reject) => {
    const opening = indexedDB.open(DATABASE, VERSION);
    opening.onupgradeneeded = () => {
      for (const name of STORES) opening.result.createObjectStore(name);
    };
    opening.onsuccess = () => resolve(opening.result);
    opening.onerror = () => reject(opening.error);
  });
  return new Promise<Result>((resolve, reject) => {
    const transaction = database.transaction(STORES, mode);
    transaction.onabort = () => reject(transaction.error);
    try {
      const request = use(transaction.objectStore('work'), transaction.objectStore('files'));
      transaction.oncomplete = () => resolve(request.result);
    } catch (error) {
      reject(error);
      transaction.abort();
    }
  }).finally(() => database.close());
}

/** The latest first. */
export async function listKept(): Promise<KeptWork[]> {
  const all = await transact<KeptWork[]>('readonly', (work) => work.getAll());
  return all.sort((a, b) => b.time - a.time);
}

/** Work that another tab has deleted stays deleted. */
export async function updateKept(kept: KeptWork): Promise<void> {
  await transact('readwrite', (work) => {
    const found = work.count(kept.id);
    found.onsuccess = () => found.result && work.put(kept, kept.id);
    return found;
  });
}

/** The oldest work goes only once this is safe. */
export async function addKept(kept: KeptWork, { source, tables }: Work): Promise<void> {
  const read = (files: File[]): Promise<KeptFiles['source']> =>
    Promise.all(files.map(async (file) => ({ name: file.name, bytes: await bytesOfFile(file) })));
  const contents: KeptFiles = { source: await read(source), tables: await read(tables) };
  await transact('readwrite', (work, files) => {
    files.put(contents, kept.id);
    return work.put(kept, kept.id);
  });
  for (const { id } of (await listKept()).slice(MOST_KEPT)) await deleteKept(id);
}

export async function readKept({ id, link }: KeptWork): Promise<Work> {
  const contents = await transact<KeptFiles | undefined>('readonly', (_, files) => files.get(id));
  if (!contents) throw new Error('It is no longer kept in this browser.');
  const filesOf = (kept: KeptFiles['source']): File[] =>
    kept.map(({ name, bytes }) => new File([bytes], name));
  return { source: filesOf(contents.source), tables: filesOf(contents.tables), link };
}

export async function deleteKept(id: string): Promise<void> {
  await transact('readwrite', (work, files) => {
    files.delete(id);
    return work.delete(id);
  });
}
