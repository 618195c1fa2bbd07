import { expect } from 'vitest';
import { AmalgamapError } from '../../src/base/errors.js';
import { cellsOf } from '../../src/columns/column.js';
import { readLayer } from '../../src/formats/read.js';
import { gatherFiles } from '../../src/io/gather.js';

export function recordingTask(signal?) {
  const warnings = [];
  const reports = [];
  return {
    warnings,
    reports,
    signal,
    warn: (code, message) => warnings.push({ code, message }),
    report: (stage, fraction) => reports.push([stage, fraction]),
  };
}

/** For each feature, for each part, the signed area of each ring: shells positive, holes negative. */
export function ringAreas({ coords, ringStart, partStart, partFeature }) {
  const features = [];
  for (const [part, feature] of partFeature.entries()) {
    const areas = [];
    for (let ring = partStart[part]; ring < partStart[part + 1]; ring++) {
      let sum = 0;
      for (let i = ringStart[ring], j = ringStart[ring + 1] - 1; i < ringStart[ring + 1]; j = i++) {
        sum += (coords[2 * j] - coords[2 * i]) * (coords[2 * j + 1] + coords[2 * i + 1]);
      }
      areas.push(sum / 2);
    }
    features[feature] ??= [];
    features[feature].push(areas);
  }
  return features;
}

export const tableOf = (columns) =>
  Object.fromEntries(columns.map((column) => [column.name, cellsOf(column)]));

export async function read(source, options = {}) {
  const task = recordingTask();
  const layer = await readLayer(await gatherFiles(source, task), options, task);
  const rings = ringAreas(layer.polygons);
  return {
    ...layer,
    rings,
    areas: rings.map((parts) => parts.flat().reduce((sum, area) => sum + area)),
    table: tableOf(layer.columns),
    warnings: task.warnings,
    codes: task.warnings.map((warning) => warning.code),
  };
}

export async function expectFailure(source, code, message = /./, options = {}) {
  const error = await read(source, options).then(
    () => 'no error',
    (thrown) => thrown,
  );
  expect(error).toBeInstanceOf(AmalgamapError);
  expect(error).toMatchObject({ code, message: expect.stringMatching(message) });
  return error;
}

export const without = (files, ...extensions) =>
  files.filter(({ name }) => !extensions.includes(name.slice(-3)));

/** The files with one changed. `change` gets a copy, and may edit it or return other bytes. */
export function edited(files, extension, change) {
  return files.map(({ name, data }) => {
    if (!name.endsWith(extension)) return { name, data };
    const copy = data.slice();
    const result = change(copy, new DataView(copy.buffer));
    return { name, data: result instanceof Uint8Array ? result : copy };
  });
}

export const textFile = (name, text) => ({ name, data: new TextEncoder().encode(text) });
export const polygon = (...coordinates) => ({ type: 'Polygon', coordinates });
export const feature = (geometry, properties = {}, more = {}) => ({
  type: 'Feature',
  properties,
  geometry,
  ...more,
});
export const collection = (...features) => ({ type: 'FeatureCollection', features });
