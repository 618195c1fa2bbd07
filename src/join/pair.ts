/** Settles on the keys for one sheet, and pairs its rows with the features. */
import { AmalgamapError } from '../base/errors.js';
import type { Column } from '../columns/column.js';
import { readNumber } from '../columns/numbers.js';
import type { KeyCandidate, KeyPair } from '../dataset/join-report.js';
import { findTable, type SheetTable } from '../formats/table/layout.js';
import { fold, quoteSome, type Sheet, textOf } from '../formats/table/sheet.js';
import { featureKeys, loosen, type Match, matchKeys, rowKeys } from './keys.js';
import { suggestKeys } from './suggest.js';

export interface Pairing extends Match {
  table: SheetTable;
  on: KeyPair;
  candidates: KeyCandidate[];
  keyColumn: number;
  features: string[];
  rows: string[];
}

export function pairSheet(
  fields: Column[],
  featureCount: number,
  sheet: Sheet,
  given: Partial<KeyPair>,
): Pairing {
  const table = findTable(sheet, given.table);
  const fieldNames = fields.map(({ name }) => name);
  const fail = (code: string, cause: string): AmalgamapError => {
    const [best] = suggestKeys(fields, featureCount, table, {});
    const advice = best
      ? `Try the map's "${best.map}" and the table's "${best.table}" as the keys (join.on).`
      : 'Check that the table describes these areas, and choose a key in each (join.on).';
    const lists = `The map has ${quoteSome(fieldNames, 20) || 'no fields'}; the table has ${quoteSome(table.names, 20)}.`;
    return new AmalgamapError(code, `${cause} ${lists} ${advice}`);
  };
  const resolve = (name: string | undefined, names: string[], what: string): string | undefined => {
    if (name === undefined || names.includes(name)) return name;
    const alike = names.filter((other) => fold(other) === fold(name));
    if (alike.length !== 1) throw fail('join-key-missing', `The ${what} "${name}" to join on.`);
    return alike[0];
  };
  const fixed = {
    map: resolve(given.map, fieldNames, 'map has no field'),
    table: resolve(given.table, table.names, 'table has no column'),
  };
  const [best, ...candidates] =
    fixed.map === undefined || fixed.table === undefined
      ? suggestKeys(fields, featureCount, table, fixed)
      : [fixed as KeyCandidate];
  if (!best) throw fail('join-no-match', 'No field of the map shares its values with a column of the table.');

  const on = { map: best.map, table: best.table };
  const keyColumn = table.names.indexOf(on.table);
  const features = featureKeys(fields[fieldNames.indexOf(on.map)]);
  const rows = rowKeys(table, keyColumn);
  const match = matchKeys(features, rows);
  if (match.matched === 0) {
    throw fail(
      'join-no-match',
      `No row matches a feature: the map's "${on.map}" holds ${quoteSome(features)}, and the table's "${on.table}" holds ${quoteSome(rows)}.`,
    );
  }
  if (given.table === undefined) checkHeader(table, on.table, features, match);
  return { ...match, table, on, candidates, keyColumn, features, rows };
}

/** A header that names a feature with no row, and holds a number, is that feature's row. */
function checkHeader({ header }: SheetTable, keyName: string, features: string[], { rowOf }: Match): void {
  const key = loosen(keyName);
  const isRow = features.some((other, feature) => rowOf[feature] < 0 && loosen(other) === key);
  if (isRow && header.some((cell) => readNumber(textOf(cell)))) {
    throw new AmalgamapError(
      'table-no-header',
      `The table starts with data (${quoteSome(header.map(textOf))}). Add a first row that names the columns.`,
    );
  }
}
