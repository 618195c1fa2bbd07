/** Adds a table's columns to a map's, and tells what did not fit. */
import { AmalgamapError, type Warn } from '../base/errors.js';
import { checkLimit } from '../base/limits.js';
import type { Task } from '../base/progress.js';
import { counted } from '../base/wording.js';
import { type Column, cellAt, rowCount } from '../columns/column.js';
import { claimName } from '../columns/names.js';
import type { JoinReport, KeyPair } from '../dataset/join-report.js';
import { asideTest } from '../formats/table/layout.js';
import { readSheets } from '../formats/table/read.js';
import { filledCount, fold, quoteSome, type Sheet, textOf } from '../formats/table/sheet.js';
import { typeColumns } from '../formats/table/types.js';
import type { JoinOptions } from './options.js';
import { type Pairing, pairSheet } from './pair.js';

export async function joinTable(
  columns: Column[],
  featureCount: number,
  join: JoinOptions,
  task: Task,
): Promise<{ columns: Column[]; report: JoinReport }> {
  const given = checkOptions(join);
  const { warn } = task;
  task.report('join', 0);
  // Fetching and unzipping the table are part of the join: the map's own are over by now.
  const reading: Task = { ...task, report: (_, fraction) => task.report('join', fraction / 4) };
  const sheets = chooseSheets(await readSheets(join.source, join, reading), join.sheet);
  task.report('join', 0.5);
  const pairing = bestPairing(sheets, (sheet) => pairSheet(columns, featureCount, sheet, given), warn);
  task.report('join', 0.75);

  const { table, on, keyColumn, rowOf, isMatched } = pairing;
  const isAside = asideTest(table, keyColumn, isMatched.indexOf(1), isMatched.lastIndexOf(1));
  const isData = (row: number): boolean => isMatched[row] === 1 || !isAside(row);
  checkRowLengths(pairing, isData, warn);
  checkLimit('cells', Math.max(featureCount, table.rows.length) * table.names.length, 'The joined table');
  const typed = typeColumns(
    table,
    rowOf,
    { column: keyColumn, isWanted: on.table !== on.map },
    join.decimal,
    warn,
  );
  const added = nameApart(
    typed.filter((column) => column !== null),
    columns,
    warn,
  );
  const report: JoinReport = {
    matched: pairing.matched,
    unmatchedRows: pairing.rows.filter((_, row) => !isMatched[row] && isData(row)),
    unmatchedFeatures: pairing.features.filter((_, feature) => rowOf[feature] < 0),
    duplicateKeys: pairing.duplicateKeys,
    on,
    candidates: pairing.candidates,
    columns: table.names.filter((_, column) => column === keyColumn || typed[column]),
    fields: added.map(({ name }) => name),
    ...(table.sheet.name === undefined ? {} : { sheet: table.sheet.name }),
  };
  warnOfMatch(report, pairing, given, warn);
  task.report('join', 1);
  return { columns: [...columns, ...added], report };
}

/** Returns the names of the keys that the user gave. */
function checkOptions(join: JoinOptions): Partial<KeyPair> {
  const check = (isValid: boolean, message: string): void => {
    if (!isValid) throw new AmalgamapError('bad-option', message);
  };
  const isText = (value: unknown): boolean => value === undefined || typeof value === 'string';
  check(typeof join === 'object' && join?.source !== undefined, 'join must be an object: { source, on }.');
  const on = typeof join.on === 'string' ? { map: join.on, table: join.on } : (join.on ?? {});
  check(
    typeof on === 'object' &&
      Object.entries(on).every(([side, name]) => /^(map|table)$/.test(side) && isText(name)),
    "join.on must be a column's name, or { map: 'GEOID', table: 'fips' }.",
  );
  check([undefined, '.', ','].includes(join.decimal), "join.decimal must be '.' or ','.");
  for (const name of ['sheet', 'encoding', 'delimiter'] as const)
    check(isText(join[name]), `join.${name} must be text.`);
  check(/^[^"\r\n]+$/.test(join.delimiter ?? ','), "join.delimiter must be a separator such as ',' or ';'.");
  return on;
}

function chooseSheets(sheets: Sheet[], name: string | undefined): Sheet[] {
  const names = sheets.flatMap((sheet) => sheet.name ?? []);
  if (name === undefined || names.length === 0) return sheets;
  const chosen = sheets.filter((sheet) => fold(sheet.name ?? '') === fold(name));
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
function checkRowLengths({ table, isMatched }: Pairing, isData: (row: number) => boolean, warn: Warn): void {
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

/** The map's fields keep their names. A column that only repeats its namesake is left out. */
function nameApart(added: Column[], fields: Column[], warn: Warn): Column[] {
  const taken = new Set([...fields, ...added].map(({ name }) => name));
  return added.flatMap((column) => {
    const namesake = fields.find(({ name }) => name === column.name);
    if (!namesake) return column;
    if (repeats(column, namesake)) return [];
    const name = claimName(`${column.name}_table`, taken);
    warn(
      'join-field-renamed',
      `Both the map and the table have "${column.name}", with different values. That name still means the map's field; use "${name}" for the table's.`,
    );
    return { ...column, name };
  });
}

function repeats(column: Column, field: Column): boolean {
  for (let row = 0; row < rowCount(column); row++) {
    if (cellAt(column, row)?.valueOf() !== cellAt(field, row)?.valueOf()) return false;
  }
  return true;
}

function warnOfMatch(report: JoinReport, pairing: Pairing, given: Partial<KeyPair>, warn: Warn): void {
  if (given.map === undefined || given.table === undefined) {
    warn(
      'join-key-guessed',
      `The map's "${report.on.map}" was joined to the table's "${report.on.table}", since their values match best. Choose the keys (join.on) to confirm or change this.`,
    );
  }
  const tell = (code: string, keys: string[], noun: string, problem: string, advice: string): void => {
    if (keys.length > 0)
      warn(code, `${counted(keys.length, noun)} ${problem}: ${quoteSome(keys)}. ${advice}`);
  };
  tell(
    'join-unmatched-rows',
    report.unmatchedRows,
    'row',
    'matched no feature',
    "The join's report lists them all (joinReport.unmatchedRows).",
  );
  tell(
    'join-unmatched-features',
    report.unmatchedFeatures,
    'feature',
    'matched no row, and got no data',
    "The join's report lists them all (joinReport.unmatchedFeatures).",
  );
  tell(
    'join-duplicate-keys',
    report.duplicateKeys,
    'key',
    'stood in several rows, of which the first was used',
    'Keep one row for each area.',
  );
  tell(
    'join-ambiguous-keys',
    pairing.ambiguousKeys,
    'key',
    'of the map could match in more than one way, and got no row',
    'Spell the keys alike in both, with their case and leading zeros.',
  );
  tell(
    'join-shared-keys',
    pairing.sharedKeys,
    'row',
    'matched several features each',
    'Each feature has the whole value, so a sum counts it more than once.',
  );
}
