/** The layer under a host that has no DOM. What it draws is rasterised by hand, and held against the core's answers. */
import { describe, expect, it, vi } from 'vitest';
import { nextTask } from '../../src/base/next-task.js';
import { amalgamate, load } from '../../src/core.js';
import { areaAt, areasOnScreen, classifiedSample, pickerOf } from '../../src/layer/queries.js';
import { box, mapOf } from '../support/maps.js';
import { distanceToLine, holds, sumOf } from '../support/planar.js';
import { gridOf, lattice, openLayer, rasterOf, SIZE, segmentsOf } from './support.js';

/** The source outlines of the areas that should be drawn, in pixels. */
function sourceAreas({ layer, transform }, minScreenFraction) {
  const { hierarchy, data, projector } = layer.state.layerData;
  const share = (minScreenFraction * SIZE.width * SIZE.height) / transform.scale ** 2 / data.shapes.totalArea;
  return hierarchy.toGeoJSON(share).features.map(({ properties, geometry }) => ({
    ...properties,
    rings: geometry.coordinates.map((ring) =>
      ring.map((point) => transform.toPixel(projector.forward(point))),
    ),
  }));
}

const distanceTo = (areas, pixel) =>
  Math.min(...areas.flatMap(({ rings }) => rings.map((ring) => distanceToLine(pixel, ring))));
const stripes = async (widths, values) => {
  const lefts = widths.map((_, i) => sumOf(widths.slice(0, i), (width) => width));
  const source = mapOf(
    lefts.map((x, i) => [box(x, 0, x + widths[i], 6)]),
    (i) => ({ POP: values[i] }),
  );
  return amalgamate(await load(source, { projection: 'none' }), { value: 'POP' });
};
const BLACK_AND_WHITE = { classification: { breaks: [25] }, palette: ['#000000', '#ffffff'] };
const greyAt = (draw, pixel) => Number.parseInt(rasterOf(draw)(pixel).slice(1, 3), 16) / 255;

describe.each([{}, { zoom: 3, at: [0.1, 0.8] }, { zoom: 1.5, turn: 0.7 }, { zoom: 2, tilt: 0.4 }])(
  'under %j',
  (look) => {
    it.each([0, 0.01])(
      'each pixel has the colour of its source area, moving and at rest, at m = %d',
      async (m) => {
        const classification = { breaks: [200, 800, 2000] };
        const palette = ['#ff0000', '#00ff00', '#0000ff', '#ffff00'];
        const stage = await openLayer({ minScreenFraction: m, classification, palette, fadeDuration: 0 });
        await stage.settle();
        stage.moveTo(look);
        const moving = rasterOf(stage.step());
        const resting = rasterOf(await stage.settle());
        const areas = sourceAreas(stage, m);
        const clear = [...lattice(29)].filter((pixel) => distanceTo(areas, pixel) > 2);
        expect(clear.length).toBeGreaterThan(40);
        for (const pixel of clear) {
          const area = areas.find(({ rings }) => holds(rings, pixel));
          const color = area
            ? palette[classification.breaks.filter((limit) => area.value >= limit).length]
            : '';
          const picked = areaAt(stage.layer.state, stage.transform, pixel);
          expect([moving(pixel), resting(pixel), picked?.color ?? '', picked?.id]).toEqual([
            color,
            color,
            color,
            area?.id,
          ]);
        }
      },
    );
  },
);

