import { AmalgamapError, messageOf } from '../errors.js';
import { loadSpreadsheetReader } from '../extras.js';
import type { RawCell, Sheet } from './sheet.js';

export async function readWorkbook(bytes: Uint8Array): Promise<Sheet[]> {
  const read = await loadSpreadsheetReader();
  try {
    const sheets = await read(new Uint8Array(bytes).buffer);
    return sheets.map(({ sheet, data }) => ({ name: sheet, rows: data as RawCell[][] }));
  } catch (cause) {
    throw new AmalgamapError(
      'table-malformed',
      `The table could not be read as an .xlsx workbook (${messageOf(cause)}). Save it again as .xlsx or CSV.`,
      { cause },
    );
  }
}
