/** The built package and generated data, as files on a plain static server. */
import { execFile } from 'node:child_process';
import { cpSync, existsSync, mkdtempSync, readFile, realpathSync, renameSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { extname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import writeXlsx from 'write-excel-file/node';
import { amalgamate, load, save } from '../../src/core.js';
import { jitteredGrid } from './maps.js';
import { writeShapefile, zipFiles } from './shapefile.js';

export const root = fileURLToPath(new URL('../../', import.meta.url));

export const temporaryFolder = () => realpathSync(mkdtempSync(join(tmpdir(), 'amalgamap-')));

/** Gives what a program prints. If it fails, the error holds all of its output. */
export async function run(program, args, cwd = root) {
  // What npm and the test runner set for their children is not a user's setting.
  const isOurs = (name) => /^(npm_(package|lifecycle)|npm_config_local_prefix|NODE_ENV|VITEST)/i.test(name);
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !isOurs(name)));
  try {
    return (await promisify(execFile)(program, args, { cwd, env, maxBuffer: 1e8 })).stdout;
  } catch (error) {
    throw new Error(`${error.message}\n${error.stdout}`);
  }
}

/** The package is built once in a run, and each caller gets a copy. */
export async function buildPackage(outDir) {
  const built = process.env.TEST_BUILD;
  if (!existsSync(built)) {
    const draft = mkdtempSync(built);
    await run(process.execPath, ['--import', 'tsx', 'tools/build.ts', draft]);
    try {
      renameSync(draft, built);
    } catch (error) {
      // Another test file may have finished first.
      if (!existsSync(built)) throw error;
    }
  }
  cpSync(built, outDir, { recursive: true });
}

export const SAMPLE_COUNT = 400;
const UTM =
  'PROJCS["WGS_1984_UTM_Zone_32N",GEOGCS["GCS_WGS_1984",DATUM["D_WGS_1984",SPHEROID["WGS_1984",6378137.0,298.257223563]],PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]],PROJECTION["Transverse_Mercator"],PARAMETER["False_Easting",500000.0],PARAMETER["False_Northing",0.0],PARAMETER["Central_Meridian",9.0],PARAMETER["Scale_Factor",0.9996],PARAMETER["Latitude_Of_Origin",0.0],UNIT["Meter",1.0]]';

/**
 * One map with the fields GEOID, NAME, POP and REGION, as areas.geojson, .shp, .zip and .amap, and in metres as
 * projected.zip. table.csv and table.xlsx give feature i an income of 1000 + i. small.geojson has nine features.
 */
export async function writeSamples(folder) {
  const write = (name, data) => writeFileSync(join(folder, name), data);
  const map = jitteredGrid({ columns: 20 });
  for (const [i, { properties }] of map.features.entries()) properties.GEOID = `G${i}`;
  const columnOf = (name) => [name, map.features.map(({ properties }) => properties[name])];
  const fields = Object.fromEntries(['GEOID', 'NAME', 'POP', 'REGION'].map(columnOf));
  const shapesOf = ({ features }) => features.map(({ geometry }) => [geometry.coordinates[0].toReversed()]);
  const files = writeShapefile(shapesOf(map), { name: 'areas', fields });
  const inMetres = jitteredGrid({ columns: 20, cellSize: 1000, origin: [500_000, 5_000_000] });
  const table = [
    ['fips', 'GEOID', 'income', 'households'],
    ...fields.GEOID.map((key, i) => [key, key, 1000 + i, 10 + (i % 37)]),
  ];
  for (const { name, data } of files) write(name, data);
  write('areas.zip', zipFiles(files));
  write('areas.geojson', JSON.stringify(map));
  write('areas.amap', await save(amalgamate(await load(map), { value: 'POP' })));
  write('projected.zip', zipFiles(writeShapefile(shapesOf(inMetres), { fields, prj: UTM })));
  write('small.geojson', JSON.stringify(jitteredGrid({ columns: 3 })));
  write('table.csv', table.join('\n'));
  write('table.xlsx', await writeXlsx(table).toBuffer());
}

const TYPES = {
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.lazy': 'text/javascript',
  '.css': 'text/css',
};

/** Serves a folder to any origin. A request waits while its path is held. Only its folder `ranged` answers ranges. */
export async function serveFolder(folder) {
  const requests = [];
  const holds = new Map();
  const server = createServer(async (request, response) => {
    const { pathname } = new URL(request.url, 'http://localhost');
    requests.push(pathname);
    await holds.get(pathname)?.(response);
    readFile(join(folder, pathname), (error, bytes) => {
      const type = TYPES[extname(pathname)] ?? 'application/octet-stream';
      const range = pathname.startsWith('/ranged/') && request.headers.range?.match(/\d+/g).map(Number);
      const status = error ? 404 : range ? 206 : 200;
      response.writeHead(status, { 'content-type': type, 'access-control-allow-origin': '*' });
      response.end(range ? bytes?.subarray(range[0], range[1] + 1) : bytes);
    });
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  return {
    origin: `http://127.0.0.1:${server.address().port}`,
    requests,
    /** `asked` settles when the path is asked for, and `dropped` when that request is over or given up. */
    hold(path) {
      const hold = {};
      const released = new Promise((resolve) => {
        hold.release = () => resolve(holds.delete(path));
      });
      hold.asked = new Promise((resolve) => {
        holds.set(path, (response) => {
          hold.dropped = new Promise((done) => response.on('close', done));
          resolve();
          return released;
        });
      });
      return hold;
    },
    close() {
      server.closeAllConnections();
      return new Promise((resolve) => server.close(resolve));
    },
  };
}

/** A page that records what it throws, in `errors`. */
export async function openPage(browser, url, prepare = async (_page) => {}) {
  const page = await browser.newPage();
  page.errors = [];
  page.on('pageerror', (error) => page.errors.push(String(error)));
  await page.setViewport({ width: 640, height: 480 });
  await prepare(page);
  await page.goto(url);
  return page;
}
