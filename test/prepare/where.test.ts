import { describe, expect, it } from 'vitest';
import { loadOptionsOfFlags } from '../../src/cli/library-options.js';
import { parseArguments, READING } from '../../src/cli/options.js';
import { load } from '../../src/core.js';
import { collection, feature, polygon } from '../formats/support.js';
import { box } from '../support/shapefile.js';

const cells = (size, side, more) =>
  Array.from({ length: side * side }, (_, i) =>
    feature(polygon(box(size * (i % side), size * Math.floor(i / side), size)), {
      CODE: `${size}-${i}`,
      WEST: i % side < side / 2,
      ...more,
    }),
  );
const nested = collection(
  ...cells(8, 1, { LEVEL: 0 }),
  ...cells(1, 8, { LEVEL: 2 }),
  ...cells(4, 2, { LEVEL: 1 }),
);
const loaded = (source, options) => load(source, { projection: 'none', ...options });
const messageOf = async (code, source, options) =>
  (await loaded(source, options)).warnings.find((warning) => warning.code === code)?.message;

describe('where', () => {
  it('gives the map that a file of those features would', async () => {
    const kept = await loaded(nested, { where: { LEVEL: [2, 7], WEST: true } });
    const alone = await loaded(
      collection(...cells(1, 8, { LEVEL: 2 }).filter((each) => each.properties.WEST)),
    );
    expect(kept.featureCount).toBe(32);
    expect(kept.column('CODE')).toEqual(alone.column('CODE'));
    expect([kept.bounds, kept.warnings]).toEqual([alone.bounds, []]);
  });

  it('comes from --where', async () => {
    const given = parseArguments('--where LEVEL=1 --where WEST=true --where LEVEL=0'.split(' '), [READING]);
    expect((await load(nested, loadOptionsOfFlags(given))).column('CODE')).toEqual(['8-0', '4-0', '4-2']);
  });

  it.each([
    [{ LEVEL: 3 }, 'nothing-kept', /"3" in the field "LEVEL".*"0", "2", "1"/],
    [{ LEVL: 1 }, 'unknown-field', /"LEVEL"/],
    ['LEVEL', 'bad-option', /where/],
  ])('may not be %j', (where, code, message) =>
    expect(loaded(nested, { where })).rejects.toMatchObject({
      code,
      message: expect.stringMatching(message),
    }),
  );
});

describe('levels that lie over one another', () => {
  it('are told apart by the field with fewest values that does so', async () =>
    expect(await messageOf('nested-levels', nested)).toMatch(
      /"LEVEL" .*: 2 \(64 features\), 1 \(4 features\), 0 \(1 feature\)\. .*where: \{ LEVEL: 2 \}/,
    ));

  it('are found though they share no border, and one has no value', async () => {
    const country = feature(polygon(box(0.1, -0.1, 7.7)));
    expect(
      await messageOf('nested-levels', collection(country, ...cells(1, 8, { 'in state': 'A' }))),
    ).toContain('where: { "in state": "A" }');
  });

  it('may be the same areas in two years', async () =>
    expect(
      await messageOf(
        'nested-levels',
        collection(...cells(1, 3, { YEAR: 2010 }), ...cells(1, 3, { YEAR: 2020 })),
      ),
    ).toContain('"YEAR"'));

  it('are reported though no field tells them apart', async () =>
    expect(await messageOf('nested-levels', collection(...cells(8, 1), ...cells(1, 8)))).toContain(
      'No field',
    ));

  it('are not enclaves in a hole', async () => {
    const around = feature(polygon(box(-4, -4, 12), box(0, 0, 4)), { LEVEL: 0 });
    expect(
      await messageOf('nested-levels', collection(around, ...cells(1, 4, { LEVEL: 1 }))),
    ).toBeUndefined();
  });
});

describe('a layer that a server cut short', () => {
  const page = (more) => ({ ...collection(...cells(1, 2)), ...more });
  const next = { links: [{ rel: 'self' }, { rel: 'next' }] };

  it.each([
    [{ exceededTransferLimit: true }, 'its first 4 features'],
    [{ properties: { exceededTransferLimit: true } }, 'its first 4 features'],
    [{ numberMatched: 1200, numberReturned: 4 }, '4 of its 1,200 features'],
    [{ numberMatched: 'unknown', totalFeatures: '9' }, '4 of its 9 features'],
    [{ next: 'items?page=2' }, 'its first 4 features'],
    [{ '@odata.nextLink': 'items?$skip=4' }, 'its first 4 features'],
    [{ numberMatched: null, ...next }, 'its first 4 features'],
  ])('is known by %j', async (marks, share) =>
    expect(await messageOf('partial-download', page(marks))).toContain(share),
  );

  it.each([
    [{ exceededTransferLimit: false }],
    [{ numberMatched: 4, ...next }],
    [{ totalFeatures: 'unknown' }],
  ])('is not one with %j', async (marks) =>
    expect(await messageOf('partial-download', page(marks))).toBeUndefined(),
  );
});