describe('borders', () => {
  it('run once along the outlines of the drawn areas, though the mesh in motion is finer', async () => {
    const stage = await openLayer({
      source: await gridOf({ wiggle: 0 }),
      minScreenFraction: 0.02,
      fadeDuration: 0,
    });
    stage.step();
    for (const zoom of [0.6, 0.5, 0.4]) {
      stage.moveTo({ zoom });
      const segments = segmentsOf(stage.step());
      const areas = sourceAreas(stage, 0.02);
      const lengthOf = (rings) =>
        sumOf(rings, (ring) =>
          sumOf(
            ring.slice(1).map(([x, y], i) => Math.hypot(x - ring[i][0], y - ring[i][1])),
            Number,
          ),
        );
      const coast = lengthOf(sourceAreas(stage, 1)[0].rings);
      const expected = (lengthOf(areas.flatMap(({ rings }) => rings)) + coast) / 2;
      expect(lengthOf(segments.map(([from, to]) => [from, to])) / expected).toBeCloseTo(1, 1);
      expect(
        Math.max(
          ...segments.map(([from, to]) => distanceTo(areas, [(from[0] + to[0]) / 2, (from[1] + to[1]) / 2])),
        ),
      ).toBeLessThan(1);
      expect(new Set(segments.map(([, , strength]) => strength))).toEqual(new Set([6]));
    }
  });

  it('weaken beside small areas, and are not drawn when turned off', async () => {
    const stage = await openLayer({ minScreenFraction: 0 });
    const strengthsAt = async (zoom) => {
      stage.moveTo({ zoom });
      const strengths = segmentsOf(await stage.settle()).map(([, , strength]) => strength);
      return sumOf(strengths, Number) / strengths.length;
    };
    expect(await strengthsAt(0.3)).toBeLessThan(4);
    expect(await strengthsAt(5)).toBe(6);
    await stage.layer.set({ borders: false });
    expect(segmentsOf(await stage.settle())).toEqual([]);
  });

  it.each([
    [true, [20], false],
    [false, [10, 20], true],
  ])(
    'between clear fills are spared in motion only in software: %s',
    async (isSoftware, expected, smooth) => {
      const source = await stripes([10, 10, 10], [0, 100, 100]);
      const stage = await openLayer({ source, ...BLACK_AND_WHITE, minScreenFraction: 0 }, { isSoftware });
      const inner = (draw) =>
        segmentsOf(draw)
          .filter(([from, to]) => Math.abs(from[0] - to[0]) < 0.01)
          .map(([from]) => Math.round(stage.transform.toMap(from)[0]))
          .filter((x) => x > 0 && x < 30)
          .sort();
      await stage.settle();
      stage.moveTo({ zoom: 0.95 });
      const moving = stage.step();
      expect([inner(moving), moving.smooth]).toEqual([expected, smooth]);
      const resting = await stage.settle();
      expect([inner(resting), resting.smooth]).toEqual([[10, 20], true]);
    },
  );
});

it('regions follow their field, and a bad one changes nothing', async () => {
  const stage = await openLayer({ regions: 'REGION' });
  const { regions } = await stage.settle();
  expect([regions.ends.length > 100, regions.pens.length]).toEqual([true, 2]);
  await stage.layer.set({ regions: { field: 'REGION', color: 'blue', width: 3 } });
  expect(stage.step().regions).toEqual({
    ends: regions.ends,
    pens: [{ color: [0, 0, 1], opacity: 1, width: 3 }],
  });
  for (const bad of ['NONE', true, { field: 'REGION', width: -1 }])
    await expect(stage.layer.set({ regions: bad })).rejects.toThrow();
  await stage.layer.set({ regions: null });
  expect(stage.step().regions).toBeUndefined();
});

describe('fades', () => {
  it.each([
    ['a split', { minScreenFraction: 0.2 }, { minScreenFraction: 0 }, [0.75, 0.5, 0.25, 0]],
    ['a merge', { minScreenFraction: 0 }, { minScreenFraction: 0.2 }, [0.25, 0.5, 0.75, 1]],
    ['a new palette', {}, { palette: ['#ffffff', '#000000'] }, [0.25, 0.5, 0.75, 1]],
  ])('%s takes 200 ms by the clock', async (_name, before, after, expected) => {
    const stage = await openLayer({ source: await stripes([1, 8], [0, 100]), ...BLACK_AND_WHITE, ...before });
    await stage.settle();
    await stage.layer.set(after);
    stage.step(1000);
    const greys = [34, 50, 50, 50].map((ms) => Math.round(20 * greyAt(stage.step(ms), [20.5, 150.5])) / 20);
    expect(greys).toEqual(expected);
  });

  it('turn back from where they are when they are interrupted', async () => {
    const stage = await openLayer({ source: await stripes([1, 8], [0, 100]), ...BLACK_AND_WHITE });
    await stage.settle();
    await stage.layer.set({ palette: ['#ffffff', '#000000'] });
    stage.step(1000);
    expect(greyAt(stage.step(84), [20.5, 150.5])).toBeCloseTo(0.5, 1);
    await stage.layer.set(BLACK_AND_WHITE);
    stage.step(0);
    expect(greyAt(stage.step(100), [20.5, 150.5])).toBeCloseTo(0.25, 1);
  });

  it.each([
    [undefined, 0],
    [300, 300],
  ])('under reduced motion, a duration of %s is %d', async (fadeDuration, expected) => {
    expect((await openLayer({ fadeDuration }, { isReduced: true })).layer.fadeDuration).toBe(expected);
  });
});

