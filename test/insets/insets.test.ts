import { readFileSync } from 'node:fs';
import { geoDistance } from 'd3-geo';
import proj4 from 'proj4';
import { feature } from 'topojson-client';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { boxIsWithin, boxMeets } from '../../src/base/box.js';
import { firstState } from '../../src/base-map/host.js';
import { amalgamate, load, save } from '../../src/core.js';
import { internalsOf } from '../../src/dataset/dataset.js';
import { unpackSections } from '../../src/formats/amap/container.js';
import { ListReader } from '../../src/formats/amap/lists.js';
import { needsWhole } from '../../src/layer/streamed/whole.js';
import { createProjector } from '../../src/projection/projection.js';
import { writeStreamed } from '../../src/stream-writer/write.js';
import { openBytes } from '../stream/support.js';
import { collection, france, iberia, island, metropole, spain } from './lands.js';

function atlas(path, object) {
  const topology = JSON.parse(readFileSync(new URL(`../../node_modules/${path}`, import.meta.url), 'utf8'));
  return feature(topology, topology.objects[object]);
}
const states = () => atlas('us-atlas/states-10m.json', 'states');
const titlesIn = async (source) => (await load(source, { insets: true })).insets.map(({ title }) => title);
const codesOf = ({ warnings }) => warnings.map(({ code }) => code);
const frameOf = (dataset, title) =>
  internalsOf(dataset).projection.panels.find(({ inset }) => dataset.insets[inset].title === title).frame;

function mapped(source, convert) {
  for (const { geometry } of source.features)
    geometry.coordinates = geometry.coordinates.map((ring) => ring.map(convert));
  return source;
}
const LAMBERT_93 = '+proj=lcc +lat_0=46.5 +lon_0=3 +lat_1=49 +lat_2=44 +x_0=700000 +y_0=6600000 +ellps=GRS80';
/** So that 180° runs between the islands, or between them and the mainland. */
const turned = (source, by) =>
  mapped(source, ([lon, lat]) => [lon + by > 180 ? lon + by - 360 : lon + by, lat]);

describe('what is found', () => {
  it('is the land that an atlas frames', async () => {
    expect(await titlesIn(states())).toEqual([
      'Alaska',
      'Hawaii',
      'Puerto Rico, United States Virgin Islands',
      'Guam, Commonwealth of the Northern Mariana Islands',
      'American Samoa',
    ]);
    expect(await titlesIn(france())).toEqual(['Guyane', 'La Réunion', 'Guadeloupe', 'Martinique', 'Mayotte']);
    expect(await titlesIn(spain())).toEqual(['Canarias']);
    expect(await titlesIn(turned(spain(), 195))).toEqual(['Canarias']);
  });

  it('is nothing on a world map, for near islands, or for two halves of a country', async () => {
    const world = atlas('vega-datasets/data/world-110m.json', 'countries');
    world.features.push(island('Tahiti', -149.4, -17.6, 40));
    const halves = collection(island('West', 102, 4, 300, 600), island('East', 115, 4, 700, 400));
    for (const source of [world, collection(metropole()), collection(iberia()), halves]) {
      const [plain, asked] = [await load(source), await load(source, { insets: true })];
      expect(asked.insets).toEqual([]);
      expect(internalsOf(asked).projection).toEqual(internalsOf(plain).projection);
    }
  });

  it('takes the land with the features for the mainland, and frames a tail of specks apart', async () => {
    expect(await titlesIn(collection(iberia(), island('Ice', -42, 72, 1000, 2200)))).toEqual(['Ice']);
    const specks = [1, 2, 3, 4].map((step) => island('Specks', -30 - 2.5 * step, 25, 2));
    expect(await titlesIn(collection(iberia(), island('Isle', -30, 25, 100), specks))).toEqual([
      'Isle',
      'Specks',
    ]);
  });
});

