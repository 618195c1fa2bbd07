/** The map that the explorer opens on: unemployment in US counties, from us-atlas and vega-datasets. */
import { geoCentroid } from 'd3-geo';
import type { Feature, MultiPolygon, Polygon, Position } from 'geojson';
import { feature } from 'topojson-client';
import type { GeometryCollection, Topology } from 'topojson-specification';
import countiesUrl from '../../../node_modules/us-atlas/counties-10m.json?url';
import tableUrl from '../../../node_modules/vega-datasets/data/unemployment.tsv?url';
import type { Opening } from './opening.js';
import { fetchFile } from './samples.js';

type Atlas = Topology<Record<'counties' | 'states', GeometryCollection<{ name: string }>>>;

export const DEMO_NAME = 'US unemployment';
export const DEMO_TITLE = 'Unemployment in the contiguous United States, about 2009';
/** The codes of Alaska, Hawaii and the territories, beside which the other states would be small. */
const REMOTE = /^(02|15|[67])/;
/** Shannon County became Oglala Lakota County after the table was made. */
const NEW_CODES = new Map([['46113', '46102']]);

export async function demo(signal: AbortSignal): Promise<Opening> {
  const [atlas, table] = await Promise.all([
    fetchFile({ name: 'counties-10m.json', url: countiesUrl }, signal),
    fetchFile({ name: 'unemployment.tsv', url: tableUrl }, signal),
  ]);
  const features = countiesOf(JSON.parse(await atlas.text()));
  const rows = rowsOf(await table.text(), new Set(features.map(({ properties }) => properties?.id)));
  return {
    name: DEMO_NAME,
    source: [new File([JSON.stringify({ type: 'FeatureCollection', features })], 'us-counties.geojson')],
    tables: [new File([rows], table.name)],
    reading: { tables: [{ name: table.name, mapKey: 'id', tableKey: 'id' }] },
    settings: {
      field: 'rate',
      percent: true,
      title: DEMO_TITLE,
      credit: 'US Bureau of Labor Statistics; US Census Bureau',
    },
  };
}

/** Each with its state and position, so that there are fields to relate. */
function countiesOf(atlas: Atlas): Feature[] {
  const states = new Map(
    feature(atlas, atlas.objects.states).features.map((one) => [one.id, one.properties.name]),
  );
  return feature(atlas, atlas.objects.counties).features.flatMap(
    ({ id, properties, geometry }): Feature[] => {
      const coordinates = REMOTE.test(String(id)) ? [] : solidPolygons(geometry as Polygon | MultiPolygon);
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
