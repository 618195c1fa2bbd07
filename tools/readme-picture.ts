/** Draws one map unmerged and merged, for the README: npx tsx tools/readme-picture.ts */
import { fileURLToPath } from 'node:url';
import { createServer } from 'vite';
import { launchBrowser } from './browser.js';

const root = fileURLToPath(new URL('../', import.meta.url));

const PAGE = `<!doctype html>
<style>
  body { margin: 0; padding: 12px; display: grid; grid-template-columns: 1fr 1fr; gap: 4px 12px; }
  body { background: white; color: #222; font: 16px sans-serif; text-align: center; }
  div { width: 482px; height: 310px; }
  footer { grid-column: span 2; font-size: 13px; }
  i { display: inline-block; width: 13px; height: 13px; margin: 0 4px -2px 12px; }
</style>
<b>Every county</b><b>Small counties merged</b><div></div><div></div>
<footer>Unemployment, about 2009:</footer>
<script type="module">
  import { atlas } from '/examples/counties.js';
  import { createMap } from '/src/index.ts';

  const options = {
    source: atlas,
    join: { source: '/node_modules/vega-datasets/data/unemployment.tsv', on: 'id' },
    value: 'rate',
    classification: { method: 'manual', breaks: [0.06, 0.08, 0.1, 0.12] },
    legend: { locale: 'en', format: { style: 'percent' } },
    fadeDuration: 0,
  };
  const [left, right] = document.querySelectorAll('div');
  const unmerged = await createMap(left, { ...options, minScreenFraction: 0 });
  const merged = await createMap(right, { ...options, minScreenFraction: 0.001 });
  const { colors, labels, noData } = unmerged.legend;
  const footer = document.querySelector('footer');
  for (const [i, color] of [...colors, noData.color].entries()) {
    footer.appendChild(document.createElement('i')).style.background = color;
    footer.append(labels[i] ?? noData.label);
  }
  for (const map of [unmerged, merged]) await map.set({ legend: false }).then(() => map.idle());
  document.body.id = 'drawn';
</script>`;

const server = await createServer({ root, server: { host: '127.0.0.1', port: 0, hmr: false, watch: null } });
await server.listen();
const browser = await launchBrowser();
try {
  const page = await browser.newPage();
  await page.setViewport({ width: 1000, height: 378, deviceScaleFactor: 1.5 });
  await page.goto(`${server.resolvedUrls?.local[0]}examples/`);
  await page.setContent(PAGE);
  await page.waitForSelector('#drawn', { timeout: 120_000 });
  await page.screenshot({ path: `${root}docs/images/merged.webp`, quality: 75 });
} finally {
  await browser.close();
  await server.close();
}
