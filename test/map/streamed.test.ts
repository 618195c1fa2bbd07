/** A streamed map in a browser, from another origin that exposes no header. */
import { PNG } from 'pngjs';
import { expect, it } from 'vitest';
import { buildStreamed, country, serveBytes } from '../stream/support.js';
import { freshMapPages } from './support.js';

const tab = freshMapPages();
const { hierarchy, bytes } = await buildStreamed(country());
const TOWN = { center: [10.2, 45.2], zoom: 7 };

async function open() {
  const host = await serveBytes(bytes);
  const options = { source: host.url, value: undefined, minScreenFraction: 0.002, legend: false };
  await tab.run(async ({ open }, options) => void (await open(options)), options);
  return host;
}

async function picture() {
  await tab.run(() => map.idle());
  return PNG.sync.read(Buffer.from(await (await tab.page.$('canvas')).screenshot())).data;
}

it('rests after a flight in the picture of the whole map, having fetched a part of it', async () => {
  const host = await open();
  await tab.run((_, view) => map.flyTo(view, { duration: 300 }), TOWN);
  const streamed = await picture();
  expect(host.sent).toBeLessThan(bytes.length / 2);
  await tab.run(() => map.set({ stream: false }));
  const whole = await picture();
  expect(await tab.run(() => map.view.zoom)).toBe(TOWN.zoom);
  // Outlines differ by a fraction of a pixel, which shows only in the pixels that a border crosses.
  const differing = streamed.filter((value, at) => Math.abs(value - whole[at]) > 60).length;
  expect(differing / whole.length).toBeLessThan(0.003);
  expect(new Set(whole).size).toBeGreaterThan(20);
});

it('names an area in its tooltip, gives its features, and says what needs the whole map', async () => {
  await open();
  const { x, y } = await (await tab.page.$('canvas')).boundingBox();
  await tab.run(() => map.idle());
  await tab.page.mouse.move(x + 300, y + 200);
  await tab.page.waitForSelector('.amalgamap-tooltip:not([hidden])');
  const found = await tab.run(async () => {
    const area = map.pick(300, 200);
    const tries = [
      () => area.features,
      () => map.hierarchy.cut(0),
      () => map.toGeoJSON(),
      () => map.viewOf([0]),
    ];
    const codes = tries.map((attempt) => {
      try {
        return attempt();
      } catch ({ code }) {
        return code;
      }
    });
    const { textContent } = document.querySelector('.amalgamap-tooltip');
    return {
      area,
      codes,
      textContent,
      features: await map.featuresOf(area),
      rings: map.outline(area).length,
    };
  });
  const wanted = hierarchy.cut(0).filter(({ features }) => found.features.includes(features[0]));
  expect(found.features).toHaveLength(found.area.featureCount);
  expect(wanted.reduce((sum, { groundArea }) => sum + groundArea, 0)).toBeGreaterThanOrEqual(
    found.area.groundArea - 1e-9,
  );
  const names = hierarchy.dataset.column('NAME');
  expect(found.features.map((feature) => names[feature])).toContain(/^Area \d+/.exec(found.textContent)[0]);
  expect(found.codes).toEqual(new Array(4).fill('streamed-map'));
  expect(found.rings).toBeGreaterThan(0);
});
