/** What goes into a saved map. Light, since the page gathers it and the worker writes it. */

import { AmalgamapError } from '../../base/errors.js';
import { type Hierarchy, hierarchyInternals } from '../../dataset/hierarchy.js';
import { columnsOf, type MapData } from '../../dataset/map-data.js';
import { resolveMerge, resolveWeights } from '../../dataset/merging.js';
import type { Merges } from '../../hierarchy/merge.js';
import type { Shapes } from '../../shapes/shapes.js';
import type { Meta } from './meta.js';

export interface Contents
  extends Pick<MapData, 'featureCount' | 'topology' | 'partGround' | 'columns'>,
    Pick<Shapes, 'ranks' | 'partArea' | 'partCenter' | 'arcLength'>,
    Merges {
  meta: Pick<Meta, 'crs' | 'projection' | 'box' | 'options' | 'warnings' | 'rounding'>;
}

export function contentsOf(hierarchy: Hierarchy): Contents {
  const { data, tree, variable, treeOptions } = hierarchyInternals(hierarchy);
  const { featureCount, topology, partGround, crs, projection, warnings } = data;
  const { ranks, partArea, partCenter, arcLength, box } = data.shapes;
  if (!projection) {
    throw new AmalgamapError(
      'cannot-save',
      'A map under a projection function cannot be saved, since a file cannot hold the function. Save it without that option, and pass the function when you open the file.',
    );
  }
  const merge = resolveMerge(treeOptions.merge);
  const options = {
    value: variable.options,
    weights: resolveWeights(treeOptions.weights),
    within: treeOptions.within || null,
    ...(merge !== 'compact' && { merge }),
  };
  return {
    ...{ featureCount, topology, partGround, ranks, partArea, partCenter, arcLength },
    columns: columnsOf(data),
    small: tree.small,
    large: tree.large,
    meta: { crs, projection, box, options, warnings, rounding: data.saved?.rounding ?? 0 },
  };
}
