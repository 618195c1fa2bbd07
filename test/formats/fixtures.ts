import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';

/** A file that test/fixtures/formats/make.py wrote. */
export function fixture(name) {
  const packed = readFileSync(new URL(`../fixtures/formats/${name}.gz`, import.meta.url));
  return { name, data: new Uint8Array(gunzipSync(packed)) };
}

/** The generated map as an ArcGIS service would give it: shells clockwise, and dates in milliseconds. */
export function esriFixture() {
  const text = new TextDecoder().decode(fixture('areas.geojson').data);
  const types = { CODE: 'String', POP: 'Integer', RATE: 'Single', SINCE: 'Date', LONG: 'BigInteger' };
  const data = JSON.stringify({
    geometryType: 'esriGeometryPolygon',
    spatialReference: { wkid: 4326 },
    fields: Object.entries(types).map(([name, type]) => ({ name, type: `esriFieldType${type}` })),
    features: JSON.parse(text.replace(/\d{16}(?=\})/g, '"$&"')).features.map(({ properties, geometry }) => ({
      attributes: { ...properties, SINCE: Date.parse(properties.SINCE) },
      geometry: geometry && { rings: geometry.coordinates.flat().map((ring) => ring.toReversed()) },
    })),
  });
  return { name: 'areas.json', data: new TextEncoder().encode(data) };
}

/** Writes the generated map for each reader and each decompressor, and gives the files' names. */
export function writeFixtures(folder) {
  const { data } = fixture('areas.geojson');
  const parquets = ['snappy', 'gzip', 'brotli', 'zstd', 'lz4', 'native'].map((name) => `${name}.parquet`);
  const files = [
    ...['areas.gpkg', 'areas.fgb', 'areas.kml', 'areas.kmz', ...parquets].map(fixture),
    esriFixture(),
    {
      name: 'two.geojson.gz',
      data: Buffer.concat([gzipSync(data.slice(0, 999)), gzipSync(data.slice(999))]),
    },
    { name: 'padded.geojson.gz', data: Buffer.concat([gzipSync(data), new Uint8Array(512)]) },
  ];
  for (const file of files) writeFileSync(join(folder, file.name), file.data);
  return files.map(({ name }) => name);
}
