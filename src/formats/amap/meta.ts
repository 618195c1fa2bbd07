/** The section META: everything that is not a long list, as JSON. */

import type { Box } from '../../base/box.js';
import type { Warning } from '../../base/errors.js';
import { checkLimit } from '../../base/limits.js';
import { isText } from '../../base/options.js';
import type { Field } from '../../columns/column.js';
import type { Crs } from '../../crs/crs.js';
import { MERGE_RULES, type MergeRule, type Weights } from '../../hierarchy/rule.js';
import { AGGREGATES, type CheckedValue } from '../../hierarchy/value-options.js';
import type { Composite } from '../../projection/composite.js';
import type { Projection } from '../../projection/projection.js';
import { check } from './faults.js';
import type { Grid } from './grid.js';
import { ListReader } from './lists.js';

export interface SavedField extends Field {
  /** For text, the number of distinct ones. */
  texts?: number;
  /** For numbers that are stored as integers: their divisor, and the integer that stands for no data. */
  scale?: number;
  noData?: number;
  /** Pairs of a feature and the first piece of its area, or the index of an earlier field that has the same. */
  pieces?: number[] | number;
}

export interface Meta {
  features: number;
  arcs: number;
  junctions: number;
  merges: number;
  exactVertices: number;
  grid: Grid;
  /** The most that a coordinate differs from the source's. */
  rounding: number;
  crs: Crs;
  projection: Projection;
  /** Of the map as drawn. */
  box: Box;
  fields: SavedField[];
  /** Every default is spelt out, since defaults may change. But `merge` is left out for `'compact'`. */
  options: { value: CheckedValue | null; weights: Weights; within: string | null; merge?: MergeRule };
  warnings: Warning[];
}

/** What a saved map and a streamed map both say of themselves. */
export type MapSettings = Pick<
  Meta,
  'features' | 'rounding' | 'crs' | 'projection' | 'box' | 'fields' | 'options' | 'warnings'
>;

type Test = (value: unknown) => boolean;

export const isNumber = (value: unknown): value is number => Number.isFinite(value);
export const isCount = (value: unknown): value is number => Number.isInteger(value) && (value as number) >= 0;
export const isPositive: Test = (value) => isNumber(value) && value > 0;
export const isSize: Test = (value) => isNumber(value) && value >= 0;
const oneOf =
  (...choices: unknown[]): Test =>
  (value) =>
    choices.includes(value);
const either =
  (...tests: Test[]): Test =>
  (value) =>
    tests.some((test) => test(value));
export const optional = (test: Test): Test => either(oneOf(null, undefined), test);
export const listOf =
  (test: Test, length?: number): Test =>
  (value) =>
    Array.isArray(value) && value.length === (length ?? value.length) && value.every(test);
export const having =
  (members: Record<string, Test>): Test =>
  (value) =>
    Object.entries(members).every(([name, test]) => test(Object(value)[name]));

const ellipsoid = having({ radius: isPositive, e2: isSize });
const projected = having({
  kind: oneOf('projected'),
  ellipsoid,
  metresPerUnit: isPositive,
  method: oneOf('web-mercator', 'equal-area', 'other', 'unsupported'),
  definition: isText,
});
const crs = either(
  having({ kind: oneOf('unknown') }),
  having({
    kind: oneOf('geographic'),
    ellipsoid,
    degreesPerUnit: isPositive,
    primeMeridian: isNumber,
    definition: optional(isText),
  }),
  projected,
);
const shape = either(
  having({ name: oneOf('equal-earth', 'mercator') }),
  having({ name: oneOf('cylindrical'), parallel: isNumber }),
  having({ name: oneOf('azimuthal'), latitude: isNumber }),
  having({ name: oneOf('albers'), parallels: listOf(isNumber, 2) }),
);
const globe = having({
  kind: oneOf('globe'),
  shape,
  seam: either(oneOf(null), isNumber),
  centre: isNumber,
  degreesPerUnit: isPositive,
  sourceWest: isNumber,
});
const [point, box] = [listOf(isNumber, 2), listOf(isNumber, 4)];
const composite = having({
  kind: oneOf('insets'),
  main: either(globe, having({ kind: oneOf('projected'), crs: projected })),
  found: listOf(having({ at: point, title: isText, scale: isPositive, featureCount: isCount })),
  panels: listOf(
    having({
      inset: isCount,
      projection: globe,
      factor: isPositive,
      offset: point,
      frame: box,
      land: box,
      reach: box,
    }),
  ),
});
const projection = either(
  having({ kind: oneOf('identity', 'y-down') }),
  globe,
  (value) =>
    composite(value) &&
    (value as Composite).panels.every(({ inset }) => inset < (value as Composite).found.length),
  having({ kind: oneOf('reprojected'), crs: projected, bounds: box }),
);
const statistic = {
  field: isText,
  aggregate: oneOf(...AGGREGATES),
  weight: optional(isText),
  per: optional(isText),
};
const hasCounts = having({
  arcs: isCount,
  junctions: isCount,
  merges: isCount,
  exactVertices: isCount,
  grid: having({ scale: isPositive, origin: listOf(isNumber, 2) }),
});
const isSettings = having({
  features: (count) => isCount(count) && count > 0,
  rounding: isSize,
  crs: (value) => crs(value) && isText((value as Crs).name),
  projection,
  box,
  fields: listOf(having({ name: isText })),
  options: having({
    value: optional(
      having({
        ...statistic,
        minus: optional(having(statistic)),
        times: optional(isPositive),
        minCoverage: optional((share) => isSize(share) && (share as number) <= 1),
        fillWeights: optional((isOn) => isOn === true),
      }),
    ),
    weights: having({ area: isSize, distance: isSize, value: isSize, boundary: isSize }),
    within: optional(isText),
    merge: optional(oneOf(...MERGE_RULES)),
  }),
  warnings: listOf(having({ code: isText, message: isText })),
});

export function readMeta(section: Uint8Array): Meta {
  const reader = new ListReader(section, 'settings');
  const meta = reader.json() as Meta;
  reader.end();
  check(hasCounts(meta), 'settings');
  return checkSettings(meta);
}

export function checkSettings<Settings extends MapSettings>(meta: Settings): Settings {
  check(isSettings(meta), 'settings');
  checkLimit('features', meta.features, 'The saved map');
  const names = new Set(meta.fields.map(({ name }) => name));
  const { value, within, merge } = meta.options;
  const factors = [value, value?.minus].flatMap((side) => [side?.weight, side?.per]);
  const used = [value?.field, value?.minus?.field, within, ...factors.filter((name) => name !== 'area')];
  check(names.size === meta.fields.length && used.every((name) => !name || names.has(name)), 'fields');
  // A later writer may add members, which `amalgamate` would refuse.
  const { area, distance, value: likeness, boundary } = meta.options.weights;
  check(area + distance + likeness + boundary > 0, 'settings');
  const weights = { area, distance, value: likeness, boundary };
  return { ...meta, options: { value, weights, within, ...(merge && { merge }) } };
}
