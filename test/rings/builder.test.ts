import fc from 'fast-check';
import polygonClipping from 'polygon-clipping';
import { describe, expect, it } from 'vitest';
import { PolygonBuilder } from '../../src/rings/builder.js';
import { RingLocator } from '../../src/rings/locator.js';
import { ringAreas } from '../formats/support.js';
import { box } from '../support/shapefile.js';

/** One feature from rings in any order. */
function build(rings) {
  const builder = new PolygonBuilder(0, true);
  for (const ring of rings) {
    const at = builder.reserve(ring.length);
    builder.coords.set(ring.flat(), at);
    builder.addRing(ring.length);
  }
  builder.endFeature();
  const codes = [];
  const polygons = builder.finish((code) => codes.push(code));
  const parts = ringAreas(polygons)[0] ?? [];
  return { parts, area: parts.flat().reduce((a, b) => a + b, 0), coords: [...polygons.coords], codes };
}

const hole = (...args) => box(...args).reverse();
const points = (text) => text.split(' ').map((point) => point.split(',').map(Number));
const circle = (count, radius) =>
  Array.from({ length: count }, (_, i) => [
    radius * Math.cos((2 * Math.PI * i) / count),
    radius * Math.sin((2 * Math.PI * i) / count),
  ]);
const subdivided = (ring, steps) =>
  ring.flatMap(([x, y], i) => {
    const [toX, toY] = ring[(i + 1) % ring.length];
    return Array.from({ length: steps }, (_, k) => [
      x + ((toX - x) * k) / steps,
      y + ((toY - y) * k) / steps,
    ]);
  });

describe('a ring', () => {
  it.each([
    ['is unclosed', '0,0 1,0 1,1 0,1'],
    ['runs clockwise', '0,0 0,1 1,1 1,0 0,0'],
    ['repeats points', '0,0 0,0 1,0 1,0 1,1 0,1 0,0 0,0'],
    ['has a negative zero', '-0,0 1,-0 1,1 0,1'],
  ])('comes out the same when it %s', (_, text) =>
    expect(build([points(text)])).toMatchObject({ coords: [0, 0, 1, 0, 1, 1, 0, 1], codes: [] }),
  );

  it.each(['NaN,0', '3,Infinity', '-1.7e308,-1.7e308'])('loses the point %s, with a warning', (bad) => {
    expect(build([points(`${bad} 0,0 1,0 ${bad} 1,1 0,1`)])).toMatchObject({
      parts: [[1]],
      codes: ['invalid-coordinates'],
    });
  });

  it.each(['5,5', '5,5 6,6 5,5', '5,5 6,6 7,7 5,5', '5.1,5.3 5.2,5.6 5.3,5.9', '5,5 6,5 6,6 6,5'])(
    'is left out when it is as flat as %s',
    (flat) => {
      expect(build([points(flat), box(0, 0)])).toMatchObject({ parts: [[1]], codes: ['empty-rings'] });
    },
  );

  it('is kept when it is a millimetre wide and far from the origin', () =>
    expect(build([box(6e6, 6e6, 0.001)]).area).toBeCloseTo(1e-6, 10));
});

describe('a ring that crosses itself', () => {
  it.each([
    ['a bow tie', points('0,0 2,2 2,0 0,2'), [[1], [1]]],
    ['a bow tie knotted at a vertex', points('0,0 1,1 2,2 2,0 1,1 0,2'), [[1], [1]]],
    ['a long bow tie', subdivided(points('0,0 2,2 2,0 0,2'), 64), [[1], [1]]],
    ['a double twist', points('0,0 2,2 4,0 4,2 2,0 0,2'), [[1], [2], [1]]],
    ['a curl', points('0,0 3,0 3,3 1,3 1,1 4,1 4,4 0,4'), [[15, -4]]],
  ])('is split if it is %s', (_, ring, parts) =>
    expect(build([ring])).toMatchObject({ parts, codes: ['self-crossing-rings'] }),
  );

  it('is left whole for a tiny curl, a spike or a touch', () => {
    for (const text of [
      '0,0 81,0 80,-1 80,80 0,80',
      '0,0 2,0 2,1 3,1 2,1 2,2 0,2',
      '0,0 2,0 1,1 3,1 2,0 4,0 4,4 0,4',
    ]) {
      expect(build([points(text)])).toMatchObject({ coords: points(text).flat(), codes: [] });
    }
  });

  it('has the area that polygon-clipping gives by the even-odd rule', () => {
    const seeds = fc.array(fc.integer({ min: 1, max: 1e6 }), { minLength: 4, maxLength: 12 });
    const property = fc.property(seeds, (values) => {
      const ring = values.map((value, i) => [40 * Math.sin(value + i), 40 * Math.sin(value * 7.3 + i * i)]);
      const fan = ring.map((point, i) => [[[0.1, 0.2], point, ring[(i + 1) % ring.length]]]);
      const expected = polygonClipping.xor(...fan).reduce((sum, rings) => sum + build(rings).area, 0);
      expect(Math.abs(build([ring]).area / expected - 1)).toBeLessThan(0.005);
    });
    fc.assert(property, { seed: 2, numRuns: 200 });
  });

  it('is kept with a warning if it is a scribble', () => {
    const scribble = Array.from({ length: 5000 }, (_, i) => [40 * Math.sin(i * i), 40 * Math.sin(i * i * i)]);
    expect(build([scribble])).toMatchObject({ codes: ['tangled-rings'], parts: [[expect.any(Number)]] });
  });
});

