/** Adds a table's columns to a map's, and tells what did not fit. */
import { AmalgamapError, type Warn } from '../base/errors.js';
import { checkLimit } from '../base/limits.js';
import type { Task } from '../base/progress.js';
import { counted } from '../base/wording.js';
import type { Column } from '../columns/column.js';
import type { FieldOptions } from '../columns/field-options.js';
import type { JoinReport } from '../dataset/join-report.js';
import { asideTest, type SheetTable } from '../formats/table/layout.js';
import { readSheets } from '../formats/table/read.js';
import { filledCount, foldCase, quoteSome, type Sheet, textOf } from '../formats/table/sheet.js';
import { assignRows } from './assign.js';
import { checkJoin } from './check.js';
import { joinedFields } from './fields.js';
import { nearestKeys } from './nearest.js';
import type { JoinOptions, Joins } from './options.js';
import { type Pairing, pairSheet } from './pair.js';
import { sliceTable } from './slice.js';
import { warnOfMatch } from './warnings.js';

/** One after another, so that a table may be joined on a field that an earlier one brought. */
export async function joinTables(
  own: Column[],
  featureCount: number,
  given: Joins,
  task: Task,
  options: FieldOptions,
): Promise<{ columns: Column[]; reports: JoinReport[] }> {
  const joins = [given].flat();
  joins.forEach(checkJoin);
  const reports: JoinReport[] = [];
  let columns = own;
  for (const [index, join] of joins.entries()) {
    const prefix = joins.length > 1 ? `Table ${index + 1}: ` : '';
    const step: Task = {
      ...task,
      warn: (code, message) => task.warn(code, prefix + message),
      report: (stage, fraction) => task.report(stage, (index + fraction) / joins.length),
    };
    const joined = await joinTable(columns, featureCount, join, step, options).catch((error) => {
      if (!prefix || !(error instanceof AmalgamapError)) throw error;
      throw new AmalgamapError(error.code, prefix + error.message, { cause: error.cause });
    });
    columns = joined.columns;
    reports.push(joined.report);
  }
  return { columns, reports };
}

async function joinTable(
  columns: Column[],
  featureCount: number,
  join: JoinOptions,
  task: Task,
  options: FieldOptions,
): Promise<{ columns: Column[]; report: JoinReport }> {
  const { warn } = task;
  task.report('join', 0);
  // Fetching and unzipping the table are part of the join: the map's own are over by now.
  const reading: Task = { ...task, report: (_, fraction) => task.report('join', fraction / 4) };
  const sheets = chooseSheets(await readSheets(join.source, join, reading), join.sheet);
  task.report('join', 0.5);
  const pairing = bestPairing(sheets, (sheet) => pairSheet(columns, featureCount, sheet, join), warn);
  const slice = sliceTable(pairing);
  task.report('join', 0.75);

  const { table, keyColumns, keyOfRow, uses } = pairing;
  const isMatched = new Uint8Array(keyOfRow.length).map((_, row) => Number(uses[keyOfRow[row]] > 0));
  const isAside = asideTest(table, keyColumns[0], isMatched.indexOf(1), isMatched.lastIndexOf(1));
  const isData = (row: number): boolean => isMatched[row] === 1 || !isAside(row);
  checkRowLengths(table, isMatched, isData, warn);
  checkLimit('cells', Math.max(featureCount, table.rows.length) * table.names.length, 'The joined table');
  const assignment = assignRows(columns, pairing, slice);
  const decimal = join.decimal ?? options.decimal;
  const { added, pivots, ...made } = joinedFields(
    columns,
    pairing,
    assignment,
    { ...options, decimal },
    warn,
  );

  const leftOver = pairing.rows.filter((_, row) => !isMatched[row] && slice.isTaken[row] && isData(row));
  const unmatchedRows = slice.choices.length > 0 ? [...new Set(leftOver)] : leftOver;
  const unmatchedFeatures = pairing.features.filter((_, feature) => !assignment.hasRow[feature]);
  const nearest = nearestKeys(
    unmatchedRows,
    pairing.features.filter((_, feature) => pairing.keyOfFeature[feature] < 0),
  );
  const dimensions = slice.choices.map(({ column, ...choice }) => ({ name: table.names[column], ...choice }));
  const report: JoinReport = {
    matched: featureCount - unmatchedFeatures.length,
    unmatchedRows,
    unmatchedFeatures,
    duplicateKeys: assignment.duplicateKeys,
    on: pairing.on,
    candidates: pairing.candidates,
    columns: made.columns,
    fields: added.map(({ name }) => name),
    ...(table.sheet.name !== undefined && { sheet: table.sheet.name }),
    ...(dimensions.length > 0 && { dimensions }),
    ...(pivots.length > 0 && { pivots }),
    ...(nearest.length > 0 && { nearest }),
  };
  warnOfMatch(report, pairing, assignment, join, warn);
  task.report('join', 1);
  return { columns: [...columns, ...added], report };
}

