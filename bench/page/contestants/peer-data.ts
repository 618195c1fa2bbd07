import type { Feature, FeatureCollection, Geometry } from 'geojson';
import { densityOf, quintileBreaks } from '../../core/density.js';
import { readFeatures } from '../../core/features.js';

export type DensityFeature = Feature<Geometry, { density: number | null }>;

/** ColorBrewer's YlOrBr, which is amalgamap's default too. */
export const COLORS = ['#ffffd4', '#fed98e', '#fe9929', '#d95f0e', '#993404'];
export const NO_DATA_COLOR = '#dddddd';

/** GeoJSON whose only property is the density, and its five quantile classes. */
export async function loadPeerData(
  url: string,
  field: string,
): Promise<{ data: FeatureCollection<Geometry, DensityFeature['properties']>; breaks: number[] }> {
  const read = await readFeatures(new Uint8Array(await (await fetch(url)).arrayBuffer()));
  const features = read
    .filter(({ geometry }) => geometry)
    .map((feature): DensityFeature => ({ ...feature, properties: { density: densityOf(feature, field) } }));
  const breaks = quintileBreaks(features.flatMap(({ properties }) => properties.density ?? []));
  return { data: { type: 'FeatureCollection', features }, breaks };
}
