/**
 * Settings as the fragment of an address, which a browser never sends to a server. Every version is read for good.
 * Version 2 adds keys to version 1, and the default of each leaves the map as version 1 drew it.
 */

import { type FieldType, type InsetOptions, palettes, type View } from 'amalgamap';
import { isText } from '../../base/options.js';
import { isInsetList } from '../places/insets.js';
import {
  choiceAmong,
  color,
  flag,
  isColor,
  isListOf,
  isStyleAddress,
  json,
  type LinkParser,
  type LinkParsers,
  list,
  number,
  numberBetween,
  record,
  text,
  wholeBetween,
} from './link-parsers.js';
import { COMPARABLE, METHOD_NAMES } from './methods.js';
import type { Reading, TableReading } from './reading.js';
import {
  DEFAULTS,
  type ExplorerSettings,
  MAX_BORDER_WIDTH,
  MAX_BREAKS,
  MAX_CLASSES,
  MAX_DECIMALS,
  MAX_WEIGHT,
  same,
  TOPICS,
} from './settings.js';

const VERSIONS = ['1', '2'];

export interface Link {
  /** The name of the sample or file that the settings were made for. */
  data: string;
  reading: Reading;
  settings: ExplorerSettings;
  view: View | null;
}

const ascends = (items: number[]): boolean => items.every((item, i) => i === 0 || item > items[i - 1]);
const areDistinct = (items: unknown[]): boolean => new Set(items).size === items.length;
const readView = list(number(), (items) => items.length === 3 && items[2] > 0);
const TYPES: unknown[] = ['number', 'string', 'date', 'boolean'] satisfies FieldType[];

const MAP_READERS: LinkParsers<Omit<Reading, 'tables'>> = {
  layer: text,
  encoding: text,
  crs: text,
  swapAxes: flag,
  yDown: flag,
  insets: (given) => flag(given) ?? json<InsetOptions[]>(isInsetList)(given),
  snap: number((value) => value >= 0),
  where: record(isListOf(isText)),
  types: record((type) => TYPES.includes(type)),
  noData: record(isListOf((code) => isText(code) || Number.isFinite(code))),
};

const TABLE_READERS: LinkParsers<TableReading> = {
  name: text,
  mapKey: text,
  tableKey: text,
  sheet: text,
  decimal: choiceAmong(['.', ',']),
  encoding: text,
  where: record(isText),
  pivot: json(isListOf(isText)),
  aliases: record(isText),
};

const TABLE_KEYS: Record<string, string> = {
  name: 'table',
  encoding: 'table-encoding',
  where: 'table-where',
  pivot: 'table-pivot',
};

const READERS: LinkParsers<ExplorerSettings> = {
  auto: list(choiceAmong(TOPICS), areDistinct),
  field: text,
  aggregate: choiceAmong(['mean', 'sum', 'mode', 'min', 'max']),
  weight: text,
  per: text,
  minus: text,
  minusPer: text,
  times: number((value) => value > 0),
  minCoverage: numberBetween(0, 1),
  fillWeights: flag,
  percent: flag,
  merge: flag,
  rule: choiceAmong(['compact', 'alike']),
  fixedAreas: flag,
  m: numberBetween(0, 0.1),
  weights: list(
    numberBetween(0, MAX_WEIGHT),
    (items) => items.length === 4 && items.some((item) => item > 0),
  ),
  within: text,
  method: choiceAmong(METHOD_NAMES),
  classes: wholeBetween(2, MAX_CLASSES),
  maxClasses: wholeBetween(2, MAX_CLASSES),
  quality: numberBetween(0.01, 0.99),
  w: numberBetween(0, 1),
  measure: choiceAmong(['mean', 'median', 'entropy']),
  interval: number((value) => value > 0),
  breaks: list(number(), (items) => items.length <= MAX_BREAKS && ascends(items)),
  ramp: choiceAmong(['linear', 'log']),
  scope: choiceAmong(['units', 'level', 'view']),
  round: flag,
  readable: flag,
  zeroClass: flag,
  methods: list(choiceAmong(COMPARABLE), areDistinct),
  axis: choiceAmong(['auto', 'linear', 'log']),
  palette: choiceAmong([...palettes.sequential, ...palettes.diverging, ...palettes.categorical]),
  colors: list(color),
  classColors: list(color),
  categories: record(isColor),
  noDataColor: color,
  reverse: flag,
  diverge: flag,
  reference: number((value) => Number.isInteger(2 * value) && value >= 0 && value <= MAX_BREAKS),
  pivot: number(),
  alpha: choiceAmong(['none', 'agreement', 'resiliency']),
  borders: flag,
  borderWidth: numberBetween(0, MAX_BORDER_WIDTH),
  regions: text,
  regionNames: flag,
  labels: flag,
  towns: flag,
  scaleBar: flag,
  zoomButtons: flag,
  baseMap: (given) => (isStyleAddress(given) ? given : undefined),
  opacity: numberBetween(0.1, 1),
  legendTitle: text,
  unit: text,
  decimals: wholeBetween(0, MAX_DECIMALS),
  grouping: flag,
  ranges: choiceAmong(['dash', 'words']),
  title: text,
  credit: text,
};

