import { expect, it } from 'vitest';
import { collectionText } from '../../src/cli/geojson-text.js';
import { box, mapOf } from '../support/maps.js';

it('writes even one long ring in short pieces', () => {
  const long = Array.from({ length: 3 * 4096 * 8 }, (_, i) => [Math.cos(i), Math.sin(i)]);
  const collection = mapOf([
    [long, box(0, 0, 1, 1)],
    [[box(2, 2, 3, 3)], [box(4, 4, 5, 5)]],
  ]);
  const pieces = [...collectionText(collection.features)];
  expect(pieces.join('').replaceAll('\n', '') === JSON.stringify(collection)).toBe(true);
  expect(Math.max(...pieces.map(({ length }) => length))).toBeLessThan(500_000);
});
