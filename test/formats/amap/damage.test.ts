import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { AmalgamapError, amalgamate, load } from '../../../src/core.js';
import { packSections, unpackSections } from '../../../src/formats/amap/container.js';
import { contentsOf } from '../../../src/formats/amap/contents.js';
import { ListWriter } from '../../../src/formats/amap/lists.js';
import { readMeta } from '../../../src/formats/amap/meta.js';
import { writeSaved } from '../../../src/formats/amap/write.js';
import { jitteredGrid, pondOnIsland, seededRandom } from '../../support/maps.js';
import { density, expectSameCuts, failureOf, roundTrip } from './support.js';

const map = jitteredGrid({ columns: 3, wiggle: 2 });
map.features.push(...pondOnIsland().features);
const { bytes, hierarchy } = await roundTrip(map, density, { projection: 'none' });

const open = (data) => load([{ name: 'map.amap', data }]);

/** With right checksums. */
function withSections(change) {
  const sections = unpackSections(bytes.slice());
  change(sections);
  return packSections(sections);
}

const withMeta = (change) =>
  withSections((sections) => {
    const meta = readMeta(sections.get('META'));
    change(meta);
    sections.set('META', new ListWriter().json(meta).bytes);
  });

describe('a damaged saved map', () => {
  it('is refused whichever byte is wrong', async () => {
    const codes = [];
    for (let at = 0; at < bytes.length; at++) {
      codes.push((await failureOf(open(bytes.with(at, bytes[at] ^ (1 << (at % 8)))))).code);
    }
    expect(codes.slice(0, 5)).not.toContain('none');
    expect(codes.slice(9, 12)).toEqual(['newer-file', 'newer-file', 'newer-file']);
    expect(new Set(codes.toSpliced(9, 3).slice(5))).toEqual(new Set(['damaged-file']));
  });

  it('says that it is cut short, wherever it is', async () => {
    for (let length = 5; length < bytes.length; length += length < 200 ? 1 : 37) {
      expect((await failureOf(open(bytes.subarray(0, length)))).message).toMatch(/damaged: it is cut short/);
    }
    expect((await failureOf(open(Buffer.concat([bytes, Buffer.of(10)])))).message).toMatch(/too long/);
    expect((await failureOf(open(gzipSync(bytes).subarray(0, -9)))).code).toBe('damaged-archive');
  });

  it('says so if it was handled as text', async () => {
    const latin = Buffer.from(bytes).toString('latin1');
    const mangled = [
      new TextDecoder().decode(bytes),
      latin,
      Buffer.from(latin.replaceAll('\r\n', '\n'), 'latin1'),
    ];
    for (const data of mangled) expect((await failureOf(open(data))).message).toMatch(/as text/);
  });
});

describe('a newer saved map', () => {
  it('is refused if its version or a required section is unknown', async () => {
    const later = await failureOf(open(bytes.with(8, 3)));
    expect(later.code).toBe('newer-file');
    expect(later.message).toMatch(/version 3.*Update/);
    const required = withSections((sections) => sections.set('TILE', Uint8Array.of(1)));
    expect((await failureOf(open(required))).code).toBe('newer-file');
  });

  it('opens if it only adds optional sections or members', async () => {
    const added = [
      withSections((sections) => sections.set('tile', Uint8Array.of(1))),
      withMeta((meta) => Object.assign(meta, { title: 'Later' })),
      withMeta((meta) => Object.assign(meta.options.weights, { later: 1 })),
    ];
    for (const data of added) expectSameCuts(hierarchy, amalgamate(await open(data)));
  });
});

describe('a saved map that was written wrongly', () => {
  const swap = (list, one, other) => list.set([list[other]], one);
  it.each([
    ['an edge in two rings', ({ topology }) => swap(topology.ringEdges, 0, 5), 'rings'],
    ['an edge that is not there', ({ topology }) => topology.ringEdges.set([1e6]), 'rings'],
    ['a ring that does not close', ({ topology }) => topology.ringEdges.subarray(0, 2).reverse(), 'rings'],
    ['a part with no ring', ({ topology }) => topology.partStart.set([0], 1), 'rings'],
    ['a feature with no part', ({ topology }) => topology.partFeature.set([0], 1), 'rings'],
    ['a node with two parents', ({ small }) => swap(small, 1, 0), 'merges'],
    ['a node that holds itself', ({ large, partArea }) => large.set([partArea.length]), 'merges'],
    ['a merge of parts that do not touch', ({ large }) => large.set([9]), 'merges'],
    ['merges out of order', ({ small, partArea }) => partArea.set([1e20], small[0]), 'merges'],
    ['an area that is no number', ({ partArea }) => partArea.set([Number.NaN]), 'areas'],
    ['a negative ground area', ({ partGround }) => partGround.set([-1]), 'areas'],
    ['a length that is no number', ({ arcLength }) => arcLength.set([Number.NaN]), 'measures'],
    ['a code with no text', ({ columns }) => columns[0].codes.set([99]), 'columns'],
    ['a value that is no field', ({ meta }) => Object.assign(meta.options.value, { field: 'x' }), 'fields'],
    [
      'a value that cannot be',
      ({ meta }) => Object.assign(meta.options.value, { aggregate: 'x' }),
      'settings',
    ],
    ['a projection of no kind', ({ meta }) => Object.assign(meta.projection, { kind: 'x' }), 'settings'],
    ['a box of another map', ({ meta }) => meta.box.fill(0), 'bounds'],
  ])('is refused for %s', async (_, spoil, subject) => {
    const contents = structuredClone(contentsOf(hierarchy));
    spoil(contents);
    expect((await failureOf(open(writeSaved(contents)))).message).toContain(`its ${subject} are not valid`);
  });

  it.each(['features', 'arcs', 'junctions', 'merges', 'exactVertices'])(
    'is not believed about its number of %s',
    async (name) => {
      for (const count of [4e6, 2 ** 31, 1e300, -1, 0.5, '9', null]) {
        const data = withMeta((meta) => Object.assign(meta, { [name]: count }));
        const before = process.memoryUsage().arrayBuffers;
        expect(['damaged-file', 'too-large']).toContain((await failureOf(open(data))).code);
        expect(process.memoryUsage().arrayBuffers - before).toBeLessThan(2e6);
      }
    },
  );

  it('is refused, or else works, whatever is changed', async () => {
    const random = seededRandom(7);
    const pick = (count) => Math.floor(random() * count);
    let opened = 0;
    for (let trial = 0; trial < 1200; trial++) {
      const data = withSections((sections) => {
        const section = [...sections.values()][pick(sections.size)];
        for (let left = 1 + pick(2); left > 0; left--) section[pick(section.length)] ^= 1 << pick(8);
      });
      const dataset = await open(data).catch((error) => expect(error).toBeInstanceOf(AmalgamapError) && null);
      if (!dataset) continue;
      opened++;
      const { features } = amalgamate(dataset).toGeoJSON(random() / 10);
      expect(features.flatMap(({ geometry }) => geometry.coordinates.flat(3)).every(Number.isFinite)).toBe(
        true,
      );
      expect(amalgamate(dataset, { value: null }).cut(1)).toHaveLength(dataset.landMassCount);
    }
    expect(opened).toBeGreaterThan(100);
    expect(opened).toBeLessThan(1000);
  });
});
