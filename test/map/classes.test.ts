import { describe, expect, it } from 'vitest';
import { classify } from '../../src/classify/index.js';
import { sumOf } from '../support/planar.js';
import { freshMapPages } from './support.js';

const tab = freshMapPages();

const legendsAlong = async ({ open }, scope) => {
  await open({ classification: { method: 'quantile', scope }, minScreenFraction: 0.004 });
  const legends = [];
  for (const view of [{ zoom: 1 }, { zoom: 2.5, center: [10.13, 45.1] }, { center: [10.3, 45.15] }]) {
    map.jumpTo(view);
    await map.idle();
    legends.push({ ...map.legend, values: map.areas().map(({ value }) => value), sample: map.sample() });
  }
  return legends;
};

describe('classes on the map', () => {
  it('are balanced by screen area and count, with round breaks, by default', async () => {
    const { legend, areas } = await tab.run(async ({ open }) => ({
      legend: (await open()).legend,
      areas: map.areas(),
    }));
    const options = { method: 'balanced', w: 0.5, round: true, areas: areas.map(({ pixels }) => pixels) };
    const { breaks, counts } = classify(
      areas.map(({ value }) => value),
      options,
    );
    expect(legend).toMatchObject({ breaks, counts });
    expect(areas.every((area) => area.color === legend.colors[area.class])).toBe(true);
  });

  it("never move in the scope 'units'", async () => {
    const legends = await tab.run(legendsAlong, 'units');
    expect(legends.map(({ counts }) => sumOf(counts))).toEqual([960, 960, 960]);
    expect(new Set(legends.map(({ breaks }) => String(breaks))).size).toBe(1);
  });

  it("follow the zoom but not a pan in the scope 'level'", async () => {
    const [whole, closer, panned] = await tab.run(legendsAlong, 'level');
    expect(whole.breaks).toEqual(classify(whole.values, { method: 'quantile' }).breaks);
    expect(closer.breaks).not.toEqual(whole.breaks);
    expect(panned.breaks).toEqual(closer.breaks);
    expect(sumOf(closer.counts)).toBeGreaterThan(2 * closer.values.length);
  });

  it("are those of what is on screen in the scope 'view', each area by its visible part", async () => {
    const legends = await tab.run(legendsAlong, 'view');
    for (const { breaks, values } of legends)
      expect(breaks).toEqual(classify(values, { method: 'quantile' }).breaks);
    expect(sumOf(legends[1].sample.areas) / (600 * 400)).toBeCloseTo(1, 2);
  });

  it('change only a few times during a flight, and are exact once it ends', async () => {
    const { changes, breaks, sample } = await tab.run(async ({ open, holdClock, nextFrame }) => {
      await open({ classification: { method: 'natural-breaks' } }, { columns: 110, rows: 70, wiggle: 0 });
      const clock = holdClock();
      let changes = 0;
      map.on('legend', () => changes++);
      for (let step = 1; step <= 60; step++) {
        clock.advance(16);
        map.jumpTo({ zoom: 1.04 ** step });
        await nextFrame(map);
      }
      const inFlight = changes;
      clock.release();
      await map.idle();
      return { changes: inFlight, breaks: map.legend.breaks, sample: map.sample() };
    });
    expect([1, 2]).toContain(changes);
    expect(sample.values.length).toBeGreaterThan(7000);
    expect(breaks).toEqual(classify(sample.values, { method: 'natural-breaks' }).breaks);
  });

  it('come from the worker where they would hold up the page', async () => {
    const { legend, values } = await tab.run(async ({ open }) => {
      await open({ classification: { method: 'resiliency' } }, { columns: 110, rows: 70, wiggle: 0 });
      map.jumpTo({ zoom: 30 });
      await map.idle();
      return { legend: map.legend, values: map.sample().values };
    });
    expect(values.length).toBe(7700);
    expect(legend.breaks).toEqual(classify(values, { method: 'resiliency' }).breaks);
  });

  it('are not decided by a crowd of islands too small to see, which are still counted', async () => {
    const { breaks, counts } = await tab.run(async ({ open, mapOf, box }) => {
      const land = Array.from({ length: 40 }, (_, i) => [box(i, 0, i + 1, 9)]);
      const specks = Array.from({ length: 200 }, (_, i) => [box(i / 5, 12, i / 5 + 0.01, 12.01)]);
      const source = mapOf([...land, ...specks], (index) => ({ POP: index < 40 ? index : -1 }));
      return (await open({ source, classification: { method: 'quantile', classes: 2 } })).legend;
    });
    expect(breaks[0]).toBeGreaterThan(19);
    expect(counts).toEqual([220, 20]);
  });

  it('keep the colour of each category at every zoom, and give no data its own', async () => {
    const result = await tab.run(async ({ open, jitteredGrid }) => {
      const source = jitteredGrid({ columns: 20 });
      source.features[0].properties.REGION = null;
      await open({
        source,
        value: 'REGION',
        classification: { scope: 'view' },
        minScreenFraction: 0,
        noDataColor: '#123456',
      });
      const { colors, labels } = map.legend;
      const blank = map.areas().find(({ value }) => value === null);
      const text = document.querySelector('.amalgamap-legend').textContent;
      map.jumpTo(map.viewOf([399]));
      await map.idle();
      return { colors, labels, blank, text, corner: map.pick(300, 200) };
    });
    expect(result.blank).toMatchObject({ class: -1, color: '#123456' });
    expect(result.text).toMatch(/North East.*No data/);
    expect(result.corner.color).toBe(result.colors[result.labels.indexOf('North East')]);
  });
});

