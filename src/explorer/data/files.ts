/** What to do with files that are dropped, chosen or served. */
import { type Shown, shown, type TableJoin } from '../map/state.js';
import { DEMO_NAME, demo } from './demo.js';
import { notice } from './notices.js';
import { open } from './open.js';
import type { Opening } from './opening.js';
import { fetchFile, type ServedFile } from './samples.js';

const TABLE = /\.(csv|tsv|tab|txt|xlsx?|ods)$/i;
const SIDECAR = /\.(dbf|shx|prj|cpg|sbn|sbx|qix|qmd|xml)$/i;

/** A map in JSON is an object, and a table a list. */
async function isTable(file: File): Promise<boolean> {
  return (
    TABLE.test(file.name) || (/\.json$/i.test(file.name) && /^\s*\[/.test(await file.slice(0, 200).text()))
  );
}

/** The file that stands for the map. */
export function leadName(files: { name: string }[]): string {
  const maps = files.filter(({ name }) => !TABLE.test(name) && !SIDECAR.test(name));
  return (maps.find(({ name }) => /\.shp$/i.test(name)) ?? maps[0] ?? files[0]).name;
}

function rejoin(join: Opening['join']): Opening {
  if (!shown.value)
    throw new Error('It is a table, which needs a map to be joined to. Open the two together.');
  const { name, source, layer, encoding, base } = shown.value;
  return { name, source, layer, encoding, join, base };
}

async function openingOf(files: File[]): Promise<Opening> {
  const kinds = await Promise.all(files.map(isTable));
  const source = files.filter((_, i) => !kinds[i]);
  // Beside a map, a .txt file is more often its read-me.
  const tables = files.filter(
    (file, i) => kinds[i] && !(source.length && /^(read_?me|licen[cs]e)/i.test(file.name)),
  );
  if (tables.length > 1) {
    throw new Error(
      `One table can be joined at a time, and these are ${tables.map(({ name }) => name).join(', ')}. Choose one, or put their columns in one file.`,
    );
  }
  const join = tables.length ? { source: tables[0] } : null;
  if (source.length === 0) return rejoin(join);
  return { name: leadName(source), join, source };
}

function start(name: string, prepare: Parameters<typeof open>[1]): Promise<void> {
  if (shown.value || notice.value?.kind === 'error') notice.value = null;
  return open(name, prepare);
}

export async function openFiles(files: File[]): Promise<void> {
  if (files.length) await start(leadName(files), () => openingOf(files));
}

/** A dropped folder stands for the files in it. */
export async function openDropped({ items, files }: DataTransfer): Promise<void> {
  const entries = [...items].flatMap((item) => item.webkitGetAsEntry() ?? []);
  const folder = entries.find((entry) => entry.isDirectory);
  if (!folder) return openFiles([...files]);
  return start(folder.name, async () => {
    const found = (await Promise.all(entries.map((entry) => filesIn(entry)))).flat();
    if (found.length === 0)
      throw new Error('The folder holds no files. Drop the one that holds the map itself.');
    return openingOf(found);
  });
}

async function filesIn(entry: FileSystemEntry): Promise<File[]> {
  if (entry.isFile)
    return [await new Promise((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject))];
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  const files: File[] = [];
  for (;;) {
    const some = await new Promise<FileSystemEntry[]>((resolve, reject) =>
      reader.readEntries(resolve, reject),
    );
    if (some.length === 0) return files;
    for (const one of some) if (one.isFile && !one.name.startsWith('.')) files.push(...(await filesIn(one)));
  }
}

export function openServed(files: ServedFile[]): Promise<void> {
  return start(leadName(files), async (signal) =>
    openingOf(await Promise.all(files.map((file) => fetchFile(file, signal)))),
  );
}

export function openDemo(): Promise<void> {
  return start(DEMO_NAME, demo);
}

/** Reads the same files another way. */
export function reopen(changes: Pick<Shown, 'layer' | 'encoding'>): Promise<void> {
  const { name, source, layer, encoding, join } = shown.value as Shown;
  return start(name, () => ({ name, source, layer, encoding, join, ...changes }));
}

export function joinTable(join: TableJoin): Promise<void> {
  return start(join.source.name, () => rejoin(join));
}

export function removeTable(): Promise<void> {
  return start(shown.value?.name ?? '', () => rejoin(null));
}

export function chooseFiles(use: (files: File[]) => void, multiple = true): void {
  const input = Object.assign(document.createElement('input'), { type: 'file', multiple });
  input.onchange = () => input.files?.length && use([...input.files]);
  input.click();
}

export function chooseTable(): void {
  chooseFiles(([source]) => joinTable({ source }), false);
}
