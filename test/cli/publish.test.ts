import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, it } from 'vitest';
import { areas, recordIn } from '../publish/support.js';
import { folderOf, installCli } from './support.js';

const rows = Array.from({ length: 144 }, (_, index) => `G${index},${1000 + index},private`);
const folder = folderOf({
  'areas.geojson': areas(),
  'income.csv': ['GEOID,median income,note', ...rows].join('\n'),
  'long.csv': [
    'GEOID,sex,rate',
    ...rows.flatMap((_, index) => [`G${index},F,${index}`, `G${index},M,1`]),
  ].join('\n'),
  'towns.geojson': {
    type: 'Feature',
    properties: { NAME: 'Middleton', mayor: 'private' },
    geometry: { type: 'Point', coordinates: areas().features[78].geometry.coordinates[0][0] },
  },
  'site/index.html': 'My home page',
});
const cli = await installCli(folder);
const viewers = join(dirname(cli.script), 'viewers');
mkdirSync(viewers);
for (const kind of ['plain', 'streamed'])
  writeFileSync(join(viewers, `${kind}.json`), '{"script":"","notices":""}');
const read = (name) => readFileSync(join(folder, name), 'utf8');

it('it joins the table, chooses what is left out, and says what the page holds', async () => {
  const { status, stderr } = await cli.run('publish areas.geojson income.csv -o map.html --title Incomes');
  expect(status).toBe(0);
  expect(stderr).toContain('only the fields "median income", ');
  expect(stderr).toContain('<iframe src="map.html" title="Incomes"');
  expect(recordIn(read('map.html'))).toMatchObject({
    title: 'Incomes',
    credit: 'areas.geojson, income.csv',
    options: { value: { field: 'median income' }, label: 'NAME', labels: true, merge: 'alike' },
  });
});

it('flags win over --options, and both over the suggestions', async () => {
  const flags =
    '--value CASES --aggregate max --breaks -5,20 --palette Blues --key none --no-labels --regions REGION --unit cases';
  const options = '{"palette":"Reds","legend":{"ends":"closed"},"view":{"zoom":2}}';
  const { stdout } = await cli.run(`publish areas.geojson -o - ${flags} --options ${options}`);
  expect(recordIn(stdout).options).toMatchObject({
    classification: { breaks: [-5, 20] },
    legend: { ends: 'closed', unit: 'cases' },
    labels: false,
    regions: { field: 'REGION', label: false },
    view: { zoom: 2 },
  });
  expect(JSON.stringify(recordIn(stdout).options.palette)).toContain('Blues');
  expect(stdout).not.toContain('GEOID');
});

it('it marks places by their names alone, writes codes if asked, and shows a scale bar', async () => {
  const { stdout } = await cli.run(
    'publish areas.geojson -o - --places towns.geojson --label GEOID --labels --scale-bar',
  );
  expect(recordIn(stdout).options).toMatchObject({ labels: { field: 'GEOID' }, controls: { scale: true } });
  expect(stdout).toMatch(/>Middleton<\/text>.*>G\d+<\/text>/);
  expect(stdout).not.toContain('private');
});

it('the page says which rows of a long table it shows', async () => {
  const { stdout } = await cli.run('publish areas.geojson long.csv --table-where sex=F --value rate -o -');
  expect(stdout).toContain('<p dir="auto">sex: F</p>');
});

it('a folder can be published again, but overwrites no other site', async () => {
  for (const title of ['One', 'Two']) await cli.run(`publish areas.geojson -o out --title ${title}`);
  expect(readdirSync(join(folder, 'out')).sort()).toEqual(['areas.index', 'index.html', 'map.amap']);
  expect(recordIn(read('out/index.html')).title).toBe('Two');
  expect(await cli.run('publish areas.geojson -o site')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('would be lost'),
  });
  expect(read('site/index.html')).toBe('My home page');
});

it.each([
  ['-o bad.png', 2, 'not named as a page'],
  ['income.csv income.csv -o bad.html', 2, 'at most one table'],
  ['-o bad.html --options [1]', 2, 'an object in JSON'],
  ['-o bad.html --options {"source":"other.zip"}', 2, 'cannot hold "source"'],
  ['-o bad.html --words {"fnd":"x"}', 2, 'but has "fnd"'],
  ['-o bad.html --places areas.geojson', 1, 'is not a Point'],
  ['-o bad.html --key NONE', 1, 'no field "NONE"'],
  ['-o bad.html --locale en_GB!', 1, 'language tag'],
])('%s is refused', async (flags, status, message) => {
  expect(await cli.run(`publish areas.geojson ${flags}`)).toMatchObject({
    status,
    stderr: expect.stringContaining(message),
  });
  expect(existsSync(join(folder, 'bad.html'))).toBe(false);
});

it("export --members lists each area's names and keys", async () => {
  const { stdout } = await cli.run('export areas.geojson -o - --min-share 0.2 --members');
  const { features, names, keys, keyField } = JSON.parse(stdout).features[0].properties;
  expect(features.length).toBeGreaterThan(20);
  expect([names, keys, keyField]).toEqual([
    features.map((one) => `Place ${one}`),
    features.map((one) => `G${one}`),
    'GEOID',
  ]);
});
