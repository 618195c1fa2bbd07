/** Settles on the keys for one sheet, and pairs the rows that `where` keeps with the features. */
import { AmalgamapError } from '../base/errors.js';
import { type Column, cellsOf, findColumn } from '../columns/column.js';
import { readNumber } from '../columns/numbers.js';
import { conditionsOf } from '../columns/where.js';
import type { KeyCandidate, KeyPair } from '../dataset/join-report.js';
import { findTable, type SheetTable } from '../formats/table/layout.js';
import { foldCase, quoteSome, type Sheet, textOf } from '../formats/table/sheet.js';
import { keyNamesOf } from './check.js';
import { compoundKeys } from './compound-keys.js';
import { loosen } from './key-forms.js';
import { keyOf, type Match, matchKeys } from './keys.js';
import type { JoinOptions } from './options.js';
import { suggestKeys } from './suggest.js';

export interface Pairing extends Match {
  table: SheetTable;
  on: KeyPair;
  candidates: KeyCandidate[];
  keyFields: string[];
  keyColumns: number[];
  /** The columns that `where` and `pivot` name. */
  whereColumns: number[];
  pivotColumns: number[];
  /** 1 for each row that `where` keeps. */
  isKept: Uint8Array;
  features: string[];
  rows: string[];
}

export function pairSheet(fields: Column[], featureCount: number, sheet: Sheet, join: JoinOptions): Pairing {
  const given = keyNamesOf(join);
  const table = findTable(sheet, given.table?.[0]);
  const fieldNames = fields.map(({ name }) => name);
  const fail = (code: string, cause: string): AmalgamapError => {
    const [best] = suggestKeys(fields, featureCount, table, {});
    const advice = best
      ? `Try the map's "${best.map}" and the table's "${best.table}" as the keys (join.on).`
      : 'Check that the table describes these areas, and choose a key in each (join.on).';
    const lists = `The map has ${quoteSome(fieldNames, 20) || 'no fields'}; the table has ${quoteSome(table.names, 20)}.`;
    return new AmalgamapError(code, `${cause} ${lists} ${advice}`);
  };
  const resolve = (wanted: string[] | undefined, names: string[], what: string): string[] | undefined =>
    wanted?.flatMap((name) => {
      const found = namesMeant(name, names);
      if (!found) throw fail('join-key-missing', `The ${what} "${name}" to join on.`);
      return found;
    });
  let keyFields = resolve(given.map, fieldNames, 'map has no field');
  let keyNames = resolve(given.table, table.names, 'table has no column');
  let candidates: KeyCandidate[] = [];
  if (!keyFields || !keyNames) {
    if ((keyFields ?? keyNames ?? []).length > 1)
      throw fail('join-key-missing', "A key of several columns needs the other side's key too.");
    const [best, ...others] = suggestKeys(fields, featureCount, table, {
      map: keyFields?.[0],
      table: keyNames?.[0],
    });
    if (!best)
      throw fail('join-no-match', 'No field of the map shares its values with a column of the table.');
    [keyFields, keyNames, candidates] = [[best.map], [best.table], others];
  }

  const on = { map: keyFields.join(' + '), table: keyNames.join(' + ') };
  const keyColumns = keyNames.map((name) => table.names.indexOf(name));
  const [features, written] = compoundKeys(
    keyFields.map((name) => cellsOf(findColumn(fields, name)).map(keyOf)),
    keyColumns.map((column) => table.rows.map((row) => keyOf(row[column]))),
  );
  const aliases = new Map(Object.entries(join.aliases ?? {}));
  const rows = aliases.size > 0 ? written.map((key) => aliases.get(key) ?? key) : written;
  const kept = keepRows(table, join);
  const match = matchKeys(features, rows, kept.isKept);
  if (match.matched === 0) {
    const keptKeys = rows.filter((_, row) => kept.isKept[row]);
    throw fail(
      'join-no-match',
      `No row matches a feature: the map's "${on.map}" holds ${quoteSome(features)}, and the table's "${on.table}" holds ${quoteSome(keptKeys)}.`,
    );
  }
  if (given.table === undefined) checkHeader(table, on.table, features, match);
  const pivotColumns = [join.pivot ?? []].flat().flatMap((name) => columnsMeant(table, name, 'join.pivot'));
  return { ...match, ...kept, table, on, candidates, keyFields, keyColumns, pivotColumns, features, rows };
}

/** A name as it is, or in another case. Failing that, `state + county` stands for both, as in a flag or the report. */
function namesMeant(name: string, names: string[]): string[] | null {
  if (names.includes(name)) return [name];
  const alike = names.filter((other) => foldCase(other) === foldCase(name));
  if (alike.length === 1) return alike;
  if (!name.includes('+')) return null;
  const parts = name
    .split(name.includes(' + ') ? ' + ' : '+')
    .map((part) => (part === name ? null : namesMeant(part.trim(), names)));
  return parts.includes(null) ? null : (parts.flat() as string[]);
}

function columnsMeant({ names }: SheetTable, name: string, option: string): number[] {
  const found = namesMeant(name, names);
  if (found) return found.map((each) => names.indexOf(each));
  throw new AmalgamapError(
    'unknown-field',
    `The table has no column "${name}", which ${option} names. Its columns are ${quoteSome(names, 20)}.`,
  );
}

function keepRows(table: SheetTable, { where }: JoinOptions): Pick<Pairing, 'isKept' | 'whereColumns'> {
  const { rows } = table;
  const isKept = new Uint8Array(rows.length).fill(1);
  const whereColumns = conditionsOf(where, 'join.where').map(({ name, wanted, accepts }, index) => {
    const [column] = columnsMeant(table, name, 'join.where');
    const verdicts = new Map<string, boolean>();
    rows.forEach((row, at) => {
      if (!isKept[at]) return;
      const [cell, text] = [row[column], keyOf(row[column])];
      if (!verdicts.has(text)) verdicts.set(text, accepts(typeof cell === 'string' ? text : cell));
      if (!verdicts.get(text)) isKept[at] = 0;
    });
    if (isKept.includes(1)) return column;
    throw new AmalgamapError(
      'join-no-match',
      `No row of the table has ${quoteSome(wanted.map(textOf)) || 'one of no values'} in "${name}" (join.where). ${index ? 'Beside the other choices it' : 'It'} holds ${quoteSome([...verdicts.keys()], 20)}.`,
    );
  });
  return { isKept, whereColumns };
}

/** A header that names a feature with no row, and holds a number, is that feature's row. */
function checkHeader(
  { header }: SheetTable,
  keyName: string,
  features: string[],
  { keyOfFeature }: Match,
): void {
  const key = loosen(keyName);
  const isRow = features.some((other, feature) => keyOfFeature[feature] < 0 && loosen(other) === key);
  if (isRow && header.some((cell) => readNumber(textOf(cell)))) {
    throw new AmalgamapError(
      'table-no-header',
      `The table starts with data (${quoteSome(header.map(textOf))}). Add a first row that names the columns.`,
    );
  }
}
