/** From the flags that were given to the library's options. */
import type { Point } from '../base/box.js';
import type {
  Aggregate,
  AmalgamateOptions,
  InsetOptions,
  JoinOptions,
  LoadOptions,
  ProjectionName,
} from '../core.js';
import { MERGE_RULES } from '../hierarchy/rule.js';

import { type Arguments, flagNumber, JOINING, usageError } from './options.js';

export function loadOptionsOfFlags({ flags, laterJoins }: Arguments): LoadOptions {
  const { layer, encoding, snap, join } = flags;
  requireLeader(flags, 'join', Object.keys(JOINING.flags));
  return {
    layer,
    encoding,
    where: whereOf(flags, 'where'),
    types: pairsOf(flags, 'type') as LoadOptions['types'],
    noData: noDataOf(flags),
    decimal: choiceOf(flags, 'map-decimal', ['.', ',']),
    request: flags.header ? { headers: flags.header.split('\n').map(headerOf) } : undefined,
    crs: flags.crs,
    swapAxes: 'swap-axes' in flags || undefined,
    yDown: 'y-down' in flags || undefined,
    projection: choiceOf<ProjectionName>(flags, 'projection', ['fitted', 'mercator', 'none']),
    insets: flags.inset?.split('\n').map(insetOf) ?? ('insets' in flags || undefined),
    snap: snap === undefined ? undefined : snap !== 'off' && flagNumber(snap, 'snap', 'a distance, or off'),
    join: laterJoins ? [flags, ...laterJoins].map(joinOf) : join ? joinOf(flags) : null,
  };
}

/** `load` checks the place. */
function insetOf(text: string): InsetOptions {
  const [point, place] = text.split('=');
  const pairOf = (pair: string): Point => {
    const numbers = pair.split(',').map((part) => (part.trim() ? Number(part) : Number.NaN));
    if (numbers.length === 2 && numbers.every(Number.isFinite)) return numbers as Point;
    throw usageError(`--inset must be X,Y=PLACE, such as 144.8,13.4=drop, but is "${text}".`);
  };
  return {
    at: pairOf(point),
    place: place?.includes(',') ? pairOf(place) : (place as InsetOptions['place']),
  };
}

function joinOf(flags: Arguments['flags']): JoinOptions {
  const { join = '', on, sheet, delimiter, pivot } = flags;
  const [, map, table] = /^([^=]*)=(.*)$/s.exec(on ?? '') ?? [];
  return {
    source: join,
    on: map === undefined ? on : { map: map || undefined, table: table || undefined },
    where: whereOf(flags, 'table-where'),
    pivot,
    aliases: pairsOf(flags, 'alias'),
    sheet,
    delimiter: delimiter === 'tab' || delimiter === '\\t' ? '\t' : delimiter,
    decimal: choiceOf(flags, 'decimal', ['.', ',']),
    encoding: flags['table-encoding'],
  };
}

function pairsOf(flags: Arguments['flags'], name: string): Record<string, string> | undefined {
  const pairs = flags[name]?.split('\n').map((text) => {
    const [, key, value] = /^([^=]+)=(.+)$/.exec(text) ?? [];
    if (key) return [key, value];
    throw usageError(`--${name} takes two names with = between them, but has "${text}".`);
  });
  return pairs && Object.fromEntries(pairs);
}

function noDataOf(flags: Arguments['flags']): LoadOptions['noData'] {
  const codesOf = (text: string): string[] =>
    text === 'none' ? [] : text.split(',').map((code) => code.trim());
  const given = flags['no-data'];
  if (!given?.includes('=')) return given?.split('\n').flatMap(codesOf);
  const pairs = Object.entries(pairsOf(flags, 'no-data') ?? {});
  return Object.fromEntries(pairs.map(([field, codes]) => [field, codesOf(codes)]));
}

/** A field that is named again gets a list of values. */
function whereOf(flags: Arguments['flags'], name: string): LoadOptions['where'] {
  const values = new Map<string, string[]>();
  for (const text of flags[name]?.split('\n') ?? []) {
    const [, field, value] = /^([^=]+)=(.*)$/.exec(text) ?? [];
    if (!field) throw usageError(`--${name} takes a field and a value, as in LEVEL=2, but has "${text}".`);
    values.set(field, [...(values.get(field) ?? []), value]);
  }
  return values.size > 0 ? Object.fromEntries(values) : undefined;
}

function headerOf(text: string): [string, string] {
  const colon = text.indexOf(':');
  if (colon < 1) throw usageError("--header takes a name and a value, as in 'Authorization: Bearer TOKEN'.");
  return [text.slice(0, colon).trim(), text.slice(colon + 1)];
}

/** What is not given stays undefined, so that a saved map's own options stand. */
export function mergeOptionsOfFlags({ flags }: Arguments): AmalgamateOptions {
  const { value: field, per, weight, minus, weights, within } = flags;
  requireLeader(flags, 'value', [
    'per',
    'weight',
    'aggregate',
    'minus',
    'times',
    'min-coverage',
    'fill-weights',
  ]);
  requireLeader(flags, 'minus', ['minus-per', 'minus-weight']);
  const number = (flag: string, expected: string, most?: number): number | undefined =>
    flag in flags ? flagNumber(flags[flag] as string, flag, expected, most) : undefined;
  const aggregate = choiceOf<Aggregate>(flags, 'aggregate', ['mean', 'sum', 'mode', 'min', 'max']);
  const terms = weights?.split(',').map((term) => {
    const [, name, number] = /^\s*(area|distance|value|boundary)=(\S*)\s*$/.exec(term) ?? [];
    if (name) return [name, flagNumber(number, `weights ${name}`, 'a number of 0 or more')];
    throw usageError(`--weights takes terms as in area=3,distance=1,value=1,boundary=1, but has "${term}".`);
  });
  return {
    value: field && {
      ...{ field, per, weight, aggregate },
      minus: minus && {
        field: minus,
        per: flags['minus-per'] ?? per,
        weight: flags['minus-weight'] ?? weight,
      },
      times: number('times', 'a number above 0'),
      minCoverage: number('min-coverage', 'a fraction from 0 to 1', 1),
      fillWeights: 'fill-weights' in flags || undefined,
    },
    merge: choiceOf(flags, 'merge', [...MERGE_RULES]),
    weights: terms && Object.fromEntries(terms),
    within,
  };
}

function choiceOf<Choice extends string>(
  flags: Arguments['flags'],
  name: string,
  choices: Choice[],
): Choice | undefined {
  const given = flags[name] as Choice | undefined;
  if (given === undefined || choices.includes(given)) return given;
  throw usageError(
    `--${name} must be one of ${choices.map((choice) => `"${choice}"`).join(', ')}, but is "${given}".`,
  );
}

function requireLeader(flags: Arguments['flags'], leader: string, followers: string[]): void {
  const stray = followers.find((name) => name in flags);
  if (stray && !(leader in flags)) throw usageError(`--${stray} needs --${leader}.`);
}
