import { expect } from 'vitest';
import { cellsOf, textColumn } from '../../../src/columns/column.js';
import { joinTables } from '../../../src/join/join.js';

export const KEYS = ['a', 'b', 'c'];

/** `map` holds the map's fields by name, or is the list of its `id` keys. */
export async function join(source, options = {}, map = KEYS) {
  const columns = Object.entries(Array.isArray(map) ? { id: map } : map).map(([name, cells]) =>
    typeof cells[0] === 'number'
      ? { name, type: 'number', numbers: Float64Array.from(cells) }
      : textColumn(name, cells),
  );
  const warnings = [];
  const task = { warn: (code, message) => warnings.push({ code, message }), report() {} };
  const { types, noData, ...others } = options;
  const given = { source, on: 'id', ...others };
  const joined = await joinTables(columns, cellsOf(columns[0]).length, given, task, { types, noData });
  return {
    values: Object.fromEntries(joined.columns.map((column) => [column.name, cellsOf(column)])),
    report: joined.reports[0],
    codes: warnings.map(({ code }) => code),
    message: warnings.map(({ message }) => message).join('\n'),
  };
}

export const failure = (code, message = /./) => ({
  name: 'AmalgamapError',
  code,
  message: expect.stringMatching(message),
});