describe.each([
  ['the states', states, {}],
  ['France', france, {}],
  ['Spain across 180°', () => turned(spain(), 195), {}],
  ['France in Lambert 93', () => mapped(france(), proj4(LAMBERT_93).forward), { crs: LAMBERT_93 }],
  ['Spain in Web Mercator', () => mapped(spain(), proj4('EPSG:3857').forward), { crs: 'EPSG:3857' }],
  [
    'France, crowded at its middle',
    france,
    {
      insets: [
        [-53, 4],
        [55, -21],
      ].map((at) => ({ at, place: [0.5, 0.5] })),
    },
  ],
])('%s', (_, source, options) => {
  let loading: Promise<unknown>;
  const loaded = () => (loading ??= load(source(), { insets: true, ...options }));

  it('has frames that overlap nothing, each with its land at the scale that it says', async () => {
    const dataset = await loaded();
    const { projection, shapes, partGround } = internalsOf(dataset);
    const frames = projection.panels.map(({ frame }) => frame);
    expect(frames.length).toBeGreaterThan(0);
    const homes = [...partGround.keys()].map((part) =>
      frames.findIndex((frame) => boxIsWithin(shapes.partBox, part, frame)),
    );
    const drawnOverGround = (home) => {
      const sum = (areas) =>
        areas.reduce((total, area, part) => total + (homes[part] === home ? area : 0), 0);
      return Math.sqrt(sum(shapes.partArea) / sum(partGround));
    };
    const { arcStart, edgePart } = internalsOf(dataset).topology;
    for (const [index, frame] of frames.entries()) {
      expect(boxIsWithin(frame, 0, shapes.box)).toBe(true);
      expect(frames.filter((other) => boxMeets(other, 0, frame))).toHaveLength(1);
      let intruders = 0;
      for (let arc = 0; arc + 1 < arcStart.length; arc++) {
        for (let v = arcStart[arc]; v < arcStart[arc + 1] && homes[edgePart[2 * arc]] !== index; v++) {
          const [x, y] = shapes.coords.subarray(2 * v, 2 * v + 2);
          if (boxMeets(frame, 0, [x, y, x, y])) intruders++;
        }
      }
      expect(intruders).toBe(0);
      const { scale } = dataset.insets[projection.panels[index].inset];
      expect(drawnOverGround(index) / drawnOverGround(-1) / scale).toBeCloseTo(1, 1);
    }
  });

  it('projects every point to where it is drawn, and back', async () => {
    const { projection, shapes, topology } = internalsOf(await loaded());
    const { forward, inverse } = await createProjector(projection);
    const step = 2 * Math.ceil(topology.coords.length / 1000);
    for (let at = 0; at < topology.coords.length; at += step) {
      const drawn = [shapes.coords[at], shapes.coords[at + 1]];
      const [x, y] = forward([topology.coords[at], topology.coords[at + 1]]);
      expect(Math.hypot(x - drawn[0], y - drawn[1])).toBeLessThan(0.01);
      const back = inverse(drawn);
      const miss = Math.hypot(back[0] - topology.coords[at], back[1] - topology.coords[at + 1]);
      expect(options.crs ? miss / 1e5 : Math.min(miss, Math.abs(miss - 360))).toBeLessThan(1e-5);
    }
    // A view may be centred on the sea in a frame.
    for (const { frame } of projection.panels) {
      const [x, y] = forward(inverse([frame[0] + 1000, frame[3] - 1000]));
      expect(Math.hypot(x - frame[0] - 1000, y - frame[3] + 1000)).toBeLessThan(1);
    }
  });

  it('keeps its ground and coordinates, and opens as it was saved', async () => {
    const dataset = await loaded();
    const plain = internalsOf(await load(source(), { ...options, insets: false }));
    const data = internalsOf(dataset);
    expect([data.partGround, data.topology.coords].map(String)).toEqual(
      [plain.partGround, plain.topology.coords].map(String),
    );
    const bytes = await save(amalgamate(dataset));
    expect(new ListReader(unpackSections(bytes).get('NEED'), 'settings').json()).toEqual(['insets']);
    for (const again of [{}, { insets: options.insets ?? true, projection: 'fitted' }]) {
      const opened = await load(bytes, again);
      const { shapes, saved } = internalsOf(opened);
      expect([opened.insets, shapes.box, Boolean(saved.tree)]).toEqual([
        dataset.insets,
        data.shapes.box,
        true,
      ]);
      expect(shapes.coords.every((value, at) => Math.abs(value - data.shapes.coords[at]) < 100)).toBe(true);
    }
  });
});

