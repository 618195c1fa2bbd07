import { checkLimit } from '../base/limits.js';
import { type Column, textColumn } from '../columns/column.js';

/** One column for each property that any feature has, and one for the features' `id`. */
export function propertyColumns(features: Record<string, unknown>[], name: string): Column[] {
  const cellsByField = new Map<string, unknown[]>();
  for (const [row, { properties }] of features.entries()) {
    if (typeof properties !== 'object' || properties === null) continue;
    for (const field of Object.keys(properties)) {
      let cells = cellsByField.get(field);
      if (!cells) {
        checkLimit('cells', (cellsByField.size + 1) * features.length, name);
        cells = new Array(features.length);
        cellsByField.set(field, cells);
      }
      cells[row] = (properties as Record<string, unknown>)[field];
    }
  }
  const ids = features.map((feature) => feature.id);
  const ownIds = cellsByField.get('id');
  const columns = [...cellsByField].map(([field, cells]) => toColumn(field, cells));
  if (ids.some((id, row) => !isMissing(id) && id !== ownIds?.[row])) {
    let field = ownIds ? 'feature_id' : 'id';
    while (cellsByField.has(field)) field += '_';
    columns.push(toColumn(field, ids));
  }
  return columns;
}

function isMissing(cell: unknown): boolean {
  return (
    cell === null || cell === undefined || cell === '' || (typeof cell === 'number' && !Number.isFinite(cell))
  );
}

function toColumn(name: string, cells: unknown[]): Column {
  const all = (test: (cell: unknown) => boolean): boolean =>
    cells.every((cell) => isMissing(cell) || test(cell));
  const type = all((cell) => typeof cell === 'number')
    ? 'number'
    : all((cell) => typeof cell === 'boolean')
      ? 'boolean'
      : all((cell) => cell instanceof Date) && 'date';
  if (type)
    return {
      name,
      type,
      numbers: Float64Array.from(cells, (cell) => (isMissing(cell) ? Number.NaN : Number(cell))),
    };
  return textColumn(name, Array.from(cells, toText));
}

function toText(cell: unknown): string | null {
  if (isMissing(cell)) return null;
  try {
    return typeof cell === 'object' ? JSON.stringify(cell) : String(cell);
  } catch {
    return '[object]'; // It contains itself, or is nested deeper than the stack.
  }
}