describe('holes', () => {
  it.each([
    ['listed before their shell', [hole(1, 1), box(0, 0, 4)], [[16, -1]]],
    ['wound like their shell', [box(0, 0, 4), box(1, 1)], [[16, -1]]],
    ['of the second shell', [box(9, 9), hole(1, 1), box(0, 0, 4), box(7, 7)], [[1], [16, -1], [1]]],
    ['touching their shell', [box(0, 0, 4), points('0,0 2,1 1,2')], [[16, -1.5]]],
    ['with every corner on their shell', [box(0, 0, 4), points('2,0 4,2 2,4 0,2')], [[16, -8]]],
    ['poking out of their shell', [box(0, 0, 4), points('-0.5,2 2,1 3,2 2,3')], [[16, -3.5]]],
    [
      'in an island in a lake',
      [box(0, 0, 9), box(2, 2, 5), hole(3, 3), hole(1, 1, 7)],
      [
        [81, -49],
        [25, -1],
      ],
    ],
    ['filled exactly by an island', [box(0, 0, 4), hole(1, 1), box(1, 1)], [[16, -1], [1]]],
    [
      'filled exactly by an island that is listed first',
      [box(1, 1), box(0, 0, 4), hole(1, 1)],
      [[16, -1], [1]],
    ],
  ])('are nested when %s', (_, rings, parts) => {
    const found = build(rings);
    expect(found.parts.toSorted()).toEqual(parts.toSorted());
    expect(found.codes).toEqual([]);
  });

  it('outside every shell become polygons', () =>
    expect(build([box(0, 0, 4), hole(5, 5)])).toMatchObject({ parts: [[16], [1]], codes: ['orphan-holes'] }));
  it('are not made of a shell that overlaps another', () =>
    expect(build([box(0, 0, 4), box(1, 1, 3.5, 1)]).parts).toEqual([[16], [3.5]]));
  it('are not made of an island in a bay', () =>
    expect(build([points('0,0 0,5 1,5 1,1 4,1 4,5 5,5 5,0'), box(2, 2)]).parts).toEqual([[13], [1]]));

  it('and shells that are given twice count once', () => {
    expect(build([box(0, 0, 4), hole(1, 1), box(0, 0, 4), hole(1, 1)])).toMatchObject({
      parts: [[16, -1]],
      codes: ['repeated-rings'],
    });
  });

  it('alternate with shells in any order and any winding', () => {
    const nests = [0, 20, 40].flatMap((x) =>
      [0, 1, 2, 3, 4].map((depth) => box(x + depth, depth, 10 - 2 * depth)),
    );
    const property = fc.property(
      fc.shuffledSubarray(nests, { minLength: nests.length }),
      fc.nat(),
      (rings, flips) => {
        const { parts } = build(rings.map((ring, i) => ((flips >> i) & 1 ? ring.toReversed() : ring)));
        expect(parts.map(String).sort()).toEqual(
          ['100,-64', '36,-16', '4'].flatMap((part) => [part, part, part]),
        );
      },
    );
    fc.assert(property, { seed: 3 });
  });

  it('find their shells among 25,000', () => {
    const rings = Array.from({ length: 25_000 }, (_, i) => [
      hole(4 * (i % 200) + 1, 4 * Math.floor(i / 200) + 1),
      box(4 * (i % 200), 4 * Math.floor(i / 200), 3),
    ]);
    const { parts } = build(rings.flat());
    expect([parts.length, ...new Set(parts.map(String))]).toEqual([25_000, '9,-1']);
  });

  it('may be 100,000 in a shell of 200,000 points', () => {
    const holes = Array.from({ length: 100_000 }, (_, i) =>
      hole(2 * (i % 400) - 400, 2 * Math.floor(i / 400) - 250),
    );
    expect(build([...holes, circle(200_000, 1000)]).parts.map((part) => part.length)).toEqual([100_001]);
  });

  it('are located as a plain count of crossings locates them', () => {
    const ring = circle(3001, 1).map(([x, y], i) => [
      x * (50 + 40 * Math.sin(i * i)),
      y * (50 + 40 * Math.sin(i * i)),
    ]);
    const coords = Float64Array.from(ring.flat());
    const locator = new RingLocator(coords);
    for (let i = 0; i < 300; i++) {
      const [x, y] = [90 * Math.sin(i * 1.7), ring[i * 10][1]];
      const crossed = ring.filter(([x0, y0], k) => {
        const [x1, y1] = ring.at(k - 1);
        return y0 > y !== y1 > y && x < x0 + ((x1 - x0) * (y - y0)) / (y1 - y0);
      });
      expect(locator.locate(x, y)).toBe(crossed.length % 2 ? 1 : -1);
      expect(locator.locate(...ring[i * 10])).toBe(0);
    }
  });
});

describe('a ring in degrees', () => {
  it.each([
    ['jumps across 180°', '178,0 179,0 -179,0 -179,1 179,1 178,1', 3],
    ['steps from 180° to -180°', '178,0 180,0 -180,0 -179,0 -179,1 -180,1 180,1 178,1', 3],
    ['jumps from 355° to 5°', '355,0 5,0 5,5 355,5', 50],
    ['circles the south pole', '0,-80 80,-80 160,-80 -160,-80 -80,-80', 3600],
  ])('goes the short way where it %s', (_, text, area) =>
    expect(build([points(text)])).toMatchObject({ parts: [[area]], codes: ['antimeridian-rings'] }),
  );

  it.each([
    ['a band round the world', box(-180, 0, 360, 1), 360],
    ['a frame round the world', box(-179, -80, 358, 160), 358 * 160],
    ['a strip that starts at 0', box(0, 0, 340, 1), 340],
    ['in metres after all', box(-170, 0, 340, 100), 34_000],
  ])('stays as it is if it is %s', (_, ring, area) =>
    expect(build([ring])).toMatchObject({ parts: [[area]], codes: [] }),
  );
});
