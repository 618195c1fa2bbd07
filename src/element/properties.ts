/** The element's properties, their attributes, and the map's options that they come to. */

import type { Point } from '../base/box.js';
import { AmalgamapError } from '../base/errors.js';
import type { Aggregate } from '../hierarchy/variable.js';
import type { JoinOptions } from '../join/options.js';
import type { LabelOptions } from '../labels/types.js';
import type { MapClassification } from '../layer/api.js';
import type { MapOptions } from '../map/api.js';

type Shared = Pick<
  MapOptions,
  | 'auto'
  | 'stream'
  | 'value'
  | 'merge'
  | 'within'
  | 'minScreenFraction'
  | 'palette'
  | 'noDataColor'
  | 'background'
  | 'opacity'
  | 'borders'
  | 'regions'
  | 'labels'
  | 'controls'
  | 'minZoom'
  | 'maxZoom'
  | 'padding'
  | 'legend'
  | 'tooltip'
  | 'label'
  | 'locale'
  | 'messages'
  | 'interactive'
  | 'wheel'
  | 'layer'
  | 'encoding'
  | 'where'
  | 'types'
  | 'noData'
  | 'decimal'
  | 'request'
  | 'crs'
  | 'swapAxes'
  | 'yDown'
  | 'projection'
  | 'insets'
  | 'workerUrl'
>;

/** Each but `source` and `options` has an attribute, in which `minScreenFraction` is `min-screen-fraction`. */
export interface MapProperties
  extends Shared,
    Pick<MapClassification, 'method' | 'classes' | 'breaks' | 'scope'> {
  /** The map's address. */
  src?: string;
  /** In place of `src`: anything that `createMap` takes, such as a data set that several maps share. */
  source?: MapOptions['source'];
  per?: string;
  weight?: string;
  aggregate?: Aggregate;
  /** A field to subtract. It is divided and weighted as `value` is, unless `minusPer` or `minusWeight` is given. */
  minus?: string;
  minusPer?: string;
  minusWeight?: string;
  times?: number;
  minCoverage?: number;
  /** A table's address, the options of a join, or a list of those. */
  join?: string | MapOptions['join'];
  /** The key's name in the map, and in the table too unless `joinTableOn` is given. */
  joinOn?: string;
  joinTableOn?: string;
  joinWhere?: JoinOptions['where'];
  joinPivot?: JoinOptions['pivot'];
  joinAliases?: JoinOptions['aliases'];
  /** Turns the palette round. */
  reverse?: boolean;
  /** In CSS pixels. */
  borderWidth?: number;
  /** The address of GeoJSON points, which are added to `labels`. */
  places?: LabelOptions['places'];
  /** The field that names the regions, or false. */
  regionLabel?: string | boolean;
  legendTitle?: string;
  unit?: string;
  center?: Point;
  zoom?: number;
  /** What the map shows, for those who cannot see it. */
  alt?: string;
  /** Any other options of `createMap`. A property of the element overrides them. */
  options?: Partial<MapOptions>;
}

export type PropertyName = keyof MapProperties;
type AttributeReader = (text: string) => unknown;

const SWITCH = new Map([
  ...['', 'true', 'on', 'yes'].map((word) => [word, true] as const),
  ...['false', 'off', 'no', 'none'].map((word) => [word, false] as const),
]);

