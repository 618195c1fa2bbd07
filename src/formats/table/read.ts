/** From any source of a table to its sheets. A file's format is told by its content, not its name. */
import { AmalgamapError, messageOf } from '../../base/errors.js';
import type { Task } from '../../base/progress.js';
import { fetchBytes } from '../../io/fetch.js';
import { readItem } from '../../io/gather.js';
import { bytesOf, gzipMember, type Member } from '../../io/member.js';
import { isData, isInlineText, isNamedData } from '../../io/source.js';
import { zipMembers } from '../../io/zip.js';
import { checkTableSize, isWorkbook, readWorkbook, tablesAmong } from './archive.js';
import { decodeTable, parseDelimited } from './delimited.js';
import type { RawCell, Sheet } from './sheet.js';

export interface TableTextOptions {
  encoding?: string;
  delimiter?: string;
}

export async function readSheets(source: unknown, options: TableTextOptions, task: Task): Promise<Sheet[]> {
  if (isInlineText(source)) return [readText(source, options)];
  if ((typeof source === 'string' && source) || source instanceof URL) {
    return readBytes(await fetchBytes(source, task), options, task);
  }
  if (isData(source)) return readBytes((await readItem(source)).bytes, options, task);
  if (Array.isArray(source)) {
    const [first] = source;
    const isFile =
      first instanceof Blob || (isNamedData(first) && /\.(csv|tsv|txt|xlsx|json|gz|zip)$/i.test(first.name));
    if (!isFile) return [sheetOfRows(source)];
    if (source.length === 1) return readSheets(first, options, task);
  } else {
    const { name, data } = Object(source);
    if (name !== undefined && data !== undefined)
      return typeof data === 'string' ? [readText(data, options)] : readSheets(data, options, task);
  }
  throw new AmalgamapError(
    'bad-option',
    'join.source must be one table: a URL, a path, a File, a Blob, bytes, { name, data }, or an array of rows.',
  );
}

async function readBytes(bytes: Uint8Array, options: TableTextOptions, task: Task): Promise<Sheet[]> {
  const signature = String.fromCharCode(...bytes.subarray(0, 4));
  if (signature === 'PK\x03\x04') return readZip(bytes, options, task);
  if (signature.startsWith('\x1f\x8b'))
    return [await readMember(gzipMember('The table', bytes), options, task)];
  if (signature === '\xd0\xcf\x11\xe0') throw unsupported('an old .xls workbook, or one with a password');
  if (signature === '%PDF') throw unsupported('a PDF document');
  checkTableSize(bytes.length);
  return [readText(decodeTable(bytes, options.encoding, task.warn), options)];
}

/** The CSV files in a zip count as its sheets. */
async function readZip(bytes: Uint8Array, options: TableTextOptions, task: Task): Promise<Sheet[]> {
  const members = zipMembers('The table', bytes);
  if (isWorkbook(members)) return readWorkbook(members);
  const tables = tablesAmong(members);
  if (tables.length === 0) throw unsupported('a zip with no CSV in it, or a workbook such as .ods or .xlsb');
  checkTableSize(tables.reduce((sum, { size }) => sum + size, 0));
  const sheets: Sheet[] = [];
  for (const member of tables)
    sheets.push({ ...(await readMember(member, options, task)), name: member.name });
  return sheets;
}

async function readMember(member: Member, options: TableTextOptions, task: Task): Promise<Sheet> {
  const bytes = await bytesOf(member, task);
  checkTableSize(bytes.length);
  return readText(decodeTable(bytes, options.encoding, task.warn), options);
}

function readText(text: string, options: TableTextOptions): Sheet {
  const start = text.slice(0, 2000).trimStart();
  if (/^<(!doctype|!--|html|head|body|table|\?xml)/i.test(start)) {
    throw unsupported('a web page or XML, as when a link leads to a page about the file');
  }
  if ([...start].filter((letter) => letter > '\0' && letter < '\t').length > 2)
    throw unsupported('neither text nor a workbook');
  if (/^\{\s*"/.test(start)) throw unsupported('JSON, but not an array of rows');
  if (!/^\[\s*[[{\]]/.test(start)) return parseDelimited(text, options.delimiter);
  try {
    return sheetOfRows(JSON.parse(text.trimStart()));
  } catch (cause) {
    if (cause instanceof AmalgamapError) throw cause;
    const message = `The table is not valid JSON (${messageOf(cause)}). Mend it, or save it as CSV.`;
    throw new AmalgamapError('table-malformed', message, { cause });
  }
}

function unsupported(what: string): AmalgamapError {
  return new AmalgamapError('table-format', `The table is ${what}. Give a CSV, TSV or .xlsx file.`);
}

function sheetOfRows(records: unknown[]): Sheet {
  const areArrays = Array.isArray(records[0]);
  const odd = records.findIndex((row) => typeof row !== 'object' || !row || Array.isArray(row) !== areArrays);
  if (odd >= 0) {
    throw new AmalgamapError(
      'table-malformed',
      `Row ${odd + 1} of the table is not ${areArrays ? 'an array' : 'an object'}. Give objects keyed by column name, or arrays of which the first is the header.`,
    );
  }
  if (areArrays) return { rows: (records as unknown[][]).map((row) => row.map(rawCell)), isTidy: true };
  const columnOf = new Map<string, number>();
  const rows: RawCell[][] = [[]];
  for (const record of records as Record<string, unknown>[]) {
    const row: RawCell[] = [];
    for (const name of Object.keys(record)) {
      if (!columnOf.has(name)) columnOf.set(name, rows[0].push(name) - 1);
      row[columnOf.get(name) as number] = rawCell(record[name]);
    }
    rows.push(row);
  }
  return { rows, isTidy: true };
}

function rawCell(value: unknown): RawCell {
  if (typeof value === 'bigint') return String(value);
  if (typeof value === 'function' || typeof value === 'symbol') return null;
  if (typeof value !== 'object' || value === null || value instanceof Date) return value as RawCell;
  try {
    return JSON.stringify(value);
  } catch {
    return null;
  }
}