it('draws shapes true in an inset, and gives the mainland the canvas', async () => {
  const dataset = await load(states(), { insets: true });
  const { projection, shapes } = internalsOf(dataset);
  const { forward } = await createProjector(projection);
  const drawnOverTrue = (one, other) =>
    Math.hypot(...forward(one).map((value, axis) => value - forward(other)[axis])) /
    geoDistance(one, other) /
    6371e3;
  expect(drawnOverTrue([-155.5, 19], [-155.5, 20])).toBeCloseTo(1, 1);
  expect(drawnOverTrue([-156, 19.5], [-155, 19.5])).toBeCloseTo(1, 1);
  expect(drawnOverTrue([179.4, 51.95], [-176.6, 51.8]) / 0.35).toBeCloseTo(1, 1);
  expect(forward([-67, 44.8])[0] - forward([-124.4, 40.4])[0]).toBeGreaterThan(0.8 * shapes.extent);
});

it('frames land low down on its own side, with Hawaii next to Alaska', async () => {
  const sidesOf = async (dataset, middle) => {
    const { forward } = await createProjector(internalsOf(dataset).projection);
    return dataset.insets
      .map(({ title }) => (frameOf(dataset, title)[2] < forward(middle)[0] ? 'W' : 'E'))
      .join('');
  };
  const [us, fr, es] = await Promise.all([states, france, spain].map((one) => load(one(), { insets: true })));
  expect([await sidesOf(us, [-97, 38]), await sidesOf(fr, [2.5, 46.5]), await sidesOf(es, [0, 40])]).toEqual([
    'WWEWW',
    'WEWWE',
    'W',
  ]);
  const [alaska, hawaii] = [frameOf(us, 'Alaska'), frameOf(us, 'Hawaii')];
  expect(hawaii[1]).toBe(alaska[1]);
  expect(Math.abs(hawaii[0] - alaska[2])).toBeLessThan(1e5);
});

describe('a list', () => {
  it('places, scales and names, and takes back what was found', async () => {
    const insets = [
      { at: [-53, 4], place: 'top-right', scale: 0.25, title: 'Guiana' },
      { at: [55.5, -21], place: [-0.3, 0.5] },
    ];
    const dataset = await load(france(), { insets });
    expect(dataset.insets[0]).toMatchObject({ place: 'top-right', scale: 0.25, title: 'Guiana' });
    const { forward } = await createProjector(internalsOf(dataset).projection);
    const [middle, brest] = [forward([2.5, 46.5]), forward([-4.8, 48.4])];
    expect(frameOf(dataset, 'Guiana').every((edge, at) => edge > middle[at & 1])).toBe(true);
    expect(frameOf(dataset, 'La Réunion')[2]).toBeLessThan(brest[0]);
    const again = await load(france(), { insets: dataset.insets });
    expect([codesOf(again), internalsOf(again).shapes.box]).toEqual([[], internalsOf(dataset).shapes.box]);
  });

  it('drops land as if the file did not have it, or leaves it at its place', async () => {
    const source = france();
    source.features.reverse();
    const dataset = await load(source, { insets: [{ at: [-53, 4], place: 'drop' }] });
    const rest = await load(
      collection(source.features.filter(({ properties }) => properties.name !== 'Guyane')),
    );
    const shown = (one) => [
      one.featureCount,
      one.landMassCount,
      one.column('name'),
      amalgamate(one)
        .toGeoJSON(0)
        .features.map(({ geometry }) => geometry),
    ];
    expect(shown(dataset)).toEqual(shown(rest));
    expect((await load(await save(amalgamate(dataset)))).insets[0]).toMatchObject({
      title: 'Guyane',
      place: 'drop',
    });

    const stayed = internalsOf(await load(spain(), { insets: [{ at: [-16, 28], place: 'stay' }] }));
    const { shapes } = internalsOf(await load(spain()));
    expect(stayed.shapes.box.map(Math.round)).toEqual(shapes.box.map(Math.round));
  });

  it('warns of a point where nothing is far off, and of a map with no place on Earth', async () => {
    for (const at of [
      [2.5, 46.5],
      [150, 0],
    ]) {
      const dataset = await load(france(), { insets: [{ at, place: 'drop' }] });
      expect([codesOf(dataset), dataset.featureCount]).toEqual([
        ['option-ignored'],
        france().features.length,
      ]);
    }
    const nowhere = await load(
      mapped(france(), ([x, y]) => [1e4 * x, 1e4 * y]),
      { insets: true },
    );
    expect(codesOf(nowhere)).toContain('option-ignored');
  });
});

