import { type Column, textColumn } from '../table/column.js';

export function columnFromText(name: string, cells: (string | null)[], _hasNumbers = false): Column {
  return textColumn(name, cells);
}
