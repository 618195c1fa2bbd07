/** Checks a join's options before anything is fetched. */
import { AmalgamapError } from '../base/errors.js';
import { isPlain } from '../base/plain.js';
import { conditionsOf } from '../columns/where.js';
import type { JoinOptions } from './options.js';

export function checkJoin(join: JoinOptions): void {
  const check = (isValid: boolean, message: string): void => {
    if (!isValid) throw new AmalgamapError('bad-option', message);
  };
  const isText = (value: unknown): boolean => value === undefined || typeof value === 'string';
  const areNames = (value: unknown): boolean =>
    isText(value) ||
    (Array.isArray(value) && value.length > 0 && value.every((name) => typeof name === 'string'));
  check(
    typeof join === 'object' && join?.source !== undefined,
    'join must be an object, { source, on }, or a list of them.',
  );
  const on = join.on ?? {};
  check(
    areNames(on) ||
      (typeof on === 'object' &&
        !Array.isArray(on) &&
        Object.entries(on).every(([side, names]) => /^(map|table)$/.test(side) && areNames(names))),
    "join.on must be a column's name, a list of names, or { map: 'GEOID', table: ['state', 'county'] }.",
  );
  check([undefined, '.', ','].includes(join.decimal), "join.decimal must be '.' or ','.");
  for (const name of ['sheet', 'encoding', 'delimiter'] as const)
    check(isText(join[name]), `join.${name} must be text.`);
  check(/^[^"\r\n]+$/.test(join.delimiter ?? ','), "join.delimiter must be a separator such as ',' or ';'.");
  check(areNames(join.pivot ?? undefined), "join.pivot must be a column's name, or a list of names.");
  const aliases = join.aliases ?? {};
  check(
    isPlain(aliases) &&
      !Array.isArray(aliases) &&
      Object.values(aliases).every((key) => typeof key === 'string'),
    "join.aliases must give the map's key for each of the table's, as in { 'St Albans': 'Saint Albans' }.",
  );
  conditionsOf(join.where, 'join.where');
}

/** The names of the keys that the user gave. */
export function keyNamesOf({ on }: JoinOptions): { map?: string[]; table?: string[] } {
  const sides: { map?: unknown; table?: unknown } =
    typeof on === 'string' || Array.isArray(on) ? { map: on, table: on } : Object(on);
  const listOf = (names: unknown): string[] | undefined =>
    names === undefined ? undefined : ([names].flat() as string[]);
  return { map: listOf(sides.map), table: listOf(sides.table) };
}
