/** The values that a streamed map has built in. */
import { isSame } from '../base/plain.js';
import { type Column, textOfCode } from '../columns/column.js';
import { type Hierarchy, type HierarchyInternals, hierarchyInternals } from '../dataset/hierarchy.js';
import { variableBasis } from '../dataset/merging.js';
import { checkValue } from '../hierarchy/value-options.js';
import { valuesOfNodes } from '../hierarchy/values.js';
import { resolveVariable, type ValueOptions } from '../hierarchy/variable.js';
import type { MapClassification } from '../layer/api.js';
import { BitWriter } from '../stream/bits.js';
import type { Series } from '../stream/head.js';
import { suggest } from '../suggest/suggest.js';
import type { Suggestion } from '../suggest/types.js';
import type { Blocks } from './blocks.js';
import { writePresets } from './presets.js';
import { writeCensusValues, writeTally } from './tables.js';

/** A text field with more different texts than this holds names or codes, which nobody maps. */
const MOST_TEXTS = 1000;

export interface SeriesOptions {
  /** The fields that are built in as values. Default: all. */
  fields?: Column[];
  /** More values to build in. */
  also?: (string | ValueOptions)[];
  /** What `suggest` said of the map's own value. With it, the file holds a suggestion for each other value too. */
  suggestion?: Suggestion;
  /** Of the map's own value, for which classes are made beforehand. Default: the suggestion's. */
  classification?: MapClassification;
}

export interface BuiltSeries {
  /** The map's tree, with this value. */
  inner: HierarchyInternals;
  /** The members of its `NodeValues` by name, the value first. The ground is in the pages' shapes. */
  channels: Map<string, Float64Array>;
  classification: MapClassification;
}

export interface Suggested {
  value: string | ValueOptions | null;
  suggestion: Suggestion;
}

/** The map's own value first; then none, those asked for, and each field, both plain and in the own value's manner. */
export function chooseSeries(
  hierarchy: Hierarchy,
  { fields, also = [], suggestion, classification = suggestion?.options.classification }: SeriesOptions,
): { series: BuiltSeries[]; suggested: Suggested[] } {
  const inner = hierarchyInternals(hierarchy);
  const basis = variableBasis(inner.data);
  const own = inner.variable.options;
  const mappable = (fields ?? basis.columns).filter(
    (column) => column.type !== 'string' || column.textStart.length <= MOST_TEXTS + 1,
  );
  const asked = [...also, ...mappable.map(({ name }) => name)];
  const suggested: Suggested[] = suggestion ? [{ value: null, suggestion }] : [];
  const merge = inner.treeOptions.merge ?? 'compact';
  for (const value of suggestion ? asked : [])
    suggested.push({ value, suggestion: suggest(hierarchy.dataset, { value, merge }) });
  const likeOwn = (own && !own.minus && own.aggregate !== 'mode' && !suggestion ? mappable : [])
    .filter(({ name, type }) => type === 'number' && name !== own?.per)
    .map(({ name }) => ({ ...own, field: name }));

  const wanted = [
    { value: own, classification },
    { value: null },
    ...suggested.slice(1).map((one) => one.suggestion.options),
    ...[...asked, ...likeOwn].map((value) => ({ value })),
  ].map((one: Suggestion['options']) => ({
    ...one,
    value: one.value ? checkValue(basis.columns, one.value) : null,
  }));
  const series = wanted
    .filter(({ value }, at) => wanted.findIndex((other) => isSame(value, other.value)) === at)
    .map(({ value, classification = {} }, at) => {
      const variable = at === 0 ? inner.variable : resolveVariable(basis, value);
      const values = at === 0 || !value ? inner.values : valuesOfNodes(inner.tree, variable, basis);
      const channels = Object.entries(values).filter(
        ([name, channel]) => value && channel && name !== 'ground',
      );
      return { inner: { ...inner, variable, values }, channels: new Map(channels), classification };
    });
  return { series, suggested };
}

export async function writeSeries(
  { inner, channels, classification }: BuiltSeries,
  isOwn: boolean,
  census: Int32Array[],
  blocks: Blocks,
): Promise<Series> {
  const { options, own } = inner.variable;
  const column = variableBasis(inner.data).columns.find(({ name }) => name === options?.field);
  const texts =
    column?.type === 'string' &&
    Array.from(column.textStart.subarray(1), (_, code) => textOfCode(column, code));
  return {
    options,
    channels: [...channels.keys()],
    texts: texts ? blocks.add(new BitWriter().json(texts).bytes) : null,
    tally: options && writeTally(own, featureAreas(inner), blocks),
    census: options ? writeCensusValues(inner.values.value, census, blocks) : [],
    presets: await writePresets(inner, classification, isOwn, blocks),
  };
}

function featureAreas({ tree, data }: HierarchyInternals): Float64Array {
  const areas = new Float64Array(data.featureCount);
  for (let part = 0; part < tree.partCount; part++) areas[data.topology.partFeature[part]] += tree.area[part];
  return areas;
}
