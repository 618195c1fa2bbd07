import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';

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
