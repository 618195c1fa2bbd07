import { describe, expect, it } from 'vitest';
import { amalgamate, load } from '../../src/core.js';
import { fromBase64, toBase64 } from '../../src/publish/base64.js';
import { iframeCode } from '../../src/publish/embed.js';
import { keyFieldsOf } from '../../src/publish/fields.js';
import { PAGE_LOCALES, pageWordsOf } from '../../src/publish/words.js';
import { box, mapOf } from '../support/maps.js';
import { areas, NASTY, published, recordIn, unpacked } from './support.js';

const RATE = { value: { field: 'CASES', per: 'POP' } };
const fieldsOf = async (bytes) => (await load(bytes)).fields.map(({ name }) => name).sort();

describe('a page', () => {
  it('holds the same areas and values, with only the fields that it shows', async () => {
    const { page, hierarchy } = await published(areas(), { ...RATE, merge: 'alike' });
    const saved = unpacked(page, 'amalgamap-data');
    expect(await fieldsOf(saved)).toEqual(['CASES', 'GEOID', 'NAME', 'POP']);
    expect(amalgamate(await load(saved)).cut(0.02)).toEqual(hierarchy.cut(0.02));
    expect(page + saved + unpacked(page, 'amalgamap-index')).not.toMatch(/SECRET|hush|REGION/);
  });

  it('drops the warnings, which may quote other fields', async () => {
    const map = areas(4, (index) => ({ SECRET: index ? index : -9999 }));
    map.features.push({ type: 'Feature', properties: {}, geometry: { type: 'Point', coordinates: [0, 0] } });
    expect((await load(map)).warnings).not.toEqual([]);
    const { page } = await published(map, RATE);
    expect((await load(unpacked(page, 'amalgamap-data'))).warnings).toEqual([]);
  });

  it('fixes the breaks, names their method, and passes on any other option', async () => {
    const classification = { method: 'quantile', classes: 3 };
    const options = { value: 'CASES', classification, minScreenFraction: 0, maxZoom: 9 };
    const { page } = await published(areas(), options);
    expect(recordIn(page).options).toMatchObject({
      classification: { method: 'manual', breaks: [143 / 3, 286 / 3].map((cut) => expect.closeTo(cut)) },
      ...{ maxZoom: 9, wheel: 'modifier', controls: { scale: false }, locale: 'en' },
    });
    expect(page).toContain('A map of 144 areas. Classes by the method “quantile”.');
    const given = await published(areas(), options, { breaks: [7, 9] });
    expect(recordIn(given.page).options.classification.breaks).toEqual([7, 9]);
  });

  it('has a still picture with each area in its colour', async () => {
    const options = { value: 'CASES', classification: { breaks: [100] }, palette: ['#ff0000', '#0000ff'] };
    const { page } = await published(areas(), options);
    const paths = [...page.matchAll(/<path fill="(#\w+)"[^>]* d="([^"]*)"/g)];
    expect(Object.fromEntries(paths.map(([, fill, d]) => [fill, d.split('M').length - 1]))).toEqual({
      '#ff0000': 100,
      '#0000ff': 44,
    });
  });

  it("has the regions' borders and the names in its still picture", async () => {
    const map = mapOf([[box(0, 0, 1, 1)], [box(1, 0, 2, 1)]], (at) => ({
      NAME: ['<Ash>', 'Elm'][at],
      SIDE: `0${at}`,
    }));
    const { page } = await published(map, { labels: true, regions: 'SIDE' }, { key: '' });
    const [ash, elm] = ['&#60;Ash&#62;', 'Elm'].map(
      (name) => +new RegExp(`<text x="(\\d+)"[^>]*>${name}<`).exec(page)[1],
    );
    const [x, , across, down] = /id="regions"[^>]* d="([^"]*)"/.exec(page)[1].match(/-?\d+/g).map(Number);
    expect([Math.abs(x - (ash + elm) / 2) < 0.05 * (elm - ash), across]).toEqual([true, 0]);
    expect(Math.abs(down) / (elm - ash)).toBeCloseTo(1, 0);
  });

  it('lists the areas from the highest value, with a view of each', async () => {
    const map = areas(12, (index) => (index === 143 ? { CASES: null } : {}));
    const { page } = await published(map, { value: 'CASES', legend: { unit: 'cases' } });
    expect(page).toContain('<tbody><tr><th scope="row">Place 142</th><td>G142</td><td>142 cases</td></tr>');
    const { order, values, views } = JSON.parse(unpacked(page, 'amalgamap-index'));
    expect([order.length, order.at(-1), values[143]]).toEqual([144, 143, 'No data']);
    for (const [feature, { geometry }] of map.features.entries()) {
      for (const axis of [0, 1]) {
        const sides = geometry.coordinates[0].map((point) => point[axis]);
        expect(views[feature][axis]).toBeGreaterThan(Math.min(...sides));
        expect(views[feature][axis]).toBeLessThan(Math.max(...sides));
      }
    }
  });

  it("keeps users' text as text", async () => {
    const map = areas(3, (index) => ({ NAME: NASTY + index, [NASTY]: NASTY + (index % 2) }));
    const { page } = await published(map, { value: NASTY }, { title: NASTY, credit: NASTY, link: NASTY });
    expect(page).not.toMatch(/<img|<!--|\u2028|"it's"/);
    expect(page.match(/<\/?script/g)).toHaveLength(8);
    expect(recordIn(page)).toMatchObject({ title: NASTY, link: NASTY, options: { value: NASTY } });
    expect(
      /<h1[^>]*>([^<]*)/.exec(page)[1].replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code)),
    ).toBe(NASTY);
    expect(iframeCode('a #1".html', NASTY)).toMatch(
      /^<iframe src="a%20%231%22.html" title="[^"<]*" [^<]*><\/iframe>$/,
    );
  });

  it('is in the language that is asked for', async () => {
    const options = { value: 'CASES', classification: { breaks: [0.5, 1000] }, locale: 'de' };
    const { page } = await published(areas(), options, { credit: 'Amt', words: { table: 'Zahlen' } });
    for (const text of ['lang="de"', 'Quelle: Amt.', '0,5 – 1.000', '<summary>Zahlen<'])
      expect(page).toContain(text);
    const slotsOf = (locale) =>
      Object.values(pageWordsOf(locale)).map((text) => text.match(/\{\w+\}/g)?.sort());
    for (const locale of PAGE_LOCALES) expect(slotsOf(locale)).toEqual(slotsOf('en'));
  });

  it('holds the code that converts coordinates only if it needs that', async () => {
    const inSystem = (name) => ({ ...areas(2), crs: { type: 'name', properties: { name } } });
    const kindOf = async (map, controls) =>
      /\/\* (\w+) \*\//.exec((await published(map, { ...RATE, controls })).page)[1];
    expect(await kindOf(areas(2), true)).toBe('plain');
    expect(await kindOf(inSystem('EPSG:4230'), false)).toBe('plain');
    expect(await kindOf(inSystem('EPSG:4230'), true)).toBe('full');
  });

  it('can be of a map with no fields', async () => {
    const map = areas(2);
    for (const feature of map.features) feature.properties = {};
    const { page } = await published(map, { label: undefined }, { key: '' });
    expect(page).toContain('<h1 dir="auto">areas</h1>');
    expect(page).not.toContain('class="legend"');
  });

  it.each([
    [{ palette: 'Nonesuch' }, 'invalid-palette'],
    [{ view: { zoom: -1 } }, 'bad-option'],
    [{ labels: { places: 'towns.geojson' } }, 'bad-option'],
    [{ regions: 'NONE' }, 'unknown-field'],
    [{ labels: { field: 'NONE' } }, 'unknown-field'],
  ])('is refused with the option %j', async (options, code) => {
    await expect(published(areas(2), { ...RATE, ...options })).rejects.toMatchObject({ code });
  });
});