function chooseSheets(sheets: Sheet[], name: string | undefined): Sheet[] {
  const names = sheets.flatMap((sheet) => sheet.name ?? []);
  if (name === undefined || names.length === 0) return sheets;
  const chosen = sheets.filter((sheet) => foldCase(sheet.name ?? '') === foldCase(name));
  if (chosen.length > 0) return chosen;
  throw new AmalgamapError(
    'table-sheet-missing',
    `The workbook has no sheet "${name}". Choose a sheet (join.sheet) from ${quoteSome(names, 20)}.`,
  );
}

/** Workbooks often open with a cover or a list of contents. */
function bestPairing(sheets: Sheet[], pair: (sheet: Sheet) => Pairing, warn: Warn): Pairing {
  const pairings: Pairing[] = [];
  let failure = {
    rows: -1,
    error: new AmalgamapError('table-empty', 'The workbook has no sheets. Give one with a table.'),
  };
  for (const sheet of sheets) {
    try {
      pairings.push(pair(sheet));
    } catch (error) {
      if (!(error instanceof AmalgamapError)) throw error;
      if (sheet.rows.length > failure.rows) failure = { rows: sheet.rows.length, error };
    }
  }
  const [best, ...others] = pairings.sort((a, b) => b.matched - a.matched);
  if (!best) throw failure.error;
  if (others.length > 0) {
    const names = others.map(({ table }) => table.sheet.name ?? '');
    warn(
      'table-sheet-guessed',
      `The sheet "${best.table.sheet.name}" was joined, but ${quoteSome(names)} would also fit. Choose the sheet (join.sheet) to confirm or change this.`,
    );
  }
  return best;
}

/** A delimiter inside a cell with no quotes pushes the rest of its row into the wrong columns. */
function checkRowLengths(
  table: SheetTable,
  isMatched: Uint8Array,
  isData: (row: number) => boolean,
  warn: Warn,
): void {
  const { rows, rowNumbers, header, sheet } = table;
  const width = header.findLastIndex((cell) => textOf(cell) !== '') + 1;
  const long = rows.findIndex(
    (row, index) => row.length > header.length && filledCount(row.slice(width)) > 0 && isData(index),
  );
  if (long >= 0) {
    const advice = sheet.delimiter
      ? `Put quotation marks round cells that hold "${sheet.delimiter}", or name`
      : 'Name';
    throw new AmalgamapError(
      'table-malformed',
      `Row ${rowNumbers[long]} of the table has ${rows[long].length} cells (${quoteSome(rows[long].map(textOf), 8)}), but its header has ${header.length}. ${advice} every column.`,
    );
  }
  if (!sheet.delimiter) return;
  // Some programs end every row but the header with a delimiter.
  const usual = rows.reduce(
    (least, row, index) => (isMatched[index] ? Math.min(least, row.length) : least),
    Infinity,
  );
  const longest = Math.max(header.length, usual);
  const uneven = rowNumbers.filter(
    (_, row) => isMatched[row] && (rows[row].length < width || rows[row].length > longest),
  );
  if (uneven.length > 0) {
    warn(
      'table-uneven-rows',
      `The table has ${counted(uneven.length, 'row')} with fewer or more cells than its header, first row ${uneven[0]}. Cells were read from the left: check that none is missing, or cut in two by "${sheet.delimiter}".`,
    );
  }
}
