/** What labels need of a whole map, worked out beforehand. */
import type { Column } from '../columns/column.js';
import type { HierarchyInternals } from '../dataset/hierarchy.js';
import { variableBasis } from '../dataset/merging.js';
import { leadersOf } from '../labels/leaders.js';
import { MOST_REGIONS } from '../labels/region-names.js';
import { namedRegions, namingColumn } from '../labels/region-shapes.js';
import { holdsCodes } from '../labels/texts.js';
import { Regions } from '../regions/regions.js';
import { BitWriter } from '../stream/bits.js';
import { type HeadLabels, PLACE_STEPS } from '../stream/labels.js';
import { LEAF } from '../stream/page.js';
import { FieldJudge } from '../suggest/fields.js';

export type LabelsWriter = (rows: { nodes: number[]; kinds: Int32Array }) => Uint8Array;

/** Null if the field holds no names. */
export function labelsWriter(
  { data, tree, variable }: HierarchyInternals,
  label: Column | null,
): LabelsWriter | null {
  if (!label || holdsCodes(label)) return null;
  const basis = variableBasis(data);
  const leaders = leadersOf({ tree, variable, basis }, label, new FieldJudge(basis.columns).anyPopulation);
  const standing = new Int32Array(tree.partCount);
  const byWeight = tree.parts.slice().sort(leaders.compare);
  for (let place = 0; place < byWeight.length; place++) standing[byWeight[place]] = place;
  const textOf = (part: number): string => {
    const [own, fromAfar] = [leaders.nameOf(part, false), leaders.nameOf(part, true)];
    return own === fromAfar ? own : `${own}\n${fromAfar}`;
  };
  const stepOf = (leaf: number, axis: number): number => {
    const { box, area } = tree;
    const part = leaders.leading[leaf];
    if (2 * area[part] >= area[leaf]) return 0;
    const [low, high] = [box[4 * leaf + axis], box[4 * leaf + axis + 2]];
    const middle = (box[4 * part + axis] + box[4 * part + axis + 2]) / 2;
    return Math.max(1, Math.ceil((PLACE_STEPS * (middle - low)) / (high - low)));
  };
  return ({ nodes, kinds }) => {
    const leaves = nodes.filter((_, row) => kinds[row] === LEAF);
    const parts = leaves.map((leaf) => leaders.leading[leaf]);
    const [xs, ys] = [0, 1].map((axis) => new Int32Array(leaves.map((leaf) => stepOf(leaf, axis))));
    const codes = new Int32Array(parts.map((part) => 2 * standing[part] + Number(leaders.isOutlying(part))));
    return new BitWriter().integers(codes).integers(xs).integers(ys).json(parts.map(textOf)).bytes;
  };
}

/** Without `names`, the regions are named as a map names them by default. */
export function headLabels(
  { data }: HierarchyInternals,
  field: Column | null,
  names: Column | null,
): HeadLabels {
  if (!field) return { regions: [], areRegionsCodes: false };
  const regions = new Regions(data, field);
  const label =
    names ?? (holdsCodes(field) ? namingColumn(regions, variableBasis(data).columns) : null) ?? field;
  const [left, bottom] = data.shapes.box;
  const short = (number: number): number => Number(number.toPrecision(5));
  return {
    regions: namedRegions(data, regions, label)
      .slice(0, MOST_REGIONS)
      .map(({ text, area, berths }) => ({
        text,
        area: short(area),
        berths: berths().flatMap(({ at, width }) => [at[0] - left, at[1] - bottom, width].map(short)),
      })),
    regionLabel: label.name,
    areRegionsCodes: holdsCodes(label),
  };
}
