import { readFileSync } from 'node:fs';
import { describe, expect, it, vi } from 'vitest';
import { load } from '../../src/core.js';
import { describeArea } from '../../src/layer/description.js';
import { ENGLISH } from '../../src/style/languages/en.js';
import { changed, legendOf } from '../suggest/layer.js';
import { box, mapOf } from '../support/maps.js';

const TABLE = `id,name,people,jobless,rent
0,Aby,100,10.5%,€1500
1,Borg,500,20%,€1700
2,Cray,300,,€1900
3,Dale,100,20%,€21100
`;
const row = mapOf(
  [0, 1, 2, 3].map((x) => [box(x, 0, x + 1, 1)]),
  (id) => ({ id }),
);
const source = await load(row, { join: { source: new File([TABLE], 'table.csv'), on: 'id' } });
const value = { field: 'jobless', weight: 'people' };
const open = (options) => changed(null, { source, value, label: 'name', ...options });
const wholeOf = (state) => describeArea(state, state.layerData.tree.nodeCount - 1);

it.each(['fr', 'de', 'es', 'ja'])('each phrase in %s has the blanks of the English one', async (code) => {
  const { default: language } = await import(`../../src/style/languages/${code}.ts`);
  const blanksOf = (words) =>
    Object.entries(words).map(([name, text]) => [name, text.match(/\{\w+\}/g)?.sort()]);
  expect(blanksOf(language)).toEqual(blanksOf(ENGLISH));
});

it('the manual lists every message', () => {
  const page = readFileSync(new URL('../../docs/languages.md', import.meta.url), 'utf8');
  expect(Object.keys(ENGLISH).filter((name) => !page.includes(`| \`${name}\` |`))).toEqual([]);
});

describe('a locale', () => {
  it('gives the words and the numbers of a tooltip', async () => {
    expect(wholeOf(await open({ locale: 'de-DE' }))).toEqual({
      name: 'Borg, Cray und 2 weitere',
      title: 'jobless',
      value: '18,64\u00a0%',
      notes: [
        'Mittelwert aus 4 Gebieten, gewichtet nach people',
        'Die Werte reichen von 10,5\u00a0% bis 20\u00a0%',
        'Keine Daten für einen Anteil von 30\u00a0% (people)',
      ],
    });
  });

  it('can be changed, and taken away again', async () => {
    const english = await open({ value: 'rent', classification: { breaks: [1600, 20_000] }, locale: 'en' });
    const german = await changed(english, { locale: 'de' });
    const japanese = await changed(german, { locale: 'ja' });
    expect([english, german, japanese].map((state) => legendOf(state).labels)).toEqual([
      ['< €1,600', '€1,600 – €20,000', '≥ €20,000'],
      ['< 1.600\u00a0€', '1.600\u00a0€ – 20.000\u00a0€', '≥ 20.000\u00a0€'],
      ['€1,600未満', '€1,600～€20,000', '€20,000以上'],
    ]);
    expect(legendOf(await changed(japanese, { locale: undefined })).noData.label).toBe('No data');
  });

  it("of the legend's, or one with no words here, changes only the numbers", async () => {
    for (const options of [{ legend: { locale: 'de' } }, { locale: 'it' }])
      expect(wholeOf(await open(options))).toMatchObject({ name: 'Borg, Cray and 2 more', value: '18,64%' });
  });
});

it('messages win over the locale, and a name is never taken for a blank', async () => {
  const messages = { namesAndMore: ({ names, count }) => `${names} +${count}`, weighted: '{weight}/{other}' };
  const { name, notes } = wholeOf(await open({ locale: 'fr', messages }));
  expect([name, notes[0], notes[1].slice(0, 11)]).toEqual(['Borg, Cray +2', 'people/{other}', 'Les valeurs']);
  const { say } = (await open({})).symbology.coloring.words;
  expect(say('value', { title: '{value} $&', value: '1' })).toBe('{value} $&: 1');
});

it.each([{ locale: 'de_DE' }, { locale: 5 }, { messages: 'de' }, { messages: { noData: 1 } }])(
  '%j is refused',
  async (options) => {
    await expect(open(options)).rejects.toMatchObject({ code: 'bad-option' });
  },
);

it('an option that does not exist is warned of once, with the nearest that does', async ({
  onTestFinished,
}) => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  onTestFinished(() => warn.mockRestore());
  const strays = { pallete: 'Blues', nodatacolour: 'red', myOwnThing: 1, unset: undefined };
  const held = { messages: { noDate: '?' }, classification: { clases: 3 }, legend: { titel: 'T' } };
  await changed(await open({ ...strays, ...held }), strays);
  expect(warn.mock.calls.map(([text]) => text.match(/".*?"/g).join(' '))).toEqual([
    '"pallete" "palette"',
    '"nodatacolour" "noDataColor"',
    '"myOwnThing"',
    '"messages.noDate" "messages.noData"',
    '"classification.clases" "classification.classes"',
    '"legend.titel" "legend.title"',
  ]);
});