// A reader gives undefined for text that it cannot read.
const text: AttributeReader = (given) => given;
const keyword: AttributeReader = (given) => given.trim().toLowerCase();
const flag: AttributeReader = (given) => SWITCH.get(given.trim().toLowerCase());
const number: AttributeReader = (given) => (given.trim() && Number.isFinite(+given) ? +given : undefined);
const numbers: AttributeReader = (given) => {
  const list = given
    .trim()
    .split(/[\s,]+/)
    .map(number);
  const hasThousands = /\d,\d{3}\b/.test(given) && /\s/.test(given.trim());
  return hasThousands || list.includes(undefined) ? undefined : list;
};
const codes: AttributeReader = (given) => numbers(given) ?? json(given);
const tables: AttributeReader = (given) =>
  /^\s*(\[\s*)?\{\s*"/.test(given) && given.includes('"source"') ? json(given) : given;
const colors: AttributeReader = (given) => {
  // A comma or a space parts two colours only outside all brackets.
  let depth = 0;
  const parted = given.replace(/[\s,()]/g, (mark) => {
    depth += Number(mark === '(') - Number(mark === ')');
    return depth > 0 ? mark.replace('\n', ' ') : mark === ')' ? ')\n' : '\n';
  });
  const list = parted.split('\n').filter(Boolean);
  return list.length > 1 ? list : given.trim();
};
// Text that is not JSON is left for the option's own check, which does not quote what may be a secret.
const json: AttributeReader = (given) => {
  try {
    return JSON.parse(given);
  } catch {
    return given;
  }
};
const insets: AttributeReader = (given) => flag(given) ?? json(given);
const borders: AttributeReader = (given) => flag(given) ?? { color: given };
const labels: AttributeReader = (given) => flag(given) ?? { field: given };
const fieldOrFlag: AttributeReader = (given) => flag(given) ?? given;
const controls: AttributeReader = (given) => {
  const words = given
    .trim()
    .toLowerCase()
    .split(/[\s,]+/);
  if (!words.every((word) => ['zoom', 'scale', 'imperial'].includes(word))) return flag(given);
  return {
    zoom: words.includes('zoom'),
    scale: words.includes('imperial') ? 'imperial' : words.includes('scale'),
  };
};
const padding: AttributeReader = (given) => {
  const list = numbers(given.replace(/px\b/g, '')) as number[] | undefined;
  if (!list || list.length > 4) return keyword(given) === 'auto' ? 'auto' : undefined;
  const [top, right = top, bottom = top, left = right] = list;
  return { top, right, bottom, left };
};
/** Those for which a bare attribute means true. */
const SWITCHES = [flag, borders, labels, controls, insets];

const EXPECTED = new Map([
  [flag, '"true" or "false"'],
  [controls, '"true", "false", or some of "zoom", "scale" and "imperial"'],
  [padding, '"auto", or one to four numbers of pixels'],
  [number, 'a number, such as "5" or "0.001"'],
  [numbers, 'numbers with no separators of thousands, such as "10, 2500"'],
]);

const READERS: Record<Exclude<PropertyName, 'source' | 'options'>, AttributeReader> = {
  src: text,
  auto: flag,
  stream: flag,
  value: text,
  per: text,
  weight: text,
  aggregate: keyword,
  minus: text,
  minusPer: text,
  minusWeight: text,
  times: number,
  minCoverage: number,
  merge: keyword,
  within: text,
  minScreenFraction: number,
  join: tables,
  joinOn: text,
  joinTableOn: text,
  joinWhere: json,
  joinPivot: text,
  joinAliases: json,
  method: keyword,
  classes: number,
  breaks: numbers,
  scope: keyword,
  palette: colors,
  reverse: flag,
  noDataColor: text,
  background: text,
  opacity: number,
  borders,
  borderWidth: number,
  regions: text,
  regionLabel: fieldOrFlag,
  labels,
  places: text,
  controls,
  minZoom: number,
  maxZoom: number,
  padding,
  legend: flag,
  legendTitle: text,
  unit: text,
  tooltip: flag,
  label: text,
  locale: text,
  messages: json,
  alt: text,
  interactive: flag,
  wheel: keyword,
  center: numbers,
  zoom: number,
  layer: text,
  encoding: text,
  where: json,
  types: json,
  noData: codes,
  decimal: keyword,
  request: json,
  crs: text,
  swapAxes: flag,
  yDown: flag,
  projection: keyword,
  insets,
  workerUrl: text,
};

/** The attribute of each property that has one. */
export const ATTRIBUTES = new Map(
  Object.keys(READERS).map((name) => [name as PropertyName, name.replace(/[A-Z]/g, '-$&').toLowerCase()]),
);

/** What an attribute's text means, or the error that says why it means nothing. Empty text is no value. */
export function readAttribute(name: PropertyName, given: string | null): unknown {
  const reader = READERS[name as keyof typeof READERS];
  if (given === null || (!given.trim() && !SWITCHES.includes(reader))) return undefined;
  // XHTML writes a switch as its own name.
  if (given === name && SWITCHES.includes(reader)) return true;
  return (
    reader(given) ??
    new AmalgamapError(
      'bad-option',
      `The attribute ${ATTRIBUTES.get(name)} must be ${EXPECTED.get(reader)}, but is "${given}".`,
    )
  );
}

/** It throws if an attribute could not be read. */
export function optionsOf(properties: MapProperties): Partial<MapOptions> {
  const fault = Object.values(properties).find((given) => given instanceof AmalgamapError);
  if (fault) throw fault;
  const {
    options,
    src,
    alt: _,
    per,
    weight,
    aggregate,
    minus,
    minusPer,
    minusWeight,
    times,
    minCoverage,
    method,
    classes,
    breaks,
    scope,
    places,
    regionLabel,
    ...others
  } = properties;
  const {
    joinOn,
    joinTableOn,
    joinWhere,
    joinPivot,
    joinAliases,
    reverse,
    borderWidth,
    legendTitle,
    unit,
    center,
    zoom,
    ...direct
  } = others;
  const base = { ...options, ...defined({ source: src }), ...defined(direct) } as Partial<MapOptions>;
  const { value, join, palette, legend } = base;
  const on = joinOn || joinTableOn ? { map: joinOn, table: joinTableOn ?? joinOn } : undefined;
  const table = typeof join === 'string' ? { source: join } : join;
  // In a list, a join's own options stand.
  const shared = { on, where: joinWhere, pivot: joinPivot, aliases: joinAliases };
  const withJoinProperties = <Join>(one: Join): Join =>
    Array.isArray(table) ? { ...defined(shared), ...one } : extended(one, null, shared);
  const less =
    minus && (minusPer || minusWeight)
      ? { field: minus, per: minusPer ?? per, weight: minusWeight ?? weight }
      : minus;
  return defined({
    ...base,
    value: value && extended(value, 'field', { per, weight, aggregate, minus: less, times, minCoverage }),
    join: Array.isArray(table) ? table.map(withJoinProperties) : table && withJoinProperties(table),
    classification: extended(base.classification, null, { method, classes, breaks, scope }),
    palette: extended(palette, 'colors', { reverse }),
    borders: base.borders !== false && extended(base.borders, null, { width: borderWidth }),
    labels: base.labels !== false && extended(base.labels, null, { places }),
    regions: base.regions && extended(base.regions, 'field', { label: regionLabel }),
    legend: legend !== false && extended(legend, null, { title: legendTitle, unit }),
    view: extended(base.view, null, { center, zoom }),
  });
}

/** An option with more members. If it is given in short, as a field's name is, that becomes the member `short`. */
function extended<Option>(option: Option, short: string | null, members: object): Option {
  const more = defined(members);
  if (Object.keys(more).length === 0) return option;
  const isLong = typeof option === 'object' && !Array.isArray(option);
  return { ...(isLong ? option : short && option ? { [short]: option } : null), ...more } as Option;
}

function defined<Members extends object>(members: Members): Members {
  return Object.fromEntries(Object.entries(members).filter(([, member]) => member !== undefined)) as Members;
}
