import { type Box, emptyBoxes, growBox } from '../base/box.js';
import { findColumn } from '../columns/column.js';
import { labelOf } from '../layer/names.js';
import { nameOf } from '../layer/queries.js';
import type { AreaIndex } from './format.js';
import type { Scene } from './scene.js';

/** An area that was searched for takes this much of the view, so that its neighbours show. */
const FRAMED_SHARE = 0.35;

/** `key` and `region` are fields, or empty. */
export function areaIndexOf(scene: Scene, key: string, region: string): AreaIndex {
  const { layerData, symbology } = scene;
  const { data, variable } = layerData;
  const features = Array.from({ length: data.featureCount }, (_, feature) => feature);
  const textsOf = (field: string): string[] => {
    const column = findColumn(data.columns, field);
    return features.map((feature) => labelOf(column, feature) ?? '');
  };
  const names = features.map((feature) => nameOf(layerData, feature, symbology.coloring.words));
  const { own, decode, options, type } = variable;
  const { compare } = new Intl.Collator(symbology.coloring.words.locale, { numeric: true });
  const sizeOf = (feature: number): number => (Number.isNaN(own[feature]) ? -Infinity : own[feature]);
  const hasOrder = options && (type === 'number' || type === 'date');
  return {
    names,
    keys: key ? [textsOf(key)] : [],
    regions: region ? textsOf(region) : [],
    values: features.map((feature) => (options ? symbology.coloring.format(decode(own[feature])) : '')),
    order: features.toSorted((a, b) => (hasOrder && sizeOf(b) - sizeOf(a)) || compare(names[a], names[b])),
    views: viewsOf(scene),
  };
}

function viewsOf({ layerData: { data, projector }, camera }: Scene): AreaIndex['views'] {
  const boxes = emptyBoxes(data.featureCount);
  for (const [part, feature] of data.topology.partFeature.entries())
    growBox(boxes, feature, data.shapes.partBox, part);
  return Array.from({ length: data.featureCount }, (_, feature) => {
    const box = [...boxes.subarray(4 * feature, 4 * feature + 4)] as Box;
    if (box[0] > box[2]) return null;
    const { x, y, zoom } = camera.framing(box, FRAMED_SHARE);
    const center = projector.inverse([x, y]);
    const aside = projector.inverse([x + 4 / (camera.fitScale * zoom), y]);
    // No more digits than place it within a few pixels.
    const step = Math.hypot(aside[0] - center[0], aside[1] - center[1]);
    const decimals = Math.min(12, Math.max(0, Math.ceil(-Math.log10(step)) || 0));
    if (!Number.isFinite(center[0] + center[1])) return null;
    return [+center[0].toFixed(decimals), +center[1].toFixed(decimals), +zoom.toPrecision(2)];
  });
}
