/** Which of a map's fields a published page holds. */
import { type TextColumn, textColumn } from '../columns/column.js';
import { namesACode } from '../columns/name-hints.js';
import type { Dataset } from '../dataset/dataset.js';
import { namingColumn } from '../labels/region-shapes.js';
import { holdsCodes } from '../labels/texts.js';
import type { LabelOptions } from '../labels/types.js';
import type { Regions } from '../regions/regions.js';
import type { PageOptions } from './format.js';

export interface PublishedField {
  name: string;
  /** What the page does with it. */
  use: string;
}

/** Parts of one area may share a code, but a state's code tells no county from another. */
const LEAST_DISTINCT = 0.9;

/** The fields whose values are codes for single areas, the likeliest first. */
export function keyFieldsOf(dataset: Dataset): string[] {
  const joined = dataset.joinReports.map(({ on }) => on.map);
  const named = dataset.fields.filter(
    ({ name, type }) =>
      joined.includes(name) ||
      ((type === 'string' || type === 'number') && namesACode(name) === 'surely' && !/name/i.test(name)),
  );
  // A row's number means nothing to a reader, and is seldom text.
  const rankOf = ({ name, type }: (typeof named)[number]): number =>
    joined.includes(name) ? 0 : type === 'string' ? 1 : 2;
  return named
    .filter(({ name }) => new Set(dataset.column(name)).size >= LEAST_DISTINCT * dataset.featureCount)
    .sort((a, b) => rankOf(a) - rankOf(b))
    .map(({ name }) => name);
}

function columnOf(dataset: Dataset, name: string): TextColumn {
  return textColumn(
    name,
    dataset.column(name).map((cell) => (cell === null ? null : String(cell))),
  );
}

/** Codes are not worth writing on a map. */
export function suitsLabels(dataset: Dataset, label: string | undefined): boolean {
  return !!label && !holdsCodes(columnOf(dataset, label));
}

/** The other field that names the regions, which the map finds by itself where they are codes. */
export function regionNamesOf(dataset: Dataset, options: PageOptions): string | undefined {
  const regions = typeof options.regions === 'string' ? { field: options.regions } : options.regions;
  if (!regions || regions.label !== undefined) return fieldNamedBy(regions?.label);
  const column = columnOf(dataset, regions.field);
  if (!holdsCodes(column)) return undefined;
  const featureOf = new Map(Array.from(column.codes, (code, feature) => [code, feature]));
  featureOf.delete(-1);
  const texts = dataset.fields
    .filter(({ type }) => type === 'string')
    .map(({ name }) => columnOf(dataset, name));
  const found: Partial<Regions> = { column, regionFeature: [...featureOf.values()] };
  return namingColumn(found as Regions, texts)?.name;
}

/** Which rows of a long table a field holds, as in "sex: F", since its name does not say. */
export function sliceOf({ joinReports }: Dataset, field: string | undefined): string {
  const report = joinReports.find(({ fields }) => fields.some((name) => name === field));
  const kept = report?.dimensions?.filter(({ chosen }) => chosen !== null) ?? [];
  return kept.map(({ name, chosen }) => `${name}: ${chosen}`).join(', ');
}

/** The field of an option that is a field's name or `{ field }`. */
export function fieldNamedBy(option: unknown): string | undefined {
  return typeof option === 'string' ? option : (option as { field?: string } | undefined)?.field;
}

export function labelOptionsOf({ labels }: PageOptions): LabelOptions {
  return (typeof labels === 'object' && labels) || {};
}

/** `options` must name the `label`, since it is guessed from fields that are then left out. */
export function publishedFields(dataset: Dataset, options: PageOptions, key: string): PublishedField[] {
  const value = typeof options.value === 'string' ? { field: options.value } : options.value;
  const minus = typeof value?.minus === 'string' ? { field: value.minus } : value?.minus;
  const divisor = (name?: string): string | undefined => (name === 'area' ? undefined : name);
  const uses: [name: string | null | undefined, use: string][] = [
    [value?.field, 'the value'],
    [minus?.field, 'subtracted from the value'],
    [divisor(value?.per), 'divides the value'],
    [divisor(minus?.per), 'divides what is subtracted'],
    [divisor(value?.weight), 'weights the value'],
    [divisor(minus?.weight), 'weights what is subtracted'],
    [options.label, 'the names'],
    [fieldNamedBy(options.labels), 'the labels'],
    [labelOptionsOf(options).weight, 'ranks the labels'],
    [key, 'the codes in the search and the table'],
    [fieldNamedBy(options.regions), 'the regions'],
    [regionNamesOf(dataset, options), 'the names of the regions'],
    [options.within, 'keeps merging within its values'],
  ];
  return uses
    .filter(([name], at) => uses.findIndex(([other]) => other === name) === at)
    .filter(([name]) => dataset.fields.some((field) => field.name === name))
    .map(([name, use]) => ({ name: name as string, use }));
}
