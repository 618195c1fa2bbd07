import { once } from 'node:events';
import {
  chmodSync,
  linkSync,
  lstatSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { amalgamate, load } from '../../src/core.js';
import { inCrs } from '../formats/amap/move.js';
import { density, expectSameCuts } from '../formats/amap/support.js';
import { faultsOf } from '../rings/validity.js';
import { box, jitteredGrid, mapOf } from '../support/maps.js';
import { writeShapefile } from '../support/shapefile.js';
import { finish, folderOf, installCli, root } from './support.js';

const map = jitteredGrid({ columns: 6 });
const ESCAPES = '\x1b]0;title\x07\x9b2J\u202e\r';
const folder = folderOf({
  'map.geojson': map,
  'large.geojson': jitteredGrid({ columns: 30, wiggle: 10 }),
  'grid.geojson': inCrs(jitteredGrid({ columns: 2, cellSize: 500, origin: [53e4, 18e4] }), 'EPSG:27700'),
  'escapes.geojson': mapOf([[box(0, 0, 1, 1)]], () => ({ [ESCAPES]: ESCAPES, TEXT: ESCAPES })),
  'holes.geojson': mapOf([[box(0, 0, 4, 4), box(1, 1, 2.5, 2.5), box(2, 2, 3, 3)]]),
  'table.csv': 'place;rate\nArea 0;1,500\nArea 1;2,250\nNowhere;3\n',
  'broken.amap': '\x89AMAP',
  ...Object.fromEntries(
    writeShapefile([[box(0, 0, 1, 1)]], { name: 'shape' }).map(({ name, data }) => [name, data]),
  ),
});
const at = (name) => join(folder, name);
const { run, start, script } = await installCli(folder);
const isUnix = process.platform !== 'win32';

describe('amalgamap', () => {
  it('tells its version, from the package and from a checkout', async () => {
    expect(await run('--version')).toEqual({ status: 0, stdout: '9.8.7\n', stderr: '' });
    const { stdout } = await finish(process.execPath, ['--import', 'tsx', 'src/cli/main.ts', '-v'], root);
    expect(stdout.trim()).toBe(JSON.parse(readFileSync(join(root, 'package.json'), 'utf8')).version);
  });

  it('has help for each command, with the very options that the manual lists', async () => {
    const commands = ['view', 'info', 'build', 'export'];
    const helps = await Promise.all(commands.map((command) => run(`${command} --help`)));
    expect(helps.map(({ status, stdout }) => [status, stdout.split(' ')[2]])).toEqual(
      commands.map((name) => [0, name]),
    );
    expect((await run('help info')).stdout).toBe(helps[1].stdout);
    const general = await run('--help');
    for (const command of commands) expect(general.stdout).toContain(`\n  ${command} `);
    const flagsIn = (text) => new Set(text.match(/--[a-z][a-z-]+/g));
    const manual = readFileSync(join(root, 'docs/command-line.md'), 'utf8');
    expect(flagsIn(manual)).toEqual(flagsIn([general, ...helps].map(({ stdout }) => stdout).join()));
  });

  it.concurrent.each([
    ['', 2, /Usage/],
    ['map.geojson', 2, /amalgamap view map\.geojson/],
    ['constructor', 2, /no command/],
    ['build map.geojson', 2, /-o map\.amap.*\nSee amalgamap build --help/],
    ['export map.geojson -o no.geojson', 2, /--min-share/],
    ['export map.geojson -o no.geojson --min-share 5', 2, /from 0 to 1/],
    ['view --port 1.5', 2, /whole number/],
    ['view nothing.zip', 1, /no file at nothing\.zip.*\[not-found]/],
    ['info broken.amap --quiet', 1, /damaged/],
    ['build map.geojson -o no.amap --value NOPE', 1, /The fields are "NAME", "POP"/],
    [
      'build map.geojson -o nowhere/no.amap',
      1,
      /Could not write nowhere.no\.amap \(no such file or directory\)/,
    ],
    ['export grid.geojson -o . --min-share 0', 2, /is a folder/],
    ['export map.geojson -o no.geojson --min-share 0 --projection none --lonlat', 1, /not known/],
  ])('ends "%s" with the status %i, a message and no output', async (line, expected, message) => {
    const { status, stdout, stderr } = await run(line);
    expect({ status, stdout }).toEqual({ status: expected, stdout: '' });
    expect(stderr).toMatch(message);
    expect(readdirSync(folder).filter((name) => /^no|tmp$/.test(name))).toEqual([]);
  });

  it("lets no file's text control the terminal", async () => {
    const lines = [
      'info escapes.geojson',
      'info escapes.geojson --json',
      'export escapes.geojson -o - --min-share 0 --value TEXT',
      'build escapes.geojson -o no --value NOPE',
    ];
    const results = await Promise.all(lines.map(run));
    for (const { stdout, stderr } of results) {
      expect(stdout + stderr).toContain(']0;title');
      expect((stdout + stderr).replaceAll('\n', '')).not.toMatch(/[\p{Cc}\u202e]/u);
    }
    expect(JSON.parse(results[1].stdout).fields.at(-2).name).toBe(ESCAPES);
    expect(JSON.parse(results[2].stdout).features[0].properties.value).toBe(ESCAPES);
  });
});

describe('amalgamap info', () => {
  it('describes a map and its join, as text and as JSON', async () => {
    const line = 'info map.geojson --join table.csv --on NAME=place';
    const [text, json] = await Promise.all([run(line), run(`${line} --json`)]);
    expect(text.stderr + json.stderr).toBe('');
    expect(text.stdout).toMatch(
      /Features +36\n.*Land masses +1\n.*rate +number\n.*Unmatched rows +1\n.*"Nowhere"/s,
    );
    const {
      column: _,
      insets,
      ...dataset
    } = await load(map, {
      join: { source: at('table.csv'), on: { map: 'NAME', table: 'place' } },
    });
    expect([insets, JSON.parse(json.stdout).insets]).toEqual([[], undefined]);
    expect(JSON.parse(json.stdout)).toMatchObject({ ...dataset, crs: { kind: 'geographic' } });
  });
});

describe('amalgamap build', () => {
  it('saves a map that the other commands take, with its options', async () => {
    const built = await run(
      'build map.geojson -o built.amap --value POP --per area --within REGION --weights area=0,value=2 --projection mercator',
    );
    expect(built).toEqual({
      status: 0,
      stdout: '',
      stderr: expect.stringMatching(/^Wrote built\.amap: 36 features, \d+ kB\.\n$/),
    });
    const options = { ...density, within: 'REGION', weights: { area: 0, value: 2 } };
    const expected = amalgamate(await load(map, { projection: 'mercator' }), options);
    expectSameCuts(expected, amalgamate(await load(at('built.amap'))));
    expect((await run('info built.amap')).stdout).toMatch(
      /Saved with\n +Value +field POP.*per area\n.*Within +REGION/s,
    );
    const { features } = JSON.parse((await run('export built.amap -o - --min-share 0.1')).stdout);
    expect(features.map(({ properties }) => properties)).toEqual(expected.cut(0.1));
  });

  it('chooses what is left out with --auto, and says why', async () => {
    const { stderr } = await run('build large.geojson --auto -o auto.amap');
    expect(stderr).toContain('POP is a population');
    expect((await load(at('auto.amap'))).saved).toMatchObject({
      value: { field: 'POP', per: 'area' },
      merge: 'alike',
    });
  });

  it('warns on standard error, unless told to be quiet', async () => {
    const line = 'build map.geojson --join table.csv --on NAME=place --decimal , --value rate';
    const [loud, quiet] = await Promise.all([run(`${line} -o loud.amap`), run(`${line} -qo quiet.amap`)]);
    expect(loud.stderr).toMatch(/^warning: 1 row matched no feature.*\[join-unmatched-rows]$/m);
    expect(quiet).toEqual({ status: 0, stdout: '', stderr: '' });
    expect(
      amalgamate(await load(at('quiet.amap')))
        .featureValues()
        .slice(0, 3),
    ).toEqual([1.5, 2.25, null]);
  });

  it.skipIf(!isUnix)('never writes over one of its inputs, by any name', async () => {
    symlinkSync(at('map.geojson'), at('soft'));
    linkSync(at('map.geojson'), at('hard'));
    const lines = [
      'map.geojson -o ./map.geojson',
      'map.geojson -o soft',
      'soft -o hard',
      'shape.shp -o shape.dbf',
      'map.geojson --join table.csv -o table.csv',
      '. -o shape.prj',
    ];
    for (const { status, stderr } of await Promise.all(lines.map((line) => run(`build ${line}`)))) {
      expect([status, /is one of the input files/.test(stderr)]).toEqual([2, true]);
    }
    expect(JSON.parse(readFileSync(at('map.geojson'), 'utf8'))).toEqual(map);
  });

  it('refuses a name that promises another format', async () => {
    const { status, stderr } = await run('export map.geojson --min-share 0 -o areas.shp');
    expect([status, stderr]).toEqual([2, expect.stringMatching(/does not write.*areas\.geojson/)]);
  });

  it.skipIf(!isUnix)('replaces a file through a link, and keeps its permissions', async () => {
    writeFileSync(at('private.amap'), 'old');
    chmodSync(at('private.amap'), 0o600);
    symlinkSync(at('private.amap'), at('link.amap'));
    await run('build map.geojson -o link.amap');
    expect((await load(at('private.amap'))).featureCount).toBe(36);
    expect([lstatSync(at('link.amap')).isSymbolicLink(), statSync(at('private.amap')).mode & 0o777]).toEqual([
      true,
      0o600,
    ]);
  });
});

describe('amalgamap export', () => {
  it('writes what toGeoJSON gives', async () => {
    const { status, stderr } = await run(
      'export large.geojson -o areas.geojson --min-share 0.001 --value POP --aggregate sum',
    );
    const expected = amalgamate(await load(at('large.geojson')), {
      value: { field: 'POP', aggregate: 'sum' },
    }).toGeoJSON(0.001);
    expect([status, stderr]).toEqual([0, `Wrote areas.geojson: ${expected.features.length} areas.\n`]);
    expect(readFileSync(at('areas.geojson'), 'utf8').replaceAll('\n', '')).toBe(JSON.stringify(expected));
  });

  it('redraws an outline that is not valid, and says so', async () => {
    const { stdout, stderr } = await run('export holes.geojson -o - --min-share 0');
    expect(faultsOf(JSON.parse(stdout))).toEqual([]);
    expect(stderr).toMatch(/1 area, with the id "0".*\[outlines-mended]/);
  });

  it('says that a projected map stays projected, and converts it on request', async () => {
    const line = 'export grid.geojson -o - --min-share 1';
    const [plain, converted] = await Promise.all([run(line), run(`${line} --lonlat`)]);
    const cornerOf = ({ stdout }) => JSON.parse(stdout).features[0].geometry.coordinates[0][0];
    expect([plain.stderr, converted.stderr]).toEqual([
      expect.stringMatching(/^note: .*EPSG:27700.*--lonlat/),
      '',
    ]);
    expect(cornerOf(plain)[0]).toBeGreaterThan(52e4);
    // The grid's 530 km east and 180 km north are in Westminster.
    expect(cornerOf(converted)).toEqual([expect.closeTo(-0.12, 1), expect.closeTo(51.5, 1)]);
  });

  it.skipIf(!isUnix)('leaves the old file as it was if the new one does not fit', async () => {
    writeFileSync(at('kept.geojson'), 'old');
    const args = [
      process.execPath,
      script,
      ...'export large.geojson -o kept.geojson --min-share 0'.split(' '),
    ];
    const { status, stderr } = await finish('sh', ['-c', 'ulimit -f 100; exec "$@"', 'sh', ...args], folder);
    expect([status, stderr]).toEqual([1, expect.stringContaining('[write-failed]')]);
    expect(readFileSync(at('kept.geojson'), 'utf8')).toBe('old');
    expect(readdirSync(folder).filter((name) => name.endsWith('.tmp'))).toEqual([]);
  });

  it('stops quietly when its reader has had enough', async () => {
    const child = start(...'export large.geojson -o - --min-share 0'.split(' '));
    const errors = child.stderr.toArray();
    child.stdout.once('data', () => child.stdout.destroy());
    expect([await once(child, 'close'), await errors]).toEqual([[0, null], []]);
  });
});

describe('amalgamap view', () => {
  it('prints its address, serves a shapefile with its sidecars, and stops when interrupted', async () => {
    const child = start('view', 'shape.shp', 'table.csv', 'shape.dbf', '--port', '0');
    try {
      const address = String(await once(child.stdout, 'data')).trim();
      expect(address).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/$/);
      expect(await (await fetch(address)).text()).toBe('<title>Explorer</title>');
      const { open } = await (await fetch(`${address}files.json`)).json();
      expect(
        open
          .map(({ name }) => name)
          .sort()
          .join(' '),
      ).toBe('shape.cpg shape.dbf shape.prj shape.shp shape.shx table.csv');
      const busy = await run(`view --port ${new URL(address).port}`);
      expect([busy.status, busy.stderr]).toEqual([1, expect.stringContaining('it is in use')]);
    } finally {
      child.kill('SIGINT');
    }
    if (isUnix) expect(await once(child, 'close')).toEqual([0, null]);
  });
});
