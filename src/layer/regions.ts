/** The option `regions`. The code that finds their borders loads only when it is used. */
import { onDemand } from '../base/on-demand.js';
import { badOption, upTo } from '../base/options.js';
import { findColumn } from '../columns/column.js';
import { columnsOf } from '../dataset/map-data.js';
import type { Regions } from '../regions/regions.js';
import type { Pen } from '../render/picture.js';
import type { LayerOptions } from './api.js';
import type { LayerData } from './data.js';
import { MOST_WIDTH, rgbaOf } from './options.js';

export interface DrawnRegions {
  regions: Regions;
  pens: Pen[];
}

/** A dark line on a pale one shows on every class. */
const DEFAULT_PEN: Pen = { color: [0.2, 0.18, 0.17], opacity: 1, width: 1 };
const CASING: Pen = { color: [1, 1, 1], opacity: 0.55, width: 1.6 };

/** `kept` is the last result, if the data is still the same. */
export async function nextRegions(
  { regions: given, opacity: mapOpacity }: LayerOptions,
  { data }: LayerData,
  kept: DrawnRegions | null,
): Promise<DrawnRegions | null> {
  if (!given) return null;
  const { field, color, width } = typeof given === 'object' ? given : { field: given };
  if (typeof field !== 'string')
    throw badOption('regions', "a field's name, or { field, label, color, width }", given);
  const column = findColumn(columnsOf(data), field);
  const pen = { ...DEFAULT_PEN, width: upTo('regions.width', width, MOST_WIDTH) ?? DEFAULT_PEN.width };
  let pens = pen.width > 0 ? [{ ...CASING, width: pen.width + CASING.width }, pen] : [];
  if (color !== undefined) {
    const [red, green, blue, opacity] = rgbaOf('regions.color', color);
    pens = [{ ...pen, color: [red, green, blue], opacity }];
  }
  pens = pens.map((one) => ({ ...one, opacity: one.opacity * (mapOpacity ?? 1) }));
  if (kept?.regions.column === column) return { regions: kept.regions, pens };
  const { Regions } = await onDemand(import('../regions/regions.js'), 'draws regions');
  return { regions: new Regions(data, column), pens };
}
