import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { amalgamate, load } from '../../src/core.js';
import { cityOf } from '../../src/labels/leaders.js';
import { isCode } from '../../src/labels/texts.js';
import { areaAt } from '../../src/layer/queries.js';
import { collection, iberia, island } from '../insets/lands.js';
import { lookAt, openLayer } from '../layer/support.js';
import { box, hole, mapOf, ring } from '../support/maps.js';
import { hasShared, sharedPath } from '../support/shared.js';
import { middleOf, overlap, textsOf, towns, viewerOf } from './support.js';

const map = towns();
const source = amalgamate(await load(map), { value: 'INCOME' });
const cells = map.features.map(({ properties }) => properties);
const open = async (options, size) => {
  const stage = await openLayer({ source, ...options });
  return { stage, ...viewerOf(stage, size) };
};
const openMap = async (geojson, options, loading) =>
  open({ source: amalgamate(await load(geojson, loading), {}), ...options });
const pointsOf = (...places) => ({
  type: 'FeatureCollection',
  features: places.map(([name, coordinates, population]) => ({
    type: 'Feature',
    properties: { name, population },
    geometry: { type: 'Point', coordinates },
  })),
});

function expectTidy(labels, { width, height }) {
  for (const [at, label] of labels.entries()) {
    expect(
      Math.min(label.x, label.y, width - label.x - label.width, height - label.y - label.height),
    ).not.toBeLessThan(0);
    expect(labels.slice(at + 1).filter((other) => overlap(label, other))).toEqual([]);
  }
}

