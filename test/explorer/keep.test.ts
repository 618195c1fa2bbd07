import { readFileSync } from 'node:fs';
import { strToU8, zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { load } from '../../src/core.js';
import { workIn } from '../../src/explorer/keep/dropped.js';
import { writeProject } from '../../src/explorer/keep/project.js';
import { readLink } from '../../src/explorer/settings/url.js';
import { areas, NASTY, published } from '../publish/support.js';

const fixture = (name) => new File([readFileSync(new URL(`../fixtures/${name}`, import.meta.url))], name);
const contentsOf = (files) => Promise.all(files.map(async (file) => [file.name, await file.text()]));
const failureOf = (...files) => workIn(files).catch(({ code }) => code);

describe('a project', () => {
  const work = {
    source: [new File(['shapes'], `${NASTY}.shp`), new File([], '__proto__')],
    tables: [new File(['a,b'], '../same.csv'), new File(['c,d'], '../same.csv')],
    link: '#v=2&data=x',
  };

  it.each(['mine.amalgamap', 'renamed.zip'])('gives back its files and its link, as %s', async (name) => {
    const read = await workIn([new File([await writeProject(work)], name)]);
    expect(await contentsOf(read.source)).toEqual(await contentsOf(work.source));
    expect(await contentsOf(read.tables)).toEqual(await contentsOf(work.tables));
    expect(read.link).toBe(work.link);
  });

  it('is refused if it is cut short, altered, of a later version or not alone', async () => {
    const bytes = await writeProject(work);
    const of = (manifest) =>
      new File([zipSync({ 'amalgamap-project.json': strToU8(JSON.stringify(manifest)) })], 'a.amalgamap');
    const altered = Buffer.from(await writeProject({ ...work, source: [new File(['12345'], 'stored.zip')] }));
    altered.write('9', altered.indexOf('12345'));
    expect(await failureOf(new File([altered], 'a.amalgamap'))).toBe('damaged-file');
    expect(await failureOf(new File([bytes.subarray(0, -30)], 'a.amalgamap'))).toBe('damaged-file');
    expect(await failureOf(of({ version: 1, link: '', source: [{ name: 'gone.zip' }], tables: [] }))).toBe(
      'damaged-file',
    );
    expect(await failureOf(of(null))).toBe('damaged-file');
    expect(await failureOf(of({ version: 2 }))).toBe('newer-file');
    expect(await failureOf(new File([bytes], 'a.amalgamap'), new File([], 'b.csv'))).toBe('invalid-source');
  });

  it('of version 1 opens', async () => {
    const { source, tables, link } = await workIn([fixture('project-1.amalgamap')]);
    const dataset = await load(source, { join: { source: tables[0], on: 'GEOID' } });
    expect(dataset.column('rent')).toEqual([500, 600, 700, 800]);
    expect(readLink(link)).toMatchObject({
      problem: null,
      link: { settings: { field: 'rent', breaks: [650] } },
    });
  });
});

describe('a published page', () => {
  const options = {
    value: { field: 'CASES', per: 'POP', times: 1000 },
    merge: 'alike',
    classification: { breaks: [5, 50] },
    palette: { colors: 'Blues', reverse: true },
    legend: { unit: 'per 1,000' },
    view: { center: [0.1, 0.2], zoom: 3 },
  };

  it('from the command line gives the settings that its options stand for', async () => {
    const { page } = await published(areas(4), options, { title: NASTY });
    const { source, link } = await workIn([
      new File([`\ufeff${page.replaceAll('\n', '\r\n')}`], 'Cases.HTM'),
    ]);
    expect((await load(source)).featureCount).toBe(16);
    expect(readLink(link).link).toMatchObject({
      data: 'Cases.amap',
      view: options.view,
      settings: {
        ...{ field: 'CASES', per: 'POP', times: 1000, rule: 'alike', method: 'manual', breaks: [5, 50] },
        ...{ palette: 'Blues', reverse: true, unit: 'per 1,000', title: NASTY },
      },
    });
  });

  it('opens as a folder or its zip, but not without its map', async () => {
    const { bytes } = await published(areas(4), options, { form: 'folder' });
    const files = Object.entries(bytes).map(([name, data]) => new File([data], name));
    for (const dropped of [files, [new File([zipSync({ site: bytes })], 'site.zip')]])
      expect((await load((await workIn(dropped)).source)).featureCount).toBe(16);
    expect(await failureOf(files.at(-1))).toBe('invalid-source');
  });

  it('is refused if it is cut short or of a later version, as is any other page', async () => {
    const { page } = await published(areas(4), options);
    const at = page.indexOf('id="amalgamap-data"');
    for (const end of [at - 100, at + 100])
      expect(await failureOf(new File([page.slice(0, end)], 'a.html'))).toBe('damaged-file');
    expect(await failureOf(new File([page.replace('"version":1', '"version":2')], 'a.html'))).toBe(
      'newer-file',
    );
    expect(await failureOf(new File(['<p>Hello'], 'a.html'))).toBe('invalid-source');
  });

  it('of version 1 opens', async () => {
    const { source, link } = await workIn([fixture('page-1.html')]);
    expect((await load(source)).column('CASES')).toEqual([0, 1, 2, 3]);
    expect(readLink(link).link.settings).toMatchObject({
      field: 'CASES',
      method: 'quantile',
      title: 'Generated cases',
    });
  });
});

it('other files are left to the readers', async () => {
  const files = [
    new File([zipSync({ 'a.shp': strToU8('x') })], 'a.zip'),
    new File(['<p>Notes'], 'notes.html'),
  ];
  expect(await workIn(files)).toBe(null);
});