describe('a recolouring', () => {
  it('uploads no geometry, for new breaks, a palette, a field or a highlight', async () => {
    const steps = await tab.run(async ({ open, spy, picture, differingBytes }) => {
      const uploads = [spy('bufferData'), spy('bufferSubData')];
      await open();
      const kindsOf = () =>
        uploads.flatMap((calls) => calls.splice(0)).flatMap((values) => values.filter(ArrayBuffer.isView));
      const steps = [{ kinds: [...new Set(kindsOf().map((data) => data.constructor.name))].sort() }];
      for (const change of [
        { classification: { method: 'manual', breaks: [500, 900] } },
        { palette: 'Blues' },
        { value: { field: 'POP', aggregate: 'max' } },
        { highlight: { classes: [1] } },
      ]) {
        const before = picture(map);
        await map.set(change);
        await map.idle();
        const kinds = [...new Set(kindsOf().map((data) => data.constructor.name))];
        steps.push({ kinds, hasChanged: differingBytes(before, picture(map)) > 100 });
      }
      return steps;
    });
    expect(steps[0].kinds).toEqual(['Float32Array', 'Uint32Array', 'Uint8Array']);
    expect(steps.slice(1)).toEqual(Array(4).fill({ kinds: ['Uint8Array'], hasChanged: true }));
  });

  it('fades a merged area by the share of its members that are in its class', async () => {
    const { area, alpha } = await tab.run(async ({ open, mapOf, box, picture }) => {
      const source = mapOf(
        [0, 1, 2, 3].map((x) => [box(x, 0, x + 1, 3)]),
        (index) => ({ POP: [1, 1, 1, 97][index] }),
      );
      await open({ source, minScreenFraction: 1, alpha: 'agreement', classification: { breaks: [10] } });
      return { area: map.pick(300, 200), alpha: picture(map).bytes(300, 200)[3] };
    });
    expect(area).toMatchObject({ value: 25, class: 1, min: 1, max: 97 });
    expect(area.opacity).toBeCloseTo(0.2 + 0.8 / 4);
    expect(alpha / 255).toBeCloseTo(area.opacity, 2);
  });

  it("fades an area by how many of resiliency's methods agree on it", async () => {
    const areas = await tab.run(async ({ open }) =>
      (await open({ alpha: 'resiliency', classification: { method: 'resiliency' } })).areas(),
    );
    const { consensusOf } = classify(
      areas.map(({ value }) => value),
      { method: 'resiliency' },
    );
    expect(new Set(areas.map(({ opacity }) => opacity)).size).toBeGreaterThan(1);
    for (const { value, opacity } of areas) expect(opacity).toBeCloseTo(0.2 + 0.8 * consensusOf(value).share);
  });

  it('leaves lit just the areas that hold a highlighted feature', async () => {
    const areas = await tab.run(async ({ open }) =>
      (await open({ minScreenFraction: 0.01, highlight: { features: [0, 500] } })).areas(),
    );
    const holds = ({ features }) => features.includes(0) || features.includes(500);
    expect(areas.filter(({ opacity }) => opacity === 1)).toEqual(areas.filter(holds));
    expect(areas.filter(holds).length).toBe(2);
  });
});
