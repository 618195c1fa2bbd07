/** If one of these fails, streamed maps that people have published no longer open. Mend the code, not the test. */
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { amalgamate, load } from '../../src/core.js';
import { areaOf, hierarchyInternals } from '../../src/dataset/hierarchy.js';
import { levelFor, nodesAt } from '../../src/hierarchy/cut.js';
import { measureParts } from '../../src/shapes/measures.js';
import { PageAtlas } from '../../src/stream/atlas.js';
import { Census } from '../../src/stream/census.js';
import { choosePages } from '../../src/stream/choice.js';
import { makeExcerpt } from '../../src/stream/excerpt.js';
import { MemberTables, readPresets, readSuggestion, readTally, readTexts } from '../../src/stream/tables.js';
import { never, openBytes } from './support.js';

/** Generated: `country({ columns: 16, rows: 10 })`, with suggestions, regions, and presets for quantiles. */
const bytes = readFileSync(new URL('../fixtures/version-2.amap', import.meta.url));
const file = await openBytes(bytes);
const { head } = file;
const dataset = await load(bytes);
const whole = hierarchyInternals(amalgamate(dataset));
const blockAt = async (span) => (await file.blocks([span], never))[0];

it('version 2 is the file that was first written', () => {
  expect(createHash('sha256').update(bytes).digest('hex').slice(0, 16)).toBe('cd8b65b71a1e2eb5');
  expect([dataset.featureCount, dataset.partCount, head.bands.length]).toEqual([152, 160, 4]);
});

it('every band has the areas, values, outlines and names of the whole map', async () => {
  const atlas = new PageAtlas(file);
  const { box, layers } = head;
  for (const [band, { minArea, tolerance }] of head.bands.entries()) {
    await atlas.fetch({ band, box }, layers, never);
    const excerpt = makeExcerpt(choosePages(atlas, { band, box }, layers), head, 0);
    const { topology, shapes, tree } = excerpt.geometry;
    const ids = excerpt.ids.subarray(0, tree.partCount);
    expect(ids.toSorted()).toEqual(nodesAt(whole.tree, levelFor(whole.tree, minArea)));
    expect([...excerpt.value]).toEqual(Array.from(excerpt.ids, (id) => whole.values.value[id]));
    const { partArea } = measureParts(topology, shapes.coords);
    for (const [part, id] of ids.entries()) {
      expect(Math.abs(partArea[part] - whole.tree.area[id])).toBeLessThan(
        5 * tolerance * Math.sqrt(partArea[part]),
      );
      const { names } = excerpt.sheets[excerpt.pageOf[part]];
      const leader = names.leaders[0][excerpt.rowOf[part]];
      expect(areaOf(whole, id).features).toContain(leader);
      expect(names.names.get(leader)).toBe(dataset.column('NAME')[leader]);
    }
    expect(excerpt.tiers[0].sheets.flatMap(({ lines }) => lines).length).toBeGreaterThan(3);
  }
});

it('its tables are read', async () => {
  const census = new Census(file);
  await census.fetch(0, 0, never);
  expect(census.level(0, 0).areas).toEqual(whole.data.shapes.partArea);
  const [root] = whole.tree.roots;
  expect(await new MemberTables(file).featuresOf(root, never)).toEqual(areaOf(whole, root).features);
  expect(readTally(await blockAt(head.series[0].tally), head.features).values).toEqual(
    whole.variable.own.toSorted(),
  );
  const { texts } = head.series.find(({ options }) => options?.field === 'REGION');
  expect(readTexts(await blockAt(texts))).toEqual([...new Set(dataset.column('REGION'))]);
  expect(readSuggestion(await blockAt(head.suggestions[0].span)).options.value).toMatchObject({
    per: 'area',
  });
  const { presets } = head.series.find((series) => series.presets.blocks.length > 0);
  expect(readPresets(await blockAt(presets.blocks[0].span))[0].scheme.counts.length).toBeGreaterThan(1);
});
