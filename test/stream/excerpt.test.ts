/** Excerpts of streamed maps, held against the whole maps that they were built from. */
import { describe, expect, it } from 'vitest';
import { boxMeets } from '../../src/base/box.js';
import { areaOf, hierarchyInternals, membersOf } from '../../src/dataset/hierarchy.js';
import { levelFor, nodesAt, nodesMeeting } from '../../src/hierarchy/cut.js';
import { channelOf } from '../../src/stream/assemble.js';
import { PageAtlas } from '../../src/stream/atlas.js';
import { Census } from '../../src/stream/census.js';
import { choosePages } from '../../src/stream/choice.js';
import { makeExcerpt } from '../../src/stream/excerpt.js';
import { NAMES, SHAPES, valuesLayer } from '../../src/stream/head.js';
import { MemberTables } from '../../src/stream/tables.js';
import { manyNeighbours, namedMaps, seededRandom } from '../support/maps.js';
import { hasShared, sharedPath } from '../support/shared.js';
import { buildStreamed, country, DENSITY, never, openBytes, squares } from './support.js';

const layers = [SHAPES, valuesLayer(0), NAMES];

function linesOf({ topology: { arcStart }, shapes: { coords }, outlines }, node) {
  return outlines
    .edgesOf(node)
    .map((edge) => coords.subarray(2 * arcStart[edge >> 1], 2 * arcStart[(edge >> 1) + 1]));
}

/** The farthest that a vertex of some lines, within a box, lies from the other lines. */
function strayOf(lines, others, box) {
  let worst = 0;
  for (const xy of lines) {
    for (let at = 0; at < xy.length; at += 2) {
      const [x, y] = [xy[at], xy[at + 1]];
      if (!boxMeets([x, y, x, y], 0, box)) continue;
      let least = Infinity;
      for (const line of others) {
        for (let i = 0; i + 2 < line.length && least > worst; i += 2) {
          const [ax, ay, dx, dy] = [
            x - line[i],
            y - line[i + 1],
            line[i + 2] - line[i],
            line[i + 3] - line[i + 1],
          ];
          const along = Math.max(0, Math.min(1, (ax * dx + ay * dy) / (dx * dx + dy * dy) || 0));
          least = Math.min(least, Math.sqrt((ax - along * dx) ** 2 + (ay - along * dy) ** 2));
        }
      }
      worst = Math.max(worst, least);
    }
  }
  return worst;
}

/** In each band, at a place of its own, at the band's finest level and at a much coarser one. */
async function compareBands({ hierarchy, bytes }, { every = 1, share = 0.3 } = {}) {
  const whole = hierarchyInternals(hierarchy);
  const source = { ...whole.data, outlines: whole.outlines };
  const file = await openBytes(bytes);
  const { head } = file;
  const atlas = new PageAtlas(file);
  const random = seededRandom(5);
  let mostPages = 0;
  for (const [band, { minArea, tolerance }] of head.bands.entries()) {
    const [x, y] = whole.data.shapes.partCenter.subarray(2 * Math.floor(random() * head.parts));
    const reach = (share * whole.data.shapes.extent) / 2;
    const box = [x - reach, y - reach, x + reach, y + reach];
    await atlas.fetch({ band, box }, layers, never);
    const excerpt = makeExcerpt(choosePages(atlas, { band, box }, layers), head, 0);
    const { geometry, ids, sheets, ground, count } = excerpt;
    mostPages = Math.max(mostPages, excerpt.tiers[0].sheets.length);
    const channels = head.series[0].channels.map((name, at) => [
      name,
      channelOf(excerpt, sheets, (sheet) => sheet.values(0)[at]),
    ]);

    for (const least of [minArea, Math.max(60 * minArea, head.totalArea / 30)]) {
      const level = levelFor(geometry.tree, least);
      const nodeOf = new Map([...nodesAt(geometry.tree, level)].map((node) => [ids[node], node]));
      const wanted = nodesMeeting(whole.tree, levelFor(whole.tree, least), box);
      for (const id of wanted.filter((_, at) => at % every === 0)) {
        const [own, sources] = [nodeOf.has(id) ? linesOf(geometry, nodeOf.get(id)) : [], linesOf(source, id)];
        // An outline that strayed would be a seam, or a crack.
        expect(strayOf(sources, own, box)).toBeLessThanOrEqual(tolerance);
        expect(strayOf(own, sources, box)).toBeLessThanOrEqual(tolerance);
        if (!nodeOf.has(id)) continue;
        const node = nodeOf.get(id);
        const [sheet, row] = [sheets[excerpt.pageOf[node]], excerpt.rowOf[node]];
        const { features } = areaOf(whole, id);
        const leaders = sheet.names.leaders.map((channel) => channel[row]).filter((feature) => feature >= 0);
        expect([geometry.tree.area[node], ground[node], count[node], leaders]).toEqual([
          whole.tree.area[id],
          whole.values.ground[id],
          features.length,
          membersOf(whole).weightiest(id, features.length > 3 ? 2 : 3),
        ]);
        expect(channels.map(([, values]) => values[node])).toEqual(
          channels.map(([name]) => whole.values[name][id]),
        );
      }
    }
  }
  return mostPages;
}

