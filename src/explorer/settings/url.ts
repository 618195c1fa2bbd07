/** Settings as the fragment of an address, which a browser never sends to a server. Version 1 is read for good. */
import { palettes, type View } from 'amalgamap';
import { COMPARABLE, METHOD_NAMES } from './methods.js';
import { DEFAULTS, type ExplorerSettings, MAX_BREAKS, MAX_CLASSES, MAX_WEIGHT, same } from './settings.js';

const VERSION = '1';

const READING_KEYS = [
  'layer',
  'encoding',
  'table',
  'map-key',
  'table-key',
  'sheet',
  'decimal',
  'table-encoding',
] as const;

/** How the map's file and its table are to be read. */
export type ReadSettings = {
  [Key in (typeof READING_KEYS)[number]]?: Key extends 'decimal' ? '.' | ',' : string;
};

export interface Link {
  /** The name of the sample or file that the settings were made for. */
  data: string;
  reading: ReadSettings;
  settings: ExplorerSettings;
  view: View | null;
}

/** Gives undefined for text that is not a valid value. */
type LinkParser<T> = (text: string) => T | undefined;

const text: LinkParser<string> = (given) => given;
const flag: LinkParser<boolean> = (given) => (given === '1' ? true : given === '0' ? false : undefined);

function oneOf<const T extends string>(choices: readonly T[]): LinkParser<T> {
  return (given) => choices.find((choice) => choice === given);
}

function number(isValid: (value: number) => boolean = () => true): LinkParser<number> {
  return (given) => {
    const value = given.trim() ? Number(given) : Number.NaN;
    return Number.isFinite(value) && isValid(value) ? value : undefined;
  };
}

function list<T>(readItem: LinkParser<T>, isValid: (items: T[]) => boolean): LinkParser<T[]> {
  return (given) => {
    const items = given.split(',').map(readItem);
    return !items.includes(undefined) && isValid(items as T[]) ? (items as T[]) : undefined;
  };
}

const between = (low: number, high: number): LinkParser<number> =>
  number((value) => value >= low && value <= high);
const ascends = (items: number[]): boolean => items.every((item, i) => i === 0 || item > items[i - 1]);
const readView = list(number(), (items) => items.length === 3 && items[2] > 0);

const READERS: { [Key in keyof ExplorerSettings]: LinkParser<ExplorerSettings[Key]> } = {
  field: text,
  aggregate: oneOf(['mean', 'sum', 'mode', 'min', 'max']),
  weight: text,
  per: text,
  percent: flag,
  merge: flag,
  m: between(0, 0.1),
  weights: list(between(0, MAX_WEIGHT), (items) => items.length === 4 && items.some((item) => item > 0)),
  within: text,
  method: oneOf(METHOD_NAMES),
  classes: number((value) => Number.isInteger(value) && value >= 2 && value <= MAX_CLASSES),
  quality: between(0.01, 0.99),
  w: between(0, 1),
  measure: oneOf(['mean', 'median', 'entropy']),
  interval: number((value) => value > 0),
  breaks: list(number(), (items) => items.length <= MAX_BREAKS && ascends(items)),
  ramp: oneOf(['linear', 'log']),
  scope: oneOf(['units', 'level', 'view']),
  round: flag,
  methods: list(oneOf(COMPARABLE), (items) => new Set(items).size === items.length),
  axis: oneOf(['auto', 'linear', 'log']),
  palette: oneOf([...palettes.sequential, ...palettes.diverging, ...palettes.categorical]),
  reverse: flag,
  reference: number((value) => Number.isInteger(2 * value) && value >= 0 && value <= MAX_BREAKS),
  pivot: number(),
  alpha: oneOf(['none', 'agreement', 'resiliency']),
  borders: flag,
  title: text,
  credit: text,
};

const KEYS = Object.keys(READERS) as (keyof ExplorerSettings)[];

export function writeLink({ data, reading, settings, view }: Link): string {
  const parameters = new URLSearchParams({ v: VERSION, data });
  for (const key of READING_KEYS) if (reading[key]) parameters.set(key, reading[key]);
  for (const key of KEYS) {
    const value = settings[key];
    if (!same(value, DEFAULTS[key])) parameters.set(key, String(typeof value === 'boolean' ? +value : value));
  }
  if (view) parameters.set('view', [...view.center, view.zoom].map((part) => +part.toPrecision(10)).join());
  return `#${parameters.toString().replaceAll('%2C', ',')}`;
}

/** What is not valid keeps its default, and `problem` says so. */
export function readLink(fragment: string): { link: Link | null; problem: string | null } {
  const parameters = new URLSearchParams(fragment.replace(/^#/, ''));
  const version = parameters.get('v');
  if (version === null) return { link: null, problem: null };
  if (version !== VERSION) {
    const problem = `The address holds settings of version ${version}, and this explorer reads version ${VERSION}. Update amalgamap to use them.`;
    return { link: null, problem };
  }
  const invalid: string[] = [];
  const read = <T>(key: string, reader: LinkParser<T>): T | undefined => {
    const given = parameters.get(key);
    const value = given === null ? undefined : reader(given);
    if (given !== null && value === undefined) invalid.push(key);
    return value;
  };
  const entries = KEYS.map((key) => [key, read<unknown>(key, READERS[key]) ?? DEFAULTS[key]]);
  const reading = READING_KEYS.map((key) => [key, read(key, key === 'decimal' ? oneOf(['.', ',']) : text)]);
  const view = read('view', readView);
  return {
    link: {
      data: parameters.get('data') ?? '',
      reading: Object.fromEntries(reading.filter(([, value]) => value)),
      settings: Object.fromEntries(entries),
      view: view ? { center: [view[0], view[1]], zoom: view[2] } : null,
    },
    problem: invalid.length
      ? `These settings in the address are not valid, so they keep their defaults: ${invalid.join(', ')}.`
      : null,
  };
}
