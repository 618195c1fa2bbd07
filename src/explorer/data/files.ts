/** What to do with files that are dropped, chosen or served. */
import { workIn } from '../keep/dropped.js';
import { openingOfWork } from '../keep/work.js';
import { type Shown, shown } from '../map/state.js';
import type { Reading, TableReading } from '../settings/reading.js';
import { DEMO, type Demo, demo } from './demo.js';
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

/** The map on screen, to be opened again with these changes. Its settings stay. */
function again(changes: Partial<Opening>): Opening {
  const { name, source, tables, reading } = shown.value as Shown;
  return { name, source, tables, reading, isSameMap: true, ...changes };
}

function rejoin(tables: File[], readings: TableReading[], newTable?: string): Opening {
  const { base, reading } = shown.value as Shown;
  return again({ base, tables, reading: { ...reading, tables: readings }, newTable });
}

/** A table takes the place of one of its name, or of the one at `replaced`. */
function withTables(files: File[], replaced?: number): Opening {
  if (!shown.value)
    throw new Error('It is a table, which needs a map to be joined to. Open the two together.');
  const [tables, readings] = [[...shown.value.tables], [...shown.value.reading.tables]];
  for (const file of files) {
    const found = replaced ?? tables.findIndex(({ name }) => name === file.name);
    const index = found < 0 ? tables.length : found;
    tables[index] = file;
    readings[index] = { name: file.name };
  }
  return rejoin(tables, readings, files[0].name);
}

async function openingOf(files: File[]): Promise<Opening> {
  const work = await workIn(files);
  if (work) return openingOfWork(work);
  const kinds = await Promise.all(files.map(isTable));
  const source = files.filter((_, i) => !kinds[i]);
  // Beside a map, a .txt file is more often its read-me.
  const tables = files.filter(
    (file, i) => kinds[i] && !(source.length && /^(read_?me|licen[cs]e)/i.test(file.name)),
  );
  if (source.length === 0) return withTables(tables);
  return {
    name: leadName(source),
    source,
    tables,
    reading: { tables: tables.map(({ name }) => ({ name })) },
  };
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
  return openLinkedDemo(DEMO);
}

export function openLinkedDemo(which: Demo): Promise<void> {
  return start(which.name, (signal) => demo(which, signal));
}

/** Reads the same files another way. */
export function reopen(
  changes: Partial<Reading>,
  kept: Partial<Reading> | undefined = shown.value?.reading,
): Promise<void> {
  const { name } = shown.value as Shown;
  return start(name, () => again({ reading: { tables: [], ...kept, ...changes } }));
}

export function rereadTable(index: number, table: TableReading): Promise<void> {
  const { tables, reading } = shown.value as Shown;
  const { mapKey, tableKey } = reading.tables[index];
  // By its old keys the table may have had nothing to show.
  const newTable = table.mapKey !== mapKey || table.tableKey !== tableKey ? table.name : undefined;
  return start(table.name, () => rejoin(tables, reading.tables.with(index, table), newTable));
}

export function removeTable(index: number): Promise<void> {
  const { name, tables, reading } = shown.value as Shown;
  return start(name, () => rejoin(tables.toSpliced(index, 1), reading.tables.toSpliced(index, 1)));
}

export function chooseFiles(use: (files: File[]) => void, multiple = true): void {
  const input = Object.assign(document.createElement('input'), { type: 'file', multiple });
  input.onchange = () => input.files?.length && use([...input.files]);
  input.click();
}

/** Adds tables, or replaces one. */
export function chooseTable(replaced?: number): void {
  chooseFiles((files) => start(files[0].name, () => withTables(files, replaced)), replaced === undefined);
}
