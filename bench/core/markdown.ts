const MISSING = '–';

export function figure(value: number | null | undefined, decimals = 0, unit = ''): string {
  if (typeof value !== 'number' || !Number.isFinite(value)) return MISSING;
  const digits = { minimumFractionDigits: decimals, maximumFractionDigits: decimals };
  return value.toLocaleString('en', digits) + unit;
}

export type Target = ['≥' | '≤', number];

/** A figure, and whether it meets its target. */
export function judged(
  value: number | undefined,
  target: Target | undefined,
  decimals = 2,
  unit = '×',
): string {
  const text = figure(value, decimals, unit);
  if (value === undefined || text === MISSING || !target) return text;
  const [sign, bound] = target;
  return `${text} (${sign} ${bound} ${(sign === '≥' ? value >= bound : value <= bound) ? '✓' : '✗'})`;
}

/** The first row is the header. Columns are padded, so that it reads well in a terminal too. */
export function table(rows: string[][]): string {
  const cells = rows.map((row) => row.map((cell) => cell.replaceAll('|', '\\|')));
  const widths = cells[0].map((_, column) => Math.max(3, ...cells.map((row) => row[column].length)));
  const line = (row: string[]): string =>
    `| ${row.map((cell, column) => (column ? cell.padStart(widths[column]) : cell.padEnd(widths[0]))).join(' | ')} |`;
  const rule = widths.map((width, column) => '-'.repeat(width - 1) + (column ? ':' : '-'));
  return [cells[0], rule, ...cells.slice(1)].map(line).join('\n');
}

export type Row = [label: string, cells: Record<string, string>];

/** The columns are the names of the rows' cells. */
export function grid(corner: string, rows: Row[]): string[][] {
  const columns = [...new Set(rows.flatMap(([, cells]) => Object.keys(cells)))];
  const body = rows.map(([label, cells]) => [label, ...columns.map((name) => cells[name] ?? MISSING)]);
  return [[corner, ...columns], ...body];
}

export const transposed = (rows: string[][]): string[][] =>
  rows[0].map((_, column) => rows.map((row) => row[column]));
