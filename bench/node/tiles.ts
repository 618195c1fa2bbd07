/** The tiles peer's file. This module needs the packages of bench/, so it is imported once they are installed. */
import { openAsBlob, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import type { Feature } from 'geojson';
import GeoJSONVT from 'geojson-vt';
import { PMTiles, TileType, zxyToTileId } from 'pmtiles';
import { densityOf } from '../core/density.js';
import { openFeatures, polygonsOf } from '../core/features.js';
import { DEEPEST_STEP } from '../core/flight.js';
import type { Scene } from '../core/scene.js';
import { type Archive, writePmtiles } from './pmtiles.js';

const { fromGeojsonVt } = createRequire(import.meta.url)('vt-pbf') as {
  fromGeojsonVt(layers: Record<string, unknown>, options: { version: number }): Uint8Array;
};

const LAYER = 'areas';
/** The deepest level that geojson-vt takes. */
const LAST_LEVEL = 24;

function boundsOf(features: Feature[]): Archive['bounds'] {
  let [west, south, east, north] = [180, 90, -180, -90];
  for (const { geometry } of features) {
    for (const [lon, lat] of polygonsOf(geometry).flat(2)) {
      [west, east] = [Math.min(west, lon), Math.max(east, lon)];
      [south, north] = [Math.min(south, lat), Math.max(north, lat)];
    }
  }
  return west < -180 || east > 180 ? [-180, south, 180, north] : [west, south, east, north];
}

/** Only the levels that the flight shows, and only the density, which makes the least file that serves. */
export async function makeTiles(path: string, { field, views }: Scene): Promise<Uint8Array> {
  const features: Feature[] = [];
  for await (const feature of (await openFeatures(readFileSync(path))).features()) {
    if (polygonsOf(feature.geometry).length === 0) continue;
    const density = densityOf(feature, field);
    // A tile stores each different value once, and four digits are enough to colour by.
    const properties = density === null ? {} : { density: Number(density.toPrecision(4)) };
    features.push({ type: 'Feature', geometry: feature.geometry, properties });
  }
  const [minZoom, maxZoom] = [0, DEEPEST_STEP].map((step) =>
    Math.max(0, Math.min(LAST_LEVEL - 1, Math.floor(views[step].level))),
  );
  // geojson-vt does not simplify its own last level.
  const index = new GeoJSONVT({ type: 'FeatureCollection', features }, { maxZoom: maxZoom + 1 });
  const tiles = new Map<number, Uint8Array>();
  const descend = (z: number, x: number, y: number): void => {
    const tile = index.getTile(z, x, y);
    if (!tile) return;
    if (z >= minZoom && tile.features.length > 0) {
      tiles.set(zxyToTileId(z, x, y), fromGeojsonVt({ [LAYER]: tile }, { version: 2 }));
    }
    if (z < maxZoom) for (const i of [0, 1, 2, 3]) descend(z + 1, 2 * x + (i & 1), 2 * y + (i >> 1));
  };
  descend(0, 0, 0);
  const metadata = { vector_layers: [{ id: LAYER, fields: { density: 'Number' } }] };
  return writePmtiles({ tiles, zooms: [minZoom, maxZoom], bounds: boundsOf(features), metadata });
}

/** The layer that holds the density. A peer that drew nothing would be very fast, so any doubt is an error. */
export async function layerOf(path: string, { views }: Scene): Promise<string> {
  const file = await openAsBlob(path);
  const archive = new PMTiles({
    getKey: () => path,
    getBytes: async (offset, length) => ({ data: await file.slice(offset, offset + length).arrayBuffer() }),
  });
  const header = await archive.getHeader().catch(() => null);
  if (header?.tileType !== TileType.Mvt) throw new Error(`${path} is not a PMTiles file of vector tiles.`);
  const level = Math.max(0, Math.floor(views[0].level));
  if (header.minZoom > level) {
    throw new Error(`The tiles of ${path} begin at zoom ${header.minZoom}, and the flight at zoom ${level}.`);
  }
  const [lon, lat] = views[DEEPEST_STEP].lonLat;
  const east = lon < -180 ? lon + 360 : lon;
  if (east < header.minLon || east > header.maxLon || lat < header.minLat || lat > header.maxLat) {
    throw new Error(`The tiles of ${path} are of another place than the map.`);
  }
  const metadata = (await archive.getMetadata()) as { vector_layers?: { id: string; fields?: object }[] };
  const layer = metadata.vector_layers?.find(({ fields = {} }) => 'density' in fields);
  if (!layer) throw new Error(`No layer of ${path} has the property "density", by which the peer colours.`);
  return layer.id;
}
