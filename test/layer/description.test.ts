import { describe, expect, it } from 'vitest';
import { load } from '../../src/core.js';
import { describeArea } from '../../src/layer/description.js';
import { changed, legendOf } from '../suggest/layer.js';
import { box, mapOf } from '../support/maps.js';

const TABLE = `id,name,people,jobless,rent,party,deaths 2019,deaths 2023,people 2019,people 2023
0,Aby,100,10%,$500,Red,1,2,100,100
1,Borg,500,20%,$700,Blue,5,5,500,500
2,Cray,300,,$900,Red,3,6,300,300
3,Dale,100,20%,"$1,100",Green,1,2,100,100
`;
const row = mapOf(
  [0, 1, 2, 3].map((x) => [box(x, 0, x + 1, 1)]),
  (id) => ({ id }),
);
const source = await load(row, { join: { source: new File([TABLE], 'table.csv'), on: 'id' } });
const open = (value, more = {}) =>
  changed(null, { source, value, label: 'name', ...more, legend: { locale: 'en', ...more.legend } });
async function wholeOf(value, more = {}) {
  const state = await open(value, more);
  return describeArea(state, state.layerData.tree.nodeCount - 1);
}

describe('a merged area', () => {
  it('is named after its weightiest members, and tells its statistic and its gaps', async () => {
    expect(await wholeOf({ field: 'jobless', weight: 'people' })).toEqual({
      name: 'Borg, Cray and 2 more',
      title: 'jobless',
      value: '18.57%',
      notes: [
        'Mean of 4 areas, weighted by people',
        'They range from 10% to 20%',
        'No data for 30% of their people',
      ],
    });
    expect((await wholeOf('jobless')).notes.at(-1)).toBe('No data for 25% of them');
  });

  it('tells why it has no value', async () => {
    expect(await wholeOf({ field: 'jobless', minCoverage: 0.9 })).toMatchObject({
      value: 'No data',
      notes: ['4 areas merged', 'No data for 25% of them'],
    });
  });

  it("gives a category's winning share", async () => {
    expect((await wholeOf('party')).notes).toEqual(['Most common in 4 areas', 'Red in 50% of them']);
    expect((await wholeOf({ field: 'party', weight: 'people' })).notes[1]).toBe(
      'Blue in areas with 50% of the people',
    );
  });

  it.each([
    [{ aggregate: 'sum' }, 'Merged areas show the total', 'Total of 4 areas'],
    [{ aggregate: 'max' }, 'Merged areas show the highest value', 'Highest of 4 areas'],
    [{ per: 'area' }, 'Merged areas show the overall density', 'Overall density of 4 areas'],
    [{ per: 'people' }, 'Merged areas show the overall rate', 'Overall rate of 4 areas'],
  ])('names the statistic of %j, as the legend does', async (how, line, note) => {
    const value = { field: 'deaths 2023', ...how };
    expect([legendOf(await open(value)).statistic, (await wholeOf(value)).notes[0]]).toEqual([line, note]);
  });
});

it('an area that is not merged has no notes, nor has such a map a statistic', async () => {
  const state = await open('rent', { minScreenFraction: 0 });
  expect(describeArea(state, 3)).toEqual({ name: 'Dale', title: 'rent', value: '$1,100', notes: [] });
  expect(legendOf(state).statistic).toBe('');
});

describe('a unit', () => {
  const labelsOf = async (value, breaks, legend = {}) =>
    legendOf(await open(value, { classification: { breaks }, legend })).labels;

  it("stays with its field, and gives way to the legend's", async () => {
    expect(await labelsOf('rent', [600, 1000])).toEqual(['< $600', '$600 – $1,000', '≥ $1,000']);
    expect(await labelsOf('rent', [600], { unit: '$' })).toEqual(['< 600 $', '≥ 600 $']);
    expect((await labelsOf('rent', [-9, -5], { ranges: 'words' }))[1]).toBe('-$9 to -$5');
    expect(await labelsOf('rent', [600], { unit: '' })).toEqual(['< 600', '≥ 600']);
    expect(await labelsOf('rent', [600], { format: { style: 'currency', currency: 'USD' } })).toEqual([
      '< $600.00',
      '≥ $600.00',
    ]);
    expect(await labelsOf({ field: 'jobless', minus: 'jobless' }, [1])).toEqual(['< 1 pp', '≥ 1 pp']);
  });

  it('of % is never multiplied by 100 again', async () => {
    const percent = { format: { style: 'percent', maximumFractionDigits: 1 } };
    expect(await labelsOf('jobless', [14.1], percent)).toEqual(['< 14.1%', '≥ 14.1%']);
    expect(await labelsOf({ field: 'deaths 2023', per: 'people', times: 100 }, [2], percent)).toEqual([
      '< 2%',
      '≥ 2%',
    ]);
    expect(await labelsOf({ field: 'deaths 2023', per: 'people' }, [0.02], percent)).toEqual([
      '< 2%',
      '≥ 2%',
    ]);
  });
});

it.each([
  [{ field: 'deaths 2023', per: 'people', times: 1e5 }, 'deaths 2023 per 100,000 people'],
  [{ field: 'people', per: 'area', times: 100 }, 'people per 100 km²'],
  [{ field: 'rent', times: 12 }, 'rent × 12'],
  [{ field: 'deaths 2023', minus: 'deaths 2019' }, 'Change in deaths, 2019 to 2023'],
  [
    {
      field: 'deaths 2023',
      per: 'people 2023',
      minus: { field: 'deaths 2019', per: 'people 2019' },
      times: 1e5,
    },
    'Change in deaths per 100,000 people, 2019 to 2023',
  ],
  [{ field: 'people', minus: 'deaths 2019', aggregate: 'sum' }, 'people minus deaths 2019, total'],
  [{ field: 'people', minus: 'deaths 2019', per: 'area' }, '(people minus deaths 2019) per km²'],
])('the title of %j reads well', async (value, title) => {
  expect(legendOf(await open(value)).title).toBe(title);
});

it("an area has the legend's title, or its value's where the legend has none", async () => {
  expect((await wholeOf('rent', { legend: { title: 'Monthly rent' } })).title).toBe('Monthly rent');
  expect((await wholeOf('rent', { legend: { title: '' } })).title).toBe('rent');
});
