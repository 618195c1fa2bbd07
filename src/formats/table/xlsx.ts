import { type Zippable, zipSync } from 'fflate';
import read from 'read-excel-file/universal';
import { collect } from '../../io/bytes.js';
import type { Member } from '../../io/member.js';
import type { RawCell, Sheet } from './sheet.js';

/**
 * The library inflates a large sheet in a worker of its own, which neither the bundle in Node nor a strict page can
 * start. So it is given a copy of the workbook in which nothing is compressed.
 */
export async function readSheets(members: Member[]): Promise<Sheet[]> {
  const files: Zippable = {};
  for (const member of members.filter(({ name }) => /\.(xml|rels)$/.test(name)))
    files[member.name] = await collect(member.chunks(), member.size, member.name, () => {});
  const sheets = await read(zipSync(files, { level: 0 }).buffer as ArrayBuffer);
  return sheets.map(({ sheet, data }) => ({ name: sheet, rows: data as RawCell[][] }));
}