it('a folder has a streamed map of the same fields, and a page with no data', async () => {
  const { bytes, page } = await published(areas(), { ...RATE, regions: 'REGION' }, { form: 'folder' });
  expect(Object.keys(bytes)).toEqual(['map.amap', 'areas.index', 'index.html']);
  expect(bytes['map.amap'][8]).toBe(2);
  expect(await fieldsOf(bytes['map.amap'])).toEqual(['CASES', 'GEOID', 'NAME', 'POP', 'REGION']);
  expect(page).toContain('/* streamed */');
  expect(page).not.toContain('octet-stream');
});

it("embed code holds any name as it is, and none can end the code's script", async () => {
  const map = areas(3, (index) => ({ [NASTY]: index }));
  const { code, bytes } = await published(map, { value: NASTY }, { form: 'embed', name: 'a #1', key: '' });
  expect(Object.keys(bytes)).toEqual(['a #1.amap', 'amalgamap.js']);
  expect(code.match(/<(\/script|!--|img)/g)).toEqual(['</script', '</script']);
  expect(JSON.parse(/options = (.*);\n<\/script>\n<script/s.exec(code)[1])).toMatchObject({
    source: 'a%20%231.amap',
    value: NASTY,
  });
});

it('coded regions keep the field that names them', async () => {
  const map = areas(4, (index) => ({
    FP: `0${index >> 3}`,
    STATE: index >> 3 ? 'North' : 'South',
    REGION: null,
  }));
  const options = { value: 'CASES', regions: 'FP' };
  const { page } = await published(map, options);
  expect(await fieldsOf(unpacked(page, 'amalgamap-data'))).toEqual(['CASES', 'FP', 'GEOID', 'NAME', 'STATE']);
  expect(page).toContain('Place 15</th><td>North</td>');
});

it('a key is a code that tells areas apart', async () => {
  const map = areas(4, (index) => ({ OBJECTID: index, STATEFP: `0${index % 2}` }));
  expect(keyFieldsOf(await load(map))).toEqual(['GEOID', 'OBJECTID']);
});

it.each([0, 1, 12_288, 30_001])('%i bytes go to base64 and back', (length) => {
  const bytes = Uint8Array.from({ length }, (_, at) => at * 31);
  expect(toBase64(bytes)).toBe(Buffer.from(bytes).toString('base64'));
  expect(fromBase64(toBase64(bytes))).toEqual(bytes);
});
