/** Makes the fields that a join adds: typed, spread out by the pivot, and named apart from the map's. */
import type { Warn } from '../base/errors.js';
import { type Column, cellAt, cellNumbersOf, rowCount, takeRows } from '../columns/column.js';
import { asDeclared } from '../columns/declared.js';
import { type FieldOptions, type NoDataCodes, noDataFor, typeFor } from '../columns/field-options.js';
import { claimName } from '../columns/names.js';
import { dropNoDataCodes } from '../columns/no-data-codes.js';
import type { PivotedColumn } from '../dataset/join-report.js';
import { typeColumns } from '../formats/table/types.js';
import type { Assignment } from './assign.js';
import type { Pairing } from './pair.js';

export interface JoinedFields {
  added: Column[];
  /** The table's columns, but for those that are empty and have no name. */
  columns: string[];
  pivots: PivotedColumn[];
}

/** A field to be, and where it came from. */
interface Offspring {
  column: Column;
  parent: string;
  label?: string;
}

export function joinedFields(
  own: Column[],
  pairing: Pairing,
  { sets, firstPiece }: Assignment,
  options: FieldOptions,
  warn: Warn,
): JoinedFields {
  const { table, keyColumns, keyFields, pivotColumns, features } = pairing;
  const unwanted = [
    ...keyColumns.filter((column) => keyFields.includes(table.names[column])),
    ...pivotColumns,
  ];
  // The sets are typed end to end, so that every year has one type and one decimal mark.
  const rowOf = new Int32Array(sets.length * features.length);
  for (const [at, set] of sets.entries()) rowOf.set(set.rowOf, at * features.length);
  const typed = typeColumns(table, rowOf, { keys: keyColumns, unwanted }, options, warn);
  const labels = sets.map(({ label }) => label);
  const made = typed.flatMap((column): Offspring[] => {
    if (!column) return [];
    return pivotColumns.length > 0 ? spread(column, labels) : [{ column, parent: column.name }];
  });

  const named = nameApart(made, own, warn);
  const noData: [string, NoDataCodes][] = [];
  const declared = named.map(({ column, parent }) => {
    const codes = noDataFor(options, column.name) ?? noDataFor(options, parent);
    if (codes) noData.push([column.name, codes]);
    const type = typeFor(options, column.name) ?? typeFor(options, parent);
    return type ? asDeclared(column, type, options.decimal, warn) : column;
  });
  const pivots = new Map<string, PivotedColumn>();
  for (const { column, parent, label } of named) {
    if (label === undefined) continue;
    const pivot = pivots.get(parent) ?? { column: parent, values: [], fields: [] };
    pivot.values.push(label);
    pivot.fields.push(column.name);
    pivots.set(parent, pivot);
  }
  const added = dropNoDataCodes(declared, { noData: Object.fromEntries(noData) }, warn);
  return {
    added: firstPiece ? added.map((column) => ({ ...column, firstPiece })) : added,
    columns: table.names.filter((_, column) => unwanted.includes(column) || typed[column]),
    pivots: [...pivots.values()],
  };
}

/** A field for each value of the pivot. Text that is the same in all of an area's rows, such as its name, stays one. */
function spread(column: Column, labels: string[]): Offspring[] {
  const parent = column.name;
  const count = rowCount(column) / labels.length;
  if (column.type === 'string') {
    const codes = cellNumbersOf(column);
    const rows = new Int32Array(count).fill(-1);
    const isSteady = codes.every((code, row) => {
      if (Number.isNaN(code)) return true;
      if (rows[row % count] < 0) rows[row % count] = row;
      return codes[rows[row % count]] === code;
    });
    // A flag on one year's figure is not steady, though no other year contradicts it.
    const filled = codes.filter((code) => code >= 0).length;
    const isSparse = labels.length > 1 && filled > 0 && filled <= rows.filter((row) => row >= 0).length;
    if (isSteady && !isSparse) return [{ column: takeRows(column, rows), parent }];
  }
  return labels.map((label, at) => {
    const rows = new Int32Array(count).map((_, feature) => at * count + feature);
    return { column: { ...takeRows(column, rows), name: `${parent} ${label}`.trim() }, parent, label };
  });
}

/** The map's fields keep their names. A column that only repeats its namesake is left out. */
function nameApart(made: Offspring[], fields: Column[], warn: Warn): Offspring[] {
  const taken = new Set([...fields, ...made.map(({ column }) => column)].map(({ name }) => name));
  const earlier = new Map(fields.map((field) => [field.name, field]));
  return made.flatMap((offspring) => {
    const { column } = offspring;
    const namesake = earlier.get(column.name);
    if (!namesake) {
      earlier.set(column.name, column);
      return offspring;
    }
    if (repeats(column, namesake)) return [];
    const name = claimName(`${column.name}_table`, taken);
    warn(
      'join-field-renamed',
      `Both the map and the table have "${column.name}", with different values. That name still means the map's field; use "${name}" for the table's.`,
    );
    return { ...offspring, column: { ...column, name } };
  });
}

function repeats(column: Column, field: Column): boolean {
  for (let row = 0; row < rowCount(column); row++) {
    if (cellAt(column, row)?.valueOf() !== cellAt(field, row)?.valueOf()) return false;
  }
  return true;
}
