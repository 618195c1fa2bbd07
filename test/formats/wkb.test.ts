import { expect, it } from 'vitest';
import { FeatureCollector } from '../../src/formats/collector.js';
import { addWkb } from '../../src/formats/wkb.js';
import { recordingTask } from './support.js';

const triangle = [
  [1, 2],
  [5, 2],
  [1, 7],
  [1, 2],
];

it.each([
  ['big-endian', false, 3, 0],
  ['ISO with M', true, 2003, 1],
  ['ISO with Z and M', false, 3003, 2],
  ['PostGIS with Z', true, 0x8000_0003, 1],
  ['PostGIS with Z, M and an SRID', true, 0xe000_0003, 2],
])('WKB may be %s', (_, isLittle, type, extra) => {
  const words = [type, ...(type & 0x2000_0000 ? [4326] : []), 1, triangle.length];
  const numbers = triangle.flatMap((point) => [...point, ...Array(extra).fill(99)]);
  const view = new DataView(new ArrayBuffer(1 + 4 * words.length + 8 * numbers.length));
  view.setUint8(0, Number(isLittle));
  for (const [i, word] of words.entries()) view.setUint32(1 + 4 * i, word, isLittle);
  for (const [i, number] of numbers.entries())
    view.setFloat64(1 + 4 * words.length + 8 * i, number, isLittle);

  const features = new FeatureCollector('map', 0, {}, recordingTask());
  addWkb(new Uint8Array(view.buffer), features);
  features.endRecord(1);
  expect([...features.finish([], null).polygons.coords]).toEqual([1, 2, 5, 2, 1, 7]);
});