describe('an excerpt has the areas, values and outlines of the whole map', () => {
  it.each([
    ['irregular cells with lakes, islands and gaps in the data', country, { value: DENSITY }],
    ['a square grid', squares, { value: 'POP' }],
    ['categories, merged within regions', country, { value: 'REGION', within: 'REGION', merge: 'alike' }],
    ['one area with many neighbours', () => manyNeighbours(600), { value: DENSITY }],
  ])('for %s', async (_, make, merging) => {
    expect(await compareBands(await buildStreamed(make(), merging), { every: 3 })).toBeGreaterThan(2);
  });

  it.each(namedMaps.filter(({ parts }) => parts < 100))('for $name', async ({ build }) => {
    expect(await compareBands(await buildStreamed(build()), { share: 3 })).toBe(1);
  });

  it.skipIf(!hasShared)('for the US counties', async () => {
    const built = await buildStreamed(sharedPath('data/us-counties.zip'));
    expect(await compareBands(built, { every: 19, share: 0.2 })).toBeGreaterThan(2);
  });
});

describe('the tables', async () => {
  const { hierarchy, bytes } = await buildStreamed(country());
  const whole = hierarchyInternals(hierarchy);
  const file = await openBytes(bytes);

  it('list every level to the last bit, in any order of asking', async () => {
    const census = new Census(file);
    for (const share of [0.01, 0.0004, 2, 0, 0.001]) {
      const minArea = share * file.head.totalArea;
      await census.fetch(0, minArea, never);
      const nodes = [...nodesAt(whole.tree, levelFor(whole.tree, minArea))];
      const { values, areas } = census.level(0, minArea);
      expect([...areas]).toEqual(nodes.map((node) => whole.tree.area[node]));
      expect([...values]).toEqual(nodes.map((node) => whole.values.value[node]));
    }
  });

  it('give the features of any area', async () => {
    const members = new MemberTables(file);
    for (const { id, features } of [1, 0.05, 0.002].flatMap((share) => hierarchy.cut(share)))
      expect(await members.featuresOf(id, never)).toEqual(features);
  });

  it('drop the pages used longest ago when they are over budget', async () => {
    const atlas = new PageAtlas(file, 1000);
    const band = file.head.bands.length - 2;
    const [left, bottom, right, top] = file.head.box;
    const [one, other] = [0.3, 0.9].map((share) => {
      const [x, y] = [left + share * (right - left), bottom + share * (top - bottom)];
      return [x, y, x, y];
    });
    await atlas.fetch({ band, box: one }, layers, never);
    expect(atlas.holding(band, [one], layers).gaps).toEqual([]);
    await atlas.fetch({ band, box: other }, layers, never);
    expect(atlas.holding(band, [other], layers).gaps).toEqual([]);
    expect(atlas.holding(band, [one], layers).sheets).toEqual([]);
  });
});
