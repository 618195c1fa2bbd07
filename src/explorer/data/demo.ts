/** The map that the explorer opens on: unemployment in US counties, from us-atlas and vega-datasets. */
import { geoAlbersUsa, geoCentroid } from 'd3-geo';
import { feature } from 'topojson-client';
import type { GeometryCollection, Topology } from 'topojson-specification';
import countiesUrl from '../../../node_modules/us-atlas/counties-10m.json?url';
import tableUrl from '../../../node_modules/vega-datasets/data/unemployment.tsv?url';
import type { Opening } from './open.js';
import { fetchFile } from './samples.js';

type Atlas = Topology<Record<'counties' | 'states', GeometryCollection<{ name: string }>>>;

export const DEMO_NAME = 'US unemployment';
/** Higher codes are territories, for which the projection has no place. */
const LAST_STATE = 56;

export async function demo(signal: AbortSignal): Promise<Opening> {
  const [counties, table] = await Promise.all([
    fetchFile({ name: 'counties-10m.json', url: countiesUrl }, signal),
    fetchFile({ name: 'unemployment.tsv', url: tableUrl }, signal),
  ]);
  return {
    name: DEMO_NAME,
    source: countiesOf(JSON.parse(await counties.text())),
    projection: geoAlbersUsa(),
    embed: { source: counties.name, layer: 'counties' },
    join: { source: table, on: 'id' },
    settings: {
      field: 'rate',
      percent: true,
      title: 'Unemployment rate by county, about 2009',
      credit: 'US Bureau of Labor Statistics; US Census Bureau',
    },
  };
}

/** The counties of the fifty states, each with its state and position, so that there are fields to relate. */
function countiesOf(atlas: Atlas): object {
  const states = new Map(
    feature(atlas, atlas.objects.states).features.map((one) => [one.id, one.properties.name]),
  );
  const features = feature(atlas, atlas.objects.counties)
    .features.filter(({ id }) => Number(String(id).slice(0, 2)) <= LAST_STATE)
    .map((county) => {
      const [longitude, latitude] = geoCentroid(county).map((degrees) => +degrees.toFixed(2));
      const state = states.get(String(county.id).slice(0, 2));
      // The far Aleutians lie beyond 180°, but west of the rest.
      const west = longitude > 0 ? longitude - 360 : longitude;
      return {
        ...county,
        properties: { id: county.id, ...county.properties, state, longitude: west, latitude },
      };
    });
  return { type: 'FeatureCollection', features };
}
