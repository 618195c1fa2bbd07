/** Tables in zip files: a workbook, or a CSV as statistical offices send it. */
import { AmalgamapError, messageOf } from '../../base/errors.js';
import { limits } from '../../base/limits.js';
import { onDemand } from '../../base/on-demand.js';
import { damagedArchive, type Member } from '../../io/member.js';
import type { Sheet } from './sheet.js';

/** A member's capacity is up to 16 times its packed size, and deflate shrinks by at most 1,032 to 1. */
const SIZE_PER_CAPACITY = 65;

export function isWorkbook(members: Member[]): boolean {
  return members.some(({ name }) => name === 'xl/workbook.xml');
}

export function checkTableSize(bytes: number): void {
  if (bytes <= limits.textBytes) return;
  throw new AmalgamapError(
    'too-large',
    `The table is over the limit of ${limits.textBytes.toLocaleString('en')} bytes, once unzipped. Keep only the rows and columns that you need.`,
  );
}

export async function readWorkbook(members: Member[]): Promise<Sheet[]> {
  // Reading sets aside as much memory as the archive says that it will need.
  checkTableSize(members.reduce((sum, { size }) => sum + size, 0));
  if (members.some(({ size, capacity }) => size > capacity * SIZE_PER_CAPACITY)) {
    throw damagedArchive('The workbook', 'it states impossible sizes');
  }
  const { readXlsx } = await onDemand(import('./xlsx.js'), 'reads .xlsx files');
  try {
    return await readXlsx(members);
  } catch (cause) {
    if (cause instanceof AmalgamapError) throw cause;
    throw new AmalgamapError(
      'table-malformed',
      `The table could not be read as an .xlsx workbook (${messageOf(cause)}). Save it again as .xlsx or CSV.`,
      { cause },
    );
  }
}

export function tablesAmong(members: Member[]): Member[] {
  return members.filter(({ name }) => /\.(csv|tsv)$/i.test(name) && !/(^|\/)\._/.test(name));
}
