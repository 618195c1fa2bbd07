/** Reads a map as a user of the peers would, with none of amalgamap's code. */
import { unzipSync } from 'fflate';
import type { Feature, Geometry, Position } from 'geojson';
import { open } from 'shapefile';
import { feature as topologyFeatures } from 'topojson-client';
import type { Point } from './flight.js';

export interface FeatureSource {
  /** Coordinates are longitude and latitude. Each call of a shapefile's reads it afresh. */
  features(): AsyncIterable<Feature> | Iterable<Feature>;
  /** From longitude and latitude back to the file's own coordinates. */
  toSource(lonLat: Point): Point;
}

export function polygonsOf(geometry: Geometry | null): Position[][][] {
  if (geometry?.type === 'Polygon') return [geometry.coordinates];
  return geometry?.type === 'MultiPolygon' ? geometry.coordinates : [];
}

/** Takes a zipped shapefile, GeoJSON or TopoJSON. */
export async function openFeatures(bytes: Uint8Array): Promise<FeatureSource> {
  const isZip = bytes[0] === 0x50 && bytes[1] === 0x4b;
  return isZip ? openShapefile(bytes) : openJson(bytes);
}

const wrapLongitude = ([lon, lat]: Point): Point => [lon < -180 ? lon + 360 : lon, lat];

function openJson(bytes: Uint8Array): FeatureSource {
  const text = new TextDecoder().decode(bytes);
  const json = text.trimStart().startsWith('{') ? JSON.parse(text) : {};
  const { features } = json.type === 'Topology' ? topologyFeatures(json, Object.keys(json.objects)[0]) : json;
  if (!features) throw new Error('The benchmark takes a shapefile, a GeoJSON FeatureCollection or TopoJSON.');
  return { features: () => features, toSource: wrapLongitude };
}

async function openShapefile(zip: Uint8Array): Promise<FeatureSource> {
  const files = unzipSync(zip, {
    filter: ({ name }) => /\.(shp|dbf|prj)$/i.test(name) && !name.startsWith('__MACOSX'),
  });
  const names = Object.keys(files);
  const layers = names.filter((name) => /\.shp$/i.test(name));
  if (layers.length !== 1) throw new Error(`The zip must hold one shapefile, and holds ${layers.length}.`);
  const sidecar = (extension: string): Uint8Array | undefined =>
    files[
      names.find((name) => name.toLowerCase() === layers[0].toLowerCase().slice(0, -3) + extension) ?? ''
    ];
  const prj = new TextDecoder().decode(sidecar('prj'));
  const projection = prj.includes('PROJCS') ? (await import('proj4')).default(prj, 'WGS84') : null;

  return {
    async *features() {
      const records = await open(files[layers[0]], sidecar('dbf'));
      for (let record = await records.read(); !record.done; record = await records.read()) {
        if (projection) {
          for (const point of polygonsOf(record.value.geometry).flat(2)) {
            [point[0], point[1]] = projection.forward(point);
          }
        }
        yield record.value;
      }
    },
    toSource: projection ? (lonLat) => projection.inverse(lonLat) : wrapLongitude,
  };
}

export async function readFeatures(bytes: Uint8Array): Promise<Feature[]> {
  const features: Feature[] = [];
  for await (const feature of (await openFeatures(bytes)).features()) features.push(feature);
  return features;
}