describe('frames', () => {
  it('start settled, stop while nothing changes, and settle again only once a move has ended', async () => {
    const stage = await openLayer({
      source: await gridOf({ rows: 8 }),
      minScreenFraction: 0,
      classification: { scope: 'units' },
    });
    stage.step();
    expect(stage.eventsOf('frame')).toMatchObject([{ settled: true, areas: 24 * 8 }]);
    expect([stage.step(), stage.layer.isUnfinished]).toEqual([null, false]);
    stage.moveTo({ zoom: 2 });
    const draw = stage.step();
    const segments = segmentsOf(draw).length;
    expect(stage.eventsOf('frame')[1]).toMatchObject({
      settled: false,
      segments,
      triangles: sumOf(draw.fills, ([first, end]) => end - first) / 3,
    });
    for (let turn = 0; turn < 30; turn++) {
      await nextTask();
      expect([stage.step(turn < 15 ? 5 : 50, turn >= 15), stage.layer.isUnfinished]).toEqual([null, true]);
    }
    await stage.settle();
    expect(stage.eventsOf('frame').map(({ settled }) => settled)).toEqual([true, false, true]);
  });

  it('clear the picture only for a host that gives a background, and come again when a context is back', async () => {
    const { layer, transform, step, clears, renderer } = await openLayer();
    step();
    expect(clears).toEqual([]);
    layer.draw(transform, [1, 1, 1, 1]);
    expect(clears).toEqual([[1, 1, 1, 1]]);
    renderer.onRestored();
    expect(step()).not.toBeNull();
  });

  it('keep their mesh and borders through a recolouring, and their colours through a pan', async () => {
    const stage = await openLayer({ classification: { scope: 'units' } });
    const before = await stage.settle();
    await stage.layer.set({ palette: 'Blues' });
    const after = stage.step();
    expect([
      after.mesh === before.mesh,
      after.borders === before.borders,
      after.tints === before.tints,
    ]).toEqual([true, true, false]);
    await stage.settle();
    const [first, second] = [0.5, 0.51].map((x) => {
      stage.moveTo({ zoom: 6, at: [x, 0.5] });
      return stage.step();
    });
    expect([second.mesh === first.mesh, second.tints === first.tints]).toEqual([true, true]);
  });
});

describe('classes', () => {
  it.each([
    ['units', false, false],
    ['level', true, false],
    ['view', true, true],
  ])('of the scope %s follow a zoom (%s) and a pan (%s)', async (scope, ...expected) => {
    const stage = await openLayer({ minScreenFraction: 0.02, classification: { scope } });
    await stage.settle();
    const changes = [];
    for (const look of [{ zoom: 3 }, { zoom: 3, at: [0.2, 0.2] }]) {
      const count = stage.eventsOf('legend').length;
      stage.moveTo(look);
      await stage.settle();
      changes.push(stage.eventsOf('legend').length > count);
    }
    expect(changes).toEqual(expected);
    const { values, areas } = classifiedSample(stage.layer.state, stage.transform);
    const counts = {
      units: 24 * 18,
      level: sourceAreas(stage, 0.02).length,
      view: areasOnScreen(stage.layer.state, stage.transform).length,
    };
    expect(values.length).toBe(counts[scope]);
    const whole = stage.layer.state.layerData.data.shapes.totalArea * stage.transform.scale ** 2;
    expect(sumOf(areas, Number) / (scope === 'view' ? SIZE.width * SIZE.height : whole)).toBeCloseTo(1, 2);
  });

  it('stay for a while in motion, and until the number of areas is much changed', async () => {
    const stage = await openLayer({ minScreenFraction: 0.05 });
    await stage.settle();
    const counts = [];
    for (const [zoom, ms] of [
      [1.1, 1000],
      [2, 1000],
      [4, 100],
      [4.1, 400],
    ]) {
      const { classes } = stage.layer.state.symbology;
      stage.moveTo({ zoom });
      stage.step(ms);
      await nextTask();
      await nextTask();
      counts.push(stage.layer.state.symbology.classes !== classes);
    }
    expect(counts).toEqual([false, true, false, true]);
  });
});

