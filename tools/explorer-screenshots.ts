/** Takes the pictures of the explorer in docs/images: npx tsx tools/explorer-screenshots.ts */
import { mkdir } from 'node:fs/promises';
import { fileURLToPath } from 'node:url';
import { createServer } from 'vite';
import { launchBrowser } from './browser.js';

const root = fileURLToPath(new URL('../', import.meta.url));
const DESKTOP = { width: 1440, height: 900 };
const WIDE = { width: 1720, height: 900 };
const PHONE = { width: 390, height: 844, isMobile: true, hasTouch: true };
/** The pointer starts on the southern plains, and moves east until it meets a merged area. */
const MERGED_AREA = { x: 700, y: 490 };
const [STEP, STEPS] = [6, 40];
const SHOTS = [
  { name: 'explorer.png', viewport: WIDE, scheme: 'light', tool: 'classes', pointer: MERGED_AREA },
  { name: 'explorer-compare.webp', viewport: DESKTOP, scheme: 'dark', tool: 'compare' },
  { name: 'explorer-phone.webp', viewport: PHONE, scheme: 'light', tool: 'map' },
];

const server = await createServer({ root, server: { host: '127.0.0.1', port: 0, hmr: false, watch: null } });
await server.listen();
const browser = await launchBrowser();
try {
  await mkdir(`${root}docs/images`, { recursive: true });
  for (const { name, viewport, scheme, tool, pointer } of SHOTS) {
    const page = await browser.newPage();
    await page.setViewport(viewport);
    await page.emulateMediaFeatures([
      { name: 'prefers-color-scheme', value: scheme },
      { name: 'prefers-reduced-motion', value: 'reduce' },
    ]);
    await page.goto(server.resolvedUrls?.local[0] ?? '');
    await page.locator(`#tool-${tool}`).click();
    await page.waitForNetworkIdle();
    await page.waitForSelector('[aria-busy=true]', { hidden: true });
    for (let step = 0; pointer && step < STEPS; step++) {
      await page.mouse.move(pointer.x + STEP * step, pointer.y);
      await page.evaluate('new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))');
      if (await page.$('::-p-text(Mean of)')) break;
    }
    await page.screenshot({
      path: `${root}docs/images/${name}`,
      ...(name.endsWith('.webp') && { quality: 85 }),
    });
    await page.close();
  }
} finally {
  await browser.close();
  await server.close();
}