describe('names of areas', () => {
  it('stand in the drawn area whose most populous member they name, whatever is mapped', async () => {
    const { stage, place, zoomed } = await open({ labels: true, minScreenFraction: 0.003 });
    const turned = lookAt(stage.layer.state.layerData.data.shapes.box, { zoom: 2, turn: 0.7, tilt: 0.4 });
    for (const view of [zoomed(1), zoomed(2.5), zoomed(9), turned]) {
      const labels = place(view);
      expect(labels.length).toBeGreaterThan(3);
      expectTidy(labels, view);
      for (const label of labels) {
        const members = areaAt(stage.layer.state, view, middleOf(label)).features.map((at) => cells[at]);
        expect(label.text).toBe(members.toSorted((one, other) => other.POP - one.POP)[0].NAME);
      }
      const ink = labels.reduce((sum, { width, height }) => sum + width * height, 0);
      expect(ink / view.width / view.height).toBeLessThan(0.08);
    }
  });

  it('follow another field and another weight', async () => {
    const { place } = await open({ labels: { field: 'REGION', weight: 'INCOME' } });
    expect(new Set(textsOf(place()))).toEqual(new Set(cells.map(({ REGION }) => REGION)));
  });

  it('are spread over a map whose weights rise steadily', async () => {
    const ramp = towns();
    for (const [at, { properties }] of ramp.features.entries()) properties.POP = 1000 + at;
    expect((await openMap(ramp, { labels: true })).place().length).toBeGreaterThan(7);
  });

  it('keep clear of a panel', async () => {
    const { place, home } = await open({ labels: true });
    const panel = { x: 100, y: 200, width: 300, height: 250 };
    const under = (labels) => labels.filter((label) => overlap(label, panel));
    expect(under(place())).not.toEqual([]);
    expect(under(place(home(), { obstacles: [[100, 200, 400, 450]] }))).toEqual([]);
  });

  it.each([
    [1.02, 1],
    [1 / 1.02, 1],
    [1.02, 9],
    [1 / 1.02, 9],
  ])(
    'neither overlap, jump nor blink in a zoom by steps of %f, if chosen every %i frames',
    async (step, every) => {
      const { place, zoomed } = await open({ labels: true });
      const [spots, lastSeen] = [new Map(), new Map()];
      let blinks = 0;
      for (let frame = 0, zoom = step > 1 ? 1 : 7; frame < 100; frame++, zoom *= step) {
        const view = zoomed(zoom);
        const labels = place(view, { isResting: false, step: frame % every ? 'follow' : 'place' });
        expectTidy(labels, view);
        expect(labels.length).toBeGreaterThan(3);
        for (const label of labels) {
          const at = view.toMap(middleOf(label));
          const first = spots.get(label.text) ?? at;
          expect(Math.hypot(at[0] - first[0], at[1] - first[1]) * view.scale).toBeLessThan(1e-6);
          const gap = frame - (lastSeen.get(label.text) ?? frame);
          if (gap > 1 && gap < 12) blinks++;
          spots.set(label.text, first);
          lastSeen.set(label.text, frame);
        }
      }
      expect(spots.size).toBeGreaterThan(40);
      expect(blinks).toBe(0);
    },
  );

  it('stand in a horseshoe and a ring, not in their middles, and come into view in a large area', async () => {
    const horseshoe = ring(0, 0, 3, 0, 3, 3, 2, 3, 2, 1, 1, 1, 1, 3, 0, 3);
    const names = ['Horseshoe', 'Ring'];
    const areas = mapOf([[horseshoe], [box(4, 0, 7, 3), hole(box(5, 1, 6, 2))]], (at) => ({
      NAME: names[at],
    }));
    const { stage, place, zoomed } = await openMap(areas, { labels: true });
    for (const [view, expected] of [
      [zoomed(1), names],
      [zoomed(60, [2.5, 2.8]), ['Horseshoe']],
    ]) {
      const labels = place(view);
      expect(textsOf(labels).sort()).toEqual(expected);
      for (const label of labels)
        expect(names[areaAt(stage.layer.state, view, middleOf(label)).features[0]]).toBe(label.text);
    }
  });

  it('give a city of districts its own name and whole weight, until the districts are large', async () => {
    const split = towns();
    const at = 22 * 60 + 30;
    for (const i of [0, 1, 2])
      Object.assign(split.features[at + i].properties, {
        NAME: `Lyon ${i + 2}e Arrondissement`,
        POP: 3e7 + i,
      });
    Object.assign(split.features[at + 3].properties, { NAME: 'Villeurbanne', POP: 4e7 });
    const { place, zoomed } = await openMap(split, { labels: true });
    expect(textsOf(place())[0]).toBe('Lyon');
    const close = zoomed(20, split.features[at + 2].geometry.coordinates[0][0]);
    expect(textsOf(place(close))).toContain('Lyon 4e Arrondissement');
    expect(['Paris 1er Arrondissement', 'Marseille-16e', '横浜市鶴見区', '港区', 'Sète'].map(cityOf)).toEqual(
      [...['Paris', 'Marseille', '横浜市', undefined, undefined]],
    );
  });

  it('are not codes, unless the field is asked for', async () => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
    onTestFinished(() => warn.mockRestore());
    const coded = mapOf([[box(0, 0, 1, 1)], [box(1, 0, 2, 1)]], (at) => ({ NAME: `W0000000${at}` }));
    expect((await openMap(coded, { labels: true })).place()).toEqual([]);
    expect(warn).toHaveBeenCalledOnce();
    expect((await openMap(coded, { labels: { field: 'NAME' } })).place()).toHaveLength(2);
    expect(['06', '2A', 'FR-75', 'Ohio', 'Ward 6', '第1区', 'CA'].filter(isCode)).toEqual([
      '06',
      '2A',
      'FR-75',
    ]);
  });

  it.skipIf(!hasShared)("are France's cities, at any size", { timeout: 120_000 }, async () => {
    const stage = await openLayer({
      source: amalgamate(await load(sharedPath('data/france.zip')), { value: 'POP' }),
      labels: true,
    });
    for (const [width, height] of [
      [390, 300],
      [390, 700],
      [800, 500],
      [1400, 900],
    ]) {
      const texts = textsOf(viewerOf(stage, { width, height }).place());
      expect(texts).toEqual(expect.arrayContaining(['Paris', 'Lyon', 'Marseille', 'Toulouse', 'Nantes']));
      expect(texts.length).toBeLessThan(40);
    }
  });
});

