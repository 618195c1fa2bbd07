import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { beforeAll, expect, it } from 'vitest';
import { bundle } from '../../tools/build-bundle.js';
import { idle, prepareSite, summary, tag } from '../element/support.js';
import { SAMPLE_COUNT } from '../support/site.js';
import { writeLargeWorkbook } from './support.js';

const site = prepareSite();
const under = (policy) => ({
  head: `<meta http-equiv="Content-Security-Policy" content="default-src 'self'; ${policy}">`,
});

beforeAll(async () => {
  mkdirSync(join(site.folder, 'copied'));
  copyFileSync(join(site.folder, 'dist/worker.js'), join(site.folder, 'copied/worker.js'));
  await writeLargeWorkbook(join(site.folder, 'large.xlsx'));
});

it.each([
  ["script-src 'self' blob:; worker-src blob:", ''],
  ["script-src 'self'", 'worker-url="copied/worker.js"'],
  ["script-src 'self' 'unsafe-eval'; worker-src blob:", ''],
  ["script-src 'self' 'unsafe-eval'", 'worker-url="copied/worker.js"'],
])('the policy %s allows every format, given: %s', async (policy, attribute) => {
  const page = await site.open(
    `<amalga-map src="projected.zip" projection="mercator" join="large.xlsx" value="rank" ${attribute}></amalga-map>
     <amalga-map src="areas.geojson" join="table.csv" value="income" ${attribute}></amalga-map>
     <amalga-map src="areas.amap" ${attribute}></amalga-map>`,
    under(policy),
  );
  expect(await summary(page)).toMatchObject({
    events: ['load', 'load', 'load'],
    features: SAMPLE_COUNT,
    title: 'rank',
    isDrawn: true,
  });
  expect(await page.evaluate(async () => (await el.map.save()).length)).toBeGreaterThan(1000);
});

it.each([
  ["script-src 'self'", 'worker-failed', 'blob: in its worker-src'],
  ['worker-src blob:', 'extra-unavailable', 'blob: to its script-src'],
])('under %s alone, a message says what to add', async (policy, code, advice) => {
  const page = await site.open(tag('join="table.csv"'), under(policy));
  expect(await summary(page)).toMatchObject({ events: [code], message: expect.stringContaining(advice) });
});

it('the whole library works from one HTML file on disk', async () => {
  const [{ code }] = await bundle({
    build: { lib: { entry: join(site.folder, 'dist/element.js'), formats: ['iife'], name: 'amalgamap' } },
  });
  const inline = (name) => `data:;base64,${readFileSync(join(site.folder, name), 'base64')}`;
  const file = join(site.folder, 'single.html');
  writeFileSync(
    file,
    `<!doctype html><meta charset="utf-8">
     <amalga-map src="${inline('projected.zip')}" join="${inline('table.xlsx')}" value="income"></amalga-map>
     <script src="data:text/javascript;charset=utf-8;base64,${Buffer.from(code).toString('base64')}"></script>`,
  );
  const page = await site.start('', { script: null });
  await page.goto(pathToFileURL(file).href);
  await idle(page);
  expect(await summary(page)).toMatchObject({ events: ['load'], title: 'income', isDrawn: true });
});
