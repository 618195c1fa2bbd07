/** From the text of each attribute to its property. */
import { AmalgamapError } from '../base/errors.js';
import type { PropertyName } from './properties.js';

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
  fillWeights: flag,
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
