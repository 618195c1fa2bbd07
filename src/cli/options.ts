/** Every flag of the command line, once: both the parser and the help come from here. */

import { parseArgs } from 'node:util';
import { AmalgamapError } from '../core.js';

import type { Terminal } from './terminal.js';

interface Flag {
  help: string;
  /** What follows it. A flag without is a switch. */
  takes?: string;
  short?: string;
  /** It may be given several times, and its texts are then joined by line breaks. */
  repeats?: boolean;
}

export interface FlagGroup {
  title: string;
  flags: Record<string, Flag>;
}

export interface Arguments {
  files: string[];
  /** The text after each flag that was given. A switch has empty text. */
  flags: Partial<Record<string, string>>;
  /** The flags of each table after the first, which has its own in `flags`. */
  laterJoins?: Arguments['flags'][];
}

export interface Command {
  usage: string;
  summary: string;
  groups: FlagGroup[];
  run(given: Arguments, terminal: Terminal): Promise<void>;
}

export const READING: FlagGroup = {
  title: 'Reading',
  flags: {
    layer: { takes: 'NAME', help: 'which layer, where the file has several' },
    encoding: { takes: 'NAME', help: "the text encoding of a shapefile's table" },
    where: {
      takes: 'FIELD=VALUE',
      repeats: true,
      help: 'keep the features with this value; repeat for more',
    },
    crs: { takes: 'SYSTEM', help: "a code such as EPSG:3116, WKT or a PROJ string, in place of the file's" },
    'swap-axes': { help: 'the file has latitude or the northing first' },
    'y-down': { help: 'the file is projected to a screen, whose y runs down' },
    type: { takes: 'FIELD=TYPE', repeats: true, help: 'read a field as a number, string, date or boolean' },
    'no-data': {
      takes: '[FIELD=]CODES',
      repeats: true,
      help: 'what means no data, as in -999,-888; or none',
    },
    'map-decimal': { takes: 'MARK', help: "the decimal mark in the map's own text: . or ," },
    projection: { takes: 'NAME', help: 'fitted (default), mercator or none' },
    insets: { help: 'move far-off land into frames beside the mainland' },
    inset: {
      takes: 'X,Y=PLACE',
      repeats: true,
      help: 'place the inset near a point: top-left and so on, stay or drop',
    },
    snap: { takes: 'DISTANCE', help: 'the widest gap to close, in source units; or off' },
    header: { takes: "'NAME: VALUE'", repeats: true, help: "an HTTP header, sent only to the map's origin" },
  },
};

export const JOINING: FlagGroup = {
  title: 'Joining a table',
  flags: {
    join: { takes: 'TABLE', help: 'a CSV, TSV, JSON or .xlsx file; repeat it, each before its options' },
    on: { takes: 'KEY[=COLUMN]', help: "the map's key, and the table's if it differs (default: guessed)" },
    'table-where': { takes: 'COLUMN=VALUE', repeats: true, help: 'keep the rows with this value' },
    pivot: { takes: 'COLUMN', help: 'make a field for each of its values' },
    alias: { takes: 'ROW=FEATURE', repeats: true, help: "pair a table's key with one of the map" },
    sheet: { takes: 'NAME', help: "a workbook's sheet" },
    delimiter: { takes: 'CHARACTER', help: 'what separates cells; tab for a tab' },
    decimal: { takes: 'MARK', help: 'the decimal mark: . or ,' },
    'table-encoding': { takes: 'NAME', help: "the table's text encoding" },
  },
};

export const MERGING: FlagGroup = {
  title: 'Merging',
  flags: {
    value: { takes: 'FIELD', help: 'the field to show' },
    auto: { help: 'choose the field, the statistic and the merging where they are left out' },
    per: { takes: 'FIELD', help: 'divide by this field, or by km² with --per area' },
    weight: { takes: 'FIELD', help: 'weight the mean by this field, or with --weight area' },
    aggregate: { takes: 'NAME', help: 'mean, sum, mode, min or max (default: mean; mode for text)' },
    minus: { takes: 'FIELD', help: 'subtract this field, divided and weighted as the value is' },
    'minus-per': { takes: 'FIELD', help: 'divide --minus by this field instead' },
    'minus-weight': { takes: 'FIELD', help: 'weight --minus by this field instead' },
    times: { takes: 'N', help: 'scale the result, as for a rate per 100000' },
    'min-coverage': { takes: 'S', help: 'an area with data for a smaller share of its weight has none' },
    'fill-weights': { help: 'a feature with a value but no weight weighs as the lightest' },
    merge: { takes: 'RULE', help: 'compact (default), or alike to merge like with like' },
    weights: { takes: 'TERM=N,...', help: 'what picks a neighbour: area, distance, value, boundary' },
    within: { takes: 'FIELD', help: 'never merge areas that differ in this field' },
  },
};

export const GENERAL: FlagGroup = {
  title: 'General',
  flags: {
    quiet: { short: 'q', help: 'print no progress, warnings or notes' },
    help: { short: 'h', help: 'show this help' },
  },
};

export function usageError(message: string): AmalgamapError {
  return new AmalgamapError('usage', message);
}

export function parseArguments(args: string[], groups: FlagGroup[]): Arguments {
  const known = new Map(groups.flatMap((group) => Object.entries(group.flags)));
  const options = Object.fromEntries(
    [...known].map(([name, { takes, short }]) => [
      name,
      { type: takes ? 'string' : 'boolean', ...(short && { short }) } as const,
    ]),
  );
  const { tokens, positionals } = parseArgs({ args, options, strict: false, tokens: true });
  const common: Arguments['flags'] = {};
  const laterJoins: Arguments['flags'][] = [];
  for (const token of tokens) {
    if (token.kind !== 'option') continue;
    const { name, rawName, value, inlineValue } = token;
    const flag = known.get(name);
    if (!flag) throw usageError(`There is no option ${rawName} here.`);
    if (name === 'join' && 'join' in common) laterJoins.push({});
    const flags = (name in JOINING.flags && laterJoins.at(-1)) || common;
    if (name in flags && !flag.repeats) throw usageError(`${rawName} is given twice.`);
    if (!flag.takes && value !== undefined) throw usageError(`${rawName} takes no value.`);
    if (flag.takes && (!value || (!inlineValue && /^--?[a-z]/i.test(value)))) {
      throw usageError(`${rawName} needs a value, as in --${name} ${flag.takes}.`);
    }
    flags[name] = name in flags ? `${flags[name]}\n${value}` : (value ?? '');
  }
  return { files: positionals, flags: common, ...(laterJoins.length > 0 && { laterJoins }) };
}

export function onlyFile({ files }: Arguments): string {
  if (files.length === 1 && files[0]) return files[0];
  throw usageError(
    files.length > 1
      ? `Name one map, not ${files.length}. A .shp brings its other files, and --join adds a table.`
      : 'Name a map: a zipped shapefile, a .shp, GeoJSON, a GeoPackage or any other that --help lists.',
  );
}

export function flagNumber(text: string, flag: string, expected: string, most = Number.MAX_VALUE): number {
  if (/^(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(text) && Number(text) <= most) return Number(text);
  throw usageError(`--${flag} must be ${expected}, but is "${text}".`);
}
