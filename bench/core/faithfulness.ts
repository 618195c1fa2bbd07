/** How true a cut is to its features. It uses the public interface alone, and shares no code with what it judges. */
import type { AreaGeometry, Hierarchy } from '../../src/core.js';
import { mean, median, sum } from './statistics.js';

export interface Faithfulness {
  /** The mean distance between the rank of a feature's own value and that of its area's. */
  error: number;
  /** The median of 4π · area / perimeter², over the areas with more than one feature. */
  compactness: number;
  /** How many of those there are. */
  areas: number;
}

/** Longitudes are shortened by the cosine of each area's latitude if `isGeographic`. */
export function faithfulnessOf(hierarchy: Hierarchy, minShare: number, isGeographic: boolean): Faithfulness {
  const own = hierarchy.featureValues();
  const rankOf = ranking(own.filter((value) => typeof value === 'number'));
  const cut = hierarchy.toGeoJSON(minShare).features;
  const errors = cut.flatMap(({ properties: { features, value } }) =>
    features
      .filter((feature) => own[feature] !== null && value !== null)
      .map((feature) => Math.abs(rankOf(own[feature] as number) - rankOf(value as number))),
  );
  const merged = cut.filter(({ properties }) => properties.features.length > 1);
  return {
    error: mean(errors),
    compactness: median(merged.map(({ geometry }) => compactnessOf(geometry, isGeographic))),
    areas: merged.length,
  };
}

/** A value's rank is the share of these that are lower. */
function ranking(values: number[]): (value: number) => number {
  const sorted = Float64Array.from(values).sort();
  return (value) => {
    let low = 0;
    for (let high = sorted.length; low < high; ) {
      const middle = (low + high) >>> 1;
      if (sorted[middle] < value) low = middle + 1;
      else high = middle;
    }
    return low / sorted.length;
  };
}

function compactnessOf(geometry: AreaGeometry, isGeographic: boolean): number {
  const rings = geometry.type === 'Polygon' ? geometry.coordinates : geometry.coordinates.flat();
  const [left, bottom] = rings[0][0];
  const stretch = isGeographic ? Math.cos((bottom * Math.PI) / 180) : 1;
  const sides = rings.flatMap((ring) => {
    const points = ring.map(([x, y]) => [(x - left) * stretch, y - bottom]);
    return points.slice(1).map((point, at) => [...points[at], ...point]);
  });
  const area = sum(sides.map(([x0, y0, x1, y1]) => x0 * y1 - x1 * y0)) / 2;
  return (4 * Math.PI * area) / sum(sides.map(([x0, y0, x1, y1]) => Math.hypot(x1 - x0, y1 - y0))) ** 2;
}
