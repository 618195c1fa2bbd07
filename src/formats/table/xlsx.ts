import { strFromU8, strToU8, zipSync } from 'fflate';
import read from 'read-excel-file/universal';
import { collect } from '../../io/bytes.js';
import type { Member } from '../../io/member.js';
import { checkExtent } from './extent.js';
import type { RawCell, Sheet } from './sheet.js';
import { plainWorkbook, withReferences } from './xlsx-forms.js';

/**
 * The library inflates a large sheet in a worker of its own, which neither the bundle in Node nor a strict page can
 * start. So it is given a copy of the workbook in which nothing is compressed.
 */
export async function readXlsx(members: Member[]): Promise<Sheet[]> {
  const files: Record<string, Uint8Array> = {};
  for (const member of members.filter(({ name }) => /\.(xml|rels)$/.test(name)))
    files[member.name] = await collect(member.chunks(), member.size, member.name, () => {});
  const textOf = (name: string): string => (files[name] ? strFromU8(files[name]) : '');
  files['xl/workbook.xml'] = strToU8(
    plainWorkbook(textOf('xl/workbook.xml'), textOf('xl/_rels/workbook.xml.rels')),
  );
  for (const name of Object.keys(files).filter((name) => /sheet[^/]*(\/[^/]*)?\.xml$/i.test(name))) {
    const sheet = textOf(name);
    const placed = withReferences(sheet);
    checkExtent(placed ?? sheet);
    if (placed) files[name] = strToU8(placed);
  }
  const sheets = await read(zipSync(files, { level: 0 }).buffer as ArrayBuffer);
  return sheets.map(({ sheet, data }) => ({ name: sheet, rows: data as RawCell[][] }));
}