describe('places', () => {
  it('are in degrees on a projected map too, with the name beside the dot', async () => {
    // The Ordnance Survey's worked example: 651409.903 E, 313177.270 N is Caister water tower.
    const grid = mapOf([[box(650_000, 312_000, 653_000, 314_000)]]);
    for (const coordinates of [
      [1.716052, 52.657979],
      [651_409.903, 313_177.27],
    ]) {
      const places = pointsOf(['Caister', coordinates]);
      const { place, home } = await openMap(grid, { labels: { places } }, { crs: 'EPSG:27700' });
      const [{ text, point, x }] = place();
      const [east, north] = home().toMap(point);
      expect(text).toBe('Caister');
      expect(Math.hypot(east - 651_409.903, north - 313_177.27)).toBeLessThan(6);
      expect(x - point[0]).toBeCloseTo(4);
    }
  });

  it('come from an address, the most populous first, and more as the map is zoomed', async () => {
    const villages = Array.from({ length: 40 }, (_, i) => [
      `Village ${i}`,
      [10.3 + 0.002 * i, 45.22],
      40 - i,
    ]);
    const json = JSON.stringify(pointsOf(...villages, ['City', [10.3, 45.221], 5000]));
    const labels = { field: false, places: `data:application/json,${encodeURIComponent(json)}` };
    const { place, zoomed } = await open({ labels });
    expect(textsOf(place())).toEqual(['City']);
    expect(place(zoomed(60, [10.34, 45.22])).length).toBeGreaterThan(2);
  });

  it.each([
    [{ places: map }, /feature 1 is not a Point/],
    [{ places: pointsOf(['A', ['1', null]]) }, /coordinates of feature 1/],
    [{ places: { features: [{ geometry: { type: 'Point', coordinates: [1, 2] } }] } }, /"name"/],
    [{ places: 'data:text/html,<html>' }, /not JSON/],
    [{ places: 5 }, /labels.places/],
    [{ field: 'NOM' }, /no field "NOM"/],
    [{ weight: 'NAME' }, /field of numbers/],
    [pointsOf(), /field, places/],
    ['NAME', /"labels"/],
  ])('bad option %# is told, and the labels stay', async (labels, message) => {
    const { stage, place } = await open({ labels: true });
    const before = textsOf(place());
    await expect(stage.layer.set({ labels })).rejects.toThrow(message);
    expect(textsOf(place())).toEqual(before);
  });
});

it('the name of one area does not hide a whole island', async () => {
  const NAMES = ['Mainland', 'Westport', 'Eastport'];
  const land = mapOf([[box(0, 0, 3, 3)], [box(4, 1, 4.05, 1.05)], [box(4.05, 1, 4.09, 1.05)]], (at) => ({
    NAME: NAMES[at],
  }));
  const { place, zoomed } = await openMap(land, { labels: true });
  expect(textsOf(place(zoomed(0.8)))).toEqual(['Mainland']);
  expect(textsOf(place(zoomed(8, [4.05, 1.02])))).toContain('Westport');
});

describe('names of regions', () => {
  const QUARTERS = ['North East', 'North West', 'South East', 'South West'];
  const regionsIn = (labels) => textsOf(labels.filter(({ kind }) => kind === 'region')).sort();

  it('stand in their regions among the towns, and go once the map is zoomed in', async () => {
    const { stage, place, home, zoomed } = await open({
      regions: 'REGION',
      labels: true,
      minScreenFraction: 0,
    });
    const labels = place();
    expectTidy(labels, home());
    expect(regionsIn(labels)).toEqual(QUARTERS);
    for (const label of labels.filter(({ kind }) => kind === 'region'))
      expect(cells[areaAt(stage.layer.state, home(), middleOf(label)).features[0]].REGION).toBe(label.text);
    expect(regionsIn(place(zoomed(2.2)))).toEqual([]);
  });

  it("leave an inset's name to its frame", async () => {
    const ice = collection(iberia(), island('Ice', -42, 72, 1000, 2200));
    expect(regionsIn((await openMap(ice, { regions: 'name' }, { insets: true })).place())).toEqual([
      'Mainland',
    ]);
  });

  it('are words where a field has them, and codes only where nothing else is named', async () => {
    const CODES = ['00', '01', '02', '03'];
    expect(regionsIn((await open({ regions: 'CODE' })).place())).toEqual(QUARTERS);
    expect(regionsIn((await open({ regions: { field: 'REGION', label: 'CODE' } })).place())).toEqual(CODES);
    expect(
      (await open({ regions: { field: 'REGION', label: false } })).stage.layer.state.labelling,
    ).toBeNull();
    const bare = towns({ columns: 12, rows: 10 });
    for (const { properties } of bare.features) delete properties.REGION;
    expect(regionsIn((await openMap(bare, { regions: 'CODE' })).place())).toEqual(CODES);
    expect(regionsIn((await openMap(bare, { regions: 'CODE', labels: true })).place())).toEqual([]);
  });
});
