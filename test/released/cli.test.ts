/** What the command line took and printed in the release at commit 492ecfa. Never update these snapshots. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import iconv from 'iconv-lite';
import { expect, it } from 'vitest';
import { folderOf, installCli } from '../cli/support.js';
import { jitteredGrid } from '../support/maps.js';
import { digest, line, only } from './support.js';

const map = jitteredGrid({ columns: 6 });
const rows = map.features.map((_, i) => `Area ${i}\t${i % 7},5\t${'éa'[i % 2]}`);
const folder = folderOf({
  'map.geojson': map,
  'rents.txt': iconv.encode(['place\trent\tkind', ...rows].join('\n'), 'latin1'),
});
const cli = await installCli(folder);
const JOIN = '--join rents.txt --on NAME=place --delimiter tab --decimal , --table-encoding latin1';

async function printed(command) {
  const { status, stdout, stderr } = await cli.run(command);
  expect(status, stderr).toBe(0);
  return stdout;
}

const AREA = 'id features share groundArea value min max';

function summaryOf(geojson) {
  const { features } = JSON.parse(geojson);
  return line([
    features.length,
    only(features[0].properties, AREA),
    digest(features.map(({ geometry }) => geometry)),
  ]);
}

const READING =
  '--layer --encoding --projection --snap --join --on --sheet --delimiter --decimal --table-encoding';
const MERGING = '--value --per --weight --aggregate --weights --within';

it.each([
  ['view', '--port --no-open'],
  ['info', `--json ${READING}`],
  ['build', `-o --output ${READING} ${MERGING}`],
  ['export', `-o --output --min-share --lonlat ${READING} ${MERGING}`],
])('%s keeps its flags', async (command, flags) => {
  const offered = (await printed(`${command} --help`)).match(/(?<= )--?[a-z-]+/g);
  expect(offered).toEqual(expect.arrayContaining(`${flags} -q --quiet -h --help`.split(' ')));
});

it('info describes a map and its join', async () => {
  const facts = JSON.parse(await printed(`info map.geojson --json ${JOIN}`));
  const released = 'featureCount partCount landMassCount crs bounds groundArea fields warnings saved';
  expect(line([only(facts, released), only(facts.joinReport, 'matched on unmatchedRows')])).toMatchSnapshot();
});

it.each([
  '--value POP --per area --projection mercator --snap off',
  '--value POP --aggregate sum --within REGION --weights area=1,value=3 --lonlat',
  `--value rent --weight POP ${JOIN}`,
  `--value kind ${JOIN}`,
])('export merges by %s', async (flags) => {
  expect(summaryOf(await printed(`export map.geojson -o - --min-share 0.1 ${flags}`))).toMatchSnapshot();
});

it('build saves its options for a later export', async () => {
  await printed('build map.geojson --output map.amap -q --value POP --per area --within REGION');
  await printed('export map.amap -o out.geojson --min-share 1');
  const { features } = JSON.parse(readFileSync(join(folder, 'out.geojson'), 'utf8'));
  expect(features.map(({ properties }) => Math.round(properties.value))).toMatchSnapshot();
});

it('tells wrong usage from a failure by its status', async () => {
  const results = await Promise.all(['info map.geojson --none', 'info none.zip'].map(cli.run));
  expect(line(results.map(({ status, stdout }) => [status, stdout]))).toMatchSnapshot();
});