const keyOf = (member: string): string => member.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);

/** The keys of the second table end in 2, and so on. */
const tableKeyOf =
  (index: number) =>
  (member: string): string =>
    (TABLE_KEYS[member] ?? keyOf(member)) + (index > 0 ? index + 1 : '');

export function writeLink({ data, reading, settings, view }: Link): string {
  const parameters = new URLSearchParams({ v: VERSIONS[VERSIONS.length - 1], data });
  const write = (members: object, readers: object, defaults: object, nameOf = keyOf): void => {
    for (const member of Object.keys(readers)) {
      const value = members[member as never] as unknown;
      if (value === undefined || same(value, defaults[member as never])) continue;
      const isJson = typeof value === 'object' && (!Array.isArray(value) || readers !== READERS);
      const written = isJson ? JSON.stringify(value) : String(typeof value === 'boolean' ? +value : value);
      parameters.set(nameOf(member), written);
    }
  };
  write(reading, MAP_READERS, {});
  for (const [index, table] of reading.tables.entries()) write(table, TABLE_READERS, {}, tableKeyOf(index));
  write(settings, READERS, DEFAULTS);
  if (view) parameters.set('view', [...view.center, view.zoom].map((part) => +part.toPrecision(10)).join());
  return `#${parameters.toString().replaceAll('%2C', ',')}`;
}

/** What is not valid keeps its default, and `problem` says so. */
export function readLink(fragment: string): { link: Link | null; problem: string | null } {
  const parameters = new URLSearchParams(fragment.replace(/^#/, ''));
  const version = parameters.get('v');
  if (version === null) return { link: null, problem: null };
  if (!VERSIONS.includes(version)) {
    const problem = `The address holds settings of version ${version}, and this explorer reads versions ${VERSIONS.join(' and ')}. Update amalgamap to use them.`;
    return { link: null, problem };
  }
  const invalid: string[] = [];
  const read = <T>(key: string, reader: LinkParser<T>): T | undefined => {
    const given = parameters.get(key);
    const value = given === null ? undefined : reader(given);
    if (given !== null && value === undefined) invalid.push(key);
    return value;
  };
  const readAll = <Members>(readers: LinkParsers<Members>, nameOf = keyOf): Partial<Members> =>
    Object.fromEntries(
      Object.entries<LinkParser<unknown>>(readers)
        .map(([member, reader]) => [member, read(nameOf(member), reader)])
        .filter(([, value]) => value !== undefined && value !== ''),
    );
  const settings = { ...DEFAULTS, ...readAll(READERS) };
  const reading: Reading = { ...readAll(MAP_READERS), tables: [] };
  for (;;) {
    const { name, ...table } = readAll(TABLE_READERS, tableKeyOf(reading.tables.length));
    if (!name) break;
    reading.tables.push({ name, ...table });
  }
  const view = read('view', readView);
  return {
    link: {
      data: parameters.get('data') ?? '',
      reading,
      settings,
      view: view ? { center: [view[0], view[1]], zoom: view[2] } : null,
    },
    problem: invalid.length
      ? `These settings in the address are not valid, so they keep their defaults: ${invalid.join(', ')}.`
      : null,
  };
}