describe('a change of options', () => {
  it.each([
    [{ borders: false }, []],
    [{ value: undefined, palette: undefined }, []],
    [{ label: 'REGION' }, []],
    [{ palette: 'Blues' }, ['symbology']],
    [{ noDataColor: 'red' }, ['symbology']],
    [{ alpha: 'agreement' }, ['symbology']],
    [{ legend: { title: 'People' } }, ['symbology']],
    [{ highlight: { classes: [0] } }, ['symbology']],
    [{ classification: { classes: 3 } }, ['classes', 'symbology']],
    [{ minScreenFraction: 0.1 }, ['classes', 'symbology']],
    [{ value: 'REGION' }, ['hierarchy', 'classes', 'symbology']],
  ])('%j makes only %j again', async (patch, expected) => {
    const { layer } = await openLayer();
    const partsOf = ({ frames, layerData: { hierarchy }, symbology }) => ({
      frames,
      hierarchy,
      classes: symbology.classes,
      symbology,
    });
    const before = partsOf(layer.state);
    await layer.set(patch);
    expect(Object.keys(before).filter((name) => before[name] !== partsOf(layer.state)[name])).toEqual(
      expected,
    );
  });

  it('is seen in an object that was edited, and not in one that was made anew', async () => {
    const classification = { classes: 3 };
    const { layer } = await openLayer({ classification });
    const { symbology } = layer.state;
    await layer.set({ classification: { classes: 3 } });
    expect(layer.state.symbology).toBe(symbology);
    await layer.set({ classification });
    classification.classes = 4;
    await layer.set({ classification });
    expect(layer.state.symbology.coloring.legend.colors).toHaveLength(4);
  });

  it.each([
    { palette: 'none such' },
    { value: 'NONE' },
    { minScreenFraction: 2 },
    { per: 'area' },
    { borders: 'thick' },
    { alpha: 'x' },
    { highlight: [1] },
    { classification: 'quantile' },
    { source: null },
    null,
  ])('%j is refused and told, and changes nothing', async (patch) => {
    const { layer, eventsOf, changes } = await openLayer();
    const { state } = layer;
    const error = await layer.set(patch).catch((thrown) => thrown);
    expect(error.code).toMatch(/^(bad|unknown|invalid)-/);
    expect([layer.state === state, eventsOf('error'), changes]).toEqual([true, [error], []]);
  });

  it('to another source brings its own areas', async () => {
    const stage = await openLayer({ minScreenFraction: 0 });
    await stage.layer.set({ source: await gridOf({ columns: 3, rows: 2 }) });
    stage.moveTo({ zoom: 0.5 });
    expect(areasOnScreen(stage.layer.state, stage.transform)).toHaveLength(6);
  });

  it("warns once that alpha 'resiliency' has no votes to show", async () => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
    const { layer } = await openLayer();
    for (const patch of [{ palette: 'Reds' }, { alpha: 'resiliency' }, { palette: 'Blues' }])
      await layer.set(patch);
    expect(warn).toHaveBeenCalledTimes(1);
    warn.mockRestore();
  });
});

describe('an area', () => {
  const opacitiesOf = async (options) => {
    const { layer, transform } = await openLayer({
      source: await stripes([1, 1, 1, 1], [1, 1, 1, 97]),
      classification: { breaks: [10] },
      ...options,
    });
    return areasOnScreen(layer.state, transform)
      .sort((a, b) => a.id - b.id)
      .map(({ opacity }) => +opacity.toFixed(2));
  };

  it('fades by the share of its members in its class, and dims unless it is highlighted', async () => {
    expect(await opacitiesOf({ minScreenFraction: 1, alpha: 'agreement' })).toEqual([0.4]);
    expect(await opacitiesOf({ highlight: { features: [1], classes: [1] } })).toEqual([0.18, 1, 0.18, 1]);
    expect(await opacitiesOf({ minScreenFraction: 1, highlight: { features: [2] } })).toEqual([1]);
  });

  it('has its size and outline in pixels, and none is picked off the screen', async () => {
    const { layer, transform } = await openLayer({ source: await stripes([2, 8], [1, 2]) });
    const area = areaAt(layer.state, transform, [10, 150]);
    expect(area.pixels).toBeCloseTo(80 * 240, 3);
    const corners = pickerOf(layer.state, transform)
      .ringsOf(area.id)[0]
      .map((point) => point.map((at) => Math.round(Math.abs(at))).join());
    expect(corners.sort()).toEqual(['0,270', '0,30', '80,270', '80,30']);
    expect(areaAt(layer.state, { ...transform, width: 5 }, [10, 150])).toBeNull();
    await layer.set({ minScreenFraction: 1 });
    expect(pickerOf(layer.state, transform).ringsOf(area.id)).toEqual([]);
  });
});
