import { describe, expect, it } from 'vitest';
import { suggest } from '../../src/core.js';
import { KNOWN_COLUMNS } from './columns.js';
import { datasetOf, people } from './support.js';
import { UNSEEN_COLUMNS } from './unseen-columns.js';

function treatmentOf({ per, weight, aggregate }, dataset, field) {
  if (per) return per === 'area' ? 'density' : 'rate';
  const isText = dataset.fields.find(({ name }) => name === field).type === 'string';
  return (aggregate === 'mode' || isText ? 'mode' : 'mean') + (weight ? ', weighted' : '');
}

const BESIDE_PEOPLE = {
  population: 'density',
  count: 'rate',
  amount: 'rate',
  measure: 'mean, weighted',
  category: 'mode, weighted',
};
const ALONE = { population: 'density', count: 'density', amount: 'mean', measure: 'mean', category: 'mode' };

/** The columns that are not treated as their label asks, each with what it got. */
async function missesOf(columns, isAlone) {
  const misses = {};
  for (const [field, label, cell, population] of columns) {
    const dataset = await datasetOf(
      { ...(population && !isAlone && { [population]: people() }), [field]: cell },
      15,
    );
    const { options, choices } = suggest(dataset, { value: field });
    // A density is weighted by area, which every map has.
    const got = treatmentOf(options.value, dataset, field).replace(isAlone ? ', weighted' : '', '');
    const asks = choices.some(({ question }) => question) ? ', and asks' : '';
    if (got !== (isAlone ? ALONE : BESIDE_PEOPLE)[label]) misses[field] = got + asks;
  }
  return misses;
}

describe('the columns that the rules were made with', () => {
  it('are judged rightly beside a population, except for codes that might be measures', async () => {
    expect(KNOWN_COLUMNS.length).toBeGreaterThanOrEqual(40);
    expect(await missesOf(KNOWN_COLUMNS, false)).toEqual({ RegioStaR7: 'mean, weighted, and asks' });
  });

  it('are judged rightly alone, except that what is doubtful is left undivided', async () => {
    expect(await missesOf(KNOWN_COLUMNS, true)).toEqual({
      'Number of low income households': 'mean',
      Übernachtungen: 'mean, and asks',
      P20_CHOM1564: 'mean, and asks',
      RegioStaR7: 'mean, and asks',
    });
  });
});

describe('columns that the rules had not seen', () => {
  it.each([
    ['beside a population', false, 44],
    ['alone', true, 36],
  ])('keep their score %s, and none that does not add up is divided', async (_, isAlone, score) => {
    const misses = await missesOf(UNSEEN_COLUMNS, isAlone);
    expect(UNSEEN_COLUMNS.length - Object.keys(misses).length).toBeGreaterThanOrEqual(score);
    const divided = UNSEEN_COLUMNS.filter(([field]) => /^(rate|density)/.test(misses[field]));
    expect(divided.filter(([, label]) => label !== 'count' && label !== 'population')).toEqual([]);
  });
});
