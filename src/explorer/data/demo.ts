/** The map that the explorer opens on: unemployment in US counties, from us-atlas and vega-datasets. */
import { geoCentroid } from 'd3-geo';
import type { Feature, MultiPolygon, Polygon, Position } from 'geojson';
import { feature } from 'topojson-client';
import type { GeometryCollection, Topology } from 'topojson-specification';
import countiesUrl from '../../../node_modules/us-atlas/counties-10m.json?url';
import tableUrl from '../../../node_modules/vega-datasets/data/unemployment.tsv?url';
import type { Opening } from './opening.js';
import { fetchFile, servedFile } from './samples.js';

type Atlas = Topology<Record<'counties' | 'states', GeometryCollection<{ name: string }>>>;

export interface Demo {
  name: string;
  title: string;
  /** The codes of the counties that it leaves out. */
  omitted: RegExp;
}

/** The fifty states and Puerto Rico. The table has no rates for the other territories. */
export const DEMO: Demo = {
  name: 'US county unemployment',
  title: 'Unemployment in the United States, about 2009',
  omitted: /^(6|78)/,
};
/** What links of settings version 1 were made on. */
export const CONTIGUOUS_DEMO: Demo = {
  name: 'US unemployment',
  title: 'Unemployment in the contiguous United States, about 2009',
  omitted: /^(02|15|[67])/,
};
export const DEMOS = [DEMO, CONTIGUOUS_DEMO];

/** Since the table was made, Shannon County became Oglala Lakota County, and Wade Hampton became Kusilvak. */
const NEW_CODES = new Map([
  ['46113', '46102'],
  ['2270', '02158'],
]);

export async function demo({ name, title, omitted }: Demo, signal: AbortSignal): Promise<Opening> {
  const [atlas, table] = await Promise.all([
    fetchFile({ name: 'counties-10m.json', url: countiesUrl }, signal),
    fetchFile({ name: 'unemployment.tsv', url: tableUrl }, signal),
  ]);
  const features = countiesOf(JSON.parse(await atlas.text()), omitted);
  const rows = rowsOf(await table.text(), new Set(features.map(({ properties }) => properties?.id)));
  return {
    name,
    source: [servedFile(JSON.stringify({ type: 'FeatureCollection', features }), 'us-counties.geojson')],
    tables: [servedFile(rows, table.name)],
    reading: {
      tables: [{ name: table.name, mapKey: 'id', tableKey: 'id' }],
    },
    settings: {
      field: 'rate',
      legendTitle: 'Unemployment rate',
      percent: true,
      title,
      credit: 'US Bureau of Labor Statistics; US Census Bureau',
    },
  };
}

/** Each with its state and position, so that there are fields to relate. */
function countiesOf(atlas: Atlas, omitted: RegExp): Feature[] {
  const states = new Map(
    feature(atlas, atlas.objects.states).features.map((one) => [one.id, one.properties.name]),
  );
  return feature(atlas, atlas.objects.counties).features.flatMap(
    ({ id, properties, geometry }): Feature[] => {
      const coordinates = omitted.test(String(id)) ? [] : solidPolygons(geometry as Polygon | MultiPolygon);
      if (coordinates.length === 0) return [];
      const shape: MultiPolygon = { type: 'MultiPolygon', coordinates };
      const [longitude, latitude] = geoCentroid(shape).map((degrees) => +degrees.toFixed(2));
      const state = states.get(String(id).slice(0, 2));
      return [
        { type: 'Feature', geometry: shape, properties: { id, ...properties, state, longitude, latitude } },
      ];
    },
  );
}

/** The atlas's simplification has flattened its smallest rings into lines. */
function solidPolygons(shape: Polygon | MultiPolygon): Position[][][] {
  const isSolid = (ring: Position[]): boolean => new Set(ring.map(String)).size > 2;
  const polygons = shape.type === 'Polygon' ? [shape.coordinates] : shape.coordinates;
  return polygons.filter(([outer]) => isSolid(outer)).map((rings) => rings.filter(isSolid));
}

/** The table's header, and its rows for these counties. */
function rowsOf(table: string, codes: Set<string>): string {
  const [header, ...lines] = table.trim().split(/\r?\n/);
  const rows = lines.flatMap((line) => {
    const [id, rate] = line.split('\t');
    const code = NEW_CODES.get(id) ?? id.padStart(5, '0');
    return codes.has(code) ? `${code}\t${rate}` : [];
  });
  return [header, ...rows, ''].join('\n');
}
