/** What advice needs to know of a map's place on Earth, which takes a moment to find out. */
import type { Dataset, Hierarchy } from 'amalgamap';
import { locate } from 'amalgamap/core';
import { sum } from 'd3-array';
import { hasAreaNames } from '../advice/names.js';
import { townsOf } from './towns.js';

/** In km². On a larger country, the scale differs visibly from one side to the other. */
const LARGEST_AT_ONE_SCALE = 1e6;

const atOneScale = new WeakSet<Dataset>();

export async function survey(hierarchy: Hierarchy): Promise<void> {
  const { dataset } = hierarchy;
  if (!(await locate(dataset, []))) return;
  const ground = sum(hierarchy.cut(1), ({ groundArea }) => groundArea);
  if (ground <= LARGEST_AT_ONE_SCALE && dataset.insets.length === 0) atOneScale.add(dataset);
}

export const suitsScaleBar = (dataset: Dataset): boolean => atOneScale.has(dataset);

export const needsTowns = (dataset: Dataset): boolean =>
  !hasAreaNames(dataset) && !!townsOf(dataset)?.features.length;
