import { describe, expect, it } from 'vitest';
import { amalgamate, load } from '../../../src/core.js';
import { internalsOf } from '../../../src/dataset/dataset.js';
import { contentsOf } from '../../../src/formats/amap/contents.js';
import { writeSaved } from '../../../src/formats/amap/write.js';
import { freshMapPages } from '../../map/support.js';
import { jitteredGrid, seededRandom } from '../../support/maps.js';

const tab = freshMapPages();

describe('map.save', () => {
  it('gives a file that shows the same areas, with the value that was set last', async () => {
    const result = await tab.run(async ({ open, createMap, picture, differingBytes }) => {
      const map = await open({ minScreenFraction: 0.004, weights: { value: 5 } });
      map.set({ value: { field: 'POP', per: 'area' } });
      const bytes = await map.save();
      await map.idle();
      const before = { areas: map.areas(), picture: picture(map) };
      map.destroy();
      const opened = await createMap(document.getElementById('box'), {
        source: new Blob([bytes]),
        minScreenFraction: 0.004,
      });
      await opened.idle();
      const changed = differingBytes(before.picture, picture(opened)) / before.picture.data.length;
      return { before: before.areas, after: opened.areas(), changed, value: opened.dataset.saved.value };
    });
    expect(result.before.length).toBeGreaterThan(20);
    expect(result.after).toEqual(result.before);
    expect(result.changed).toBeLessThan(1e-3);
    expect(result.value).toMatchObject({ field: 'POP', per: 'area' });
  });

  it('is refused under a projection function, and once the map is destroyed', async () => {
    const failures = await tab.run(async ({ open, failureOf }) => {
      const map = await open({}, { columns: 4, rows: 4 });
      const custom = await map.set({ projection: ([x, y]) => [x, y] }).then(() => failureOf(map.save()));
      await map.set({ projection: undefined });
      const cancelled = failureOf(map.save());
      await new Promise((resolve) => setTimeout(resolve));
      map.destroy();
      return [custom, await cancelled, await failureOf(map.save())];
    });
    expect(failures.map(({ code }) => code)).toEqual(['cannot-save', 'aborted', 'destroyed']);
  });
});

it('a file with sound structure but scrambled coordinates and ranks is still drawn', async () => {
  const dataset = await load(jitteredGrid({ columns: 8, wiggle: 8 }), { projection: 'none' });
  const { topology, shapes } = internalsOf(dataset);
  const contents = contentsOf(amalgamate(dataset, { value: 'POP' }));
  const random = seededRandom(1);
  const source = topology.coords.slice();
  for (let vertex = 0; vertex < shapes.ranks.length; vertex++) {
    if (shapes.ranks[vertex] === 255) continue;
    const other = Math.floor(random() * shapes.ranks.length);
    const isOnEdge = shapes.box.includes(source[2 * vertex]) || shapes.box.includes(source[2 * vertex + 1]);
    if (!isOnEdge && random() < 0.2)
      topology.coords.set(source.subarray(2 * other, 2 * other + 2), 2 * vertex);
    shapes.ranks[vertex] = 256 * random();
  }
  const counts = await tab.run(
    async ({ open }, bytes) => {
      const map = await open({ source: Uint8Array.from(bytes), fadeDuration: 0 });
      const counts = [];
      for (const zoom of [0.1, 1, 1000]) {
        map.jumpTo({ zoom });
        await map.idle();
        counts.push(map.areas().length);
      }
      return counts;
    },
    [...writeSaved(contents)],
  );
  expect(counts[0]).toBeGreaterThan(0);
  expect(counts[1]).toBeGreaterThan(counts[0]);
});