it.each([
  [{ insets: 'yes' }, /"insets" must be true, false or a list/],
  [{ insets: [{ place: 'top' }] }, /insets\[0\]\.at/],
  [{ insets: [{ at: [0, 0], place: 'middle' }] }, /insets\[0\]\.place.*top-left/],
  [{ insets: [{ at: [0, 0], scale: 0 }] }, /insets\[0\]\.scale/],
  [{ insets: [{ at: [0, 0], drop: true }] }, /at, place, scale and title/],
  [{ insets: true, projection: 'mercator' }, /true place.*'mercator'/],
  [{ insets: true, projection: (point) => point }, /projection function/],
])('refuses %j', async (options, message) => {
  await expect(load(france(), options)).rejects.toMatchObject({
    code: 'bad-option',
    message: expect.stringMatching(message),
  });
});

it('gives a saved map insets, or takes them away', async () => {
  const [plain, framed] = [await load(france()), await load(france(), { insets: true })];
  const [plainBytes, framedBytes] = [await save(amalgamate(plain)), await save(amalgamate(framed))];
  const extentOf = async (bytes, options) => internalsOf(await load(bytes, options)).shapes.extent;
  expect((await extentOf(plainBytes, { insets: true })) / internalsOf(framed).shapes.extent).toBeCloseTo(
    1,
    2,
  );
  expect((await extentOf(framedBytes, { insets: false })) / internalsOf(plain).shapes.extent).toBeCloseTo(
    1,
    2,
  );
  expect((await load(framedBytes, { projection: 'mercator' })).insets).toEqual([]);
  expect(unpackSections(plainBytes).has('NEED')).toBe(false);
});

it('streams with its insets, and is loaded whole only for others', async () => {
  const dataset = await load(france(), { insets: true });
  const { head } = await openBytes(
    Buffer.concat(await writeStreamed(amalgamate(dataset, { value: 'value' }), {})),
  );
  expect([head.projection, head.box]).toEqual([
    internalsOf(dataset).projection,
    internalsOf(dataset).shapes.box,
  ]);
  const isWhole = (insets) => needsWhole(head, 0, null, { insets });
  expect([undefined, true, false, [{ at: [-53, 4] }]].map(isWhole)).toEqual([false, false, true, true]);
});

it('is refused on a base map', async () => {
  vi.stubGlobal('document', { createElement: () => ({ style: {}, append() {} }) });
  onTestFinished(() => void vi.unstubAllGlobals());
  await expect(firstState({ source: france(), insets: true })).rejects.toThrow(
    /"insets".*base map.*true place/,
  );
});
