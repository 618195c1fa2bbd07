/** The element under a steady feed, in another language, and on paper. */
import { describe, expect, it } from 'vitest';
import { launchBrowser } from '../../tools/browser.js';
import { prepareSite, tag, until } from './support.js';

const site = prepareSite();
const VALUE = '[part=tooltip-value]';

describe('under a steady feed', () => {
  it("of tables, they keep coming through, the last one shows, and the reader's view stays", async () => {
    const page = await site.open(tag('zoom="2"'));
    const seen = await page.evaluate(async () => {
      el.map.jumpTo({ zoom: 5 });
      const keys = el.map.dataset.column('GEOID');
      let sent = 0;
      const feed = setInterval(() => {
        sent++;
        el.join = { source: keys.map((GEOID) => ({ GEOID, live: sent })), on: 'GEOID' };
        el.value = 'live';
      }, 4);
      const shown = new Set();
      while (shown.size < 3) shown.add((await next(el, 'load')).detail.legend.extent[0]);
      const { size } = await el.map.toBlob();
      clearInterval(feed);
      await el.idle();
      return [el.map.legend.extent[0] === sent, el.map.view.zoom, el.state, size > 0];
    });
    expect(seen).toEqual([true, 5, 'ready', true]);
  });

  it('a table that never comes gives way to the next', async () => {
    const page = await site.open(tag());
    const slow = site.server.hold('/table.xlsx');
    await page.evaluate(() => el.setAttribute('join', 'table.xlsx'));
    await slow.asked;
    await page.evaluate(() => Object.assign(el, { join: 'table.csv', value: 'income' }).idle());
    slow.release();
    expect(await page.evaluate(() => [el.state, el.map.legend.title])).toEqual(['ready', 'income']);
  });

  it('of columns, the tooltip is fresh, and a picture is of one update at rest', async () => {
    const page = await site.open('');
    await page.evaluate(async (html) => {
      document.body.innerHTML = html;
      window.sent = 0;
      const update = () => el.setColumn('POP', Array(400).fill(++sent));
      await update();
      window.feed = setInterval(update, 20);
    }, tag('borders="false" palette="#2060a0, #2060a0"'));
    await page.mouse.move(320, 200);
    const told = () => page.evaluate((part) => el.shadowRoot.querySelector(part)?.textContent, VALUE);
    await until(told).toMatch(/^POP: \d+$/);
    await until(told).not.toBe(await told());
    const seen = await page.evaluate(async () => {
      const pictures = [el.map.toBlob(), el.map.toBlob('image/png', { pixelRatio: 3 })];
      const refused = el.map.toBlob('image/png', { pixelRatio: 1000 }).catch(({ code }) => code);
      const looks = pictures.map(async (picture) => {
        const image = await createImageBitmap(await picture);
        const context = new OffscreenCanvas(1, 1).getContext('2d');
        context.drawImage(image, -image.width / 2, -image.height / 2);
        return [image.width, image.height, ...context.getImageData(0, 0, 1, 1).data];
      });
      return [...(await Promise.all(looks)), await refused, el.state, clearInterval(feed) ?? null];
    });
    const color = [0x20, 0x60, 0xa0, 255];
    expect(seen).toEqual([[624, 390, ...color], [1872, 1170, ...color], 'bad-option', 'ready', null]);
  });
});

it('speaks the language of its locale, while it loads and after', async () => {
  const slow = site.server.hold('/areas.zip');
  const page = await site.start(tag(`locale="de" wheel="modifier" messages='{"legend":"Zeichen"}'`));
  await until(() => page.evaluate(() => el.shadowRoot && part('loading').textContent)).toBe(
    'Karte wird geladen …',
  );
  slow.release();
  await page.evaluate(() => el.idle());
  await page.mouse.move(320, 200);
  await page.mouse.wheel({ deltaY: 10 });
  await until(() => page.evaluate(() => part('hint')?.textContent)).toMatch(/^Zum Zoomen/);
  const [label, ...rest] = await page.evaluate(() => [
    el.map.canvas.ariaLabel,
    part('map').lang,
    part('legend').ariaLabel,
  ]);
  expect(label).toMatch(/^Karte mit 400 Gebieten: POP\. Klassen: .* Die Pfeiltasten/);
  expect(rest).toEqual(['de', 'Zeichen']);
  await page.evaluate(() => Object.assign(el, { locale: 'fr', value: 'none' }).idle());
  await until(() => page.evaluate(() => part('error').textContent)).toMatch(
    /^Impossible d’afficher la carte/,
  );
});

it('shows a node from a tooltip function, and a string as text', async () => {
  const page = await site.open(tag());
  const tooltipWith = async (isNode) => {
    await page.evaluate((asNode) => {
      el.tooltip = () =>
        asNode ? Object.assign(document.createElement('b'), { textContent: 'x' }) : '<b>x</b>';
      return el.idle();
    }, isNode);
    await page.mouse.move(320, 200);
    return page.evaluate(() => part('tooltip').innerHTML);
  };
  expect([await tooltipWith(true), await tooltipWith(false)]).toEqual(['<b>x</b>', '&lt;b&gt;x&lt;/b&gt;']);
});

it('tells the keys that were held for Enter, and warns of a misspelt attribute', async () => {
  const warnings = [];
  const prepare = (page) =>
    page.on('console', (line) => /amalgamap:/.test(line.text()) && warnings.push(line.text()));
  const page = await site.open(tag('pallete="Blues" class="a" style="" id="b" lang="en" part="c" v-cloak'), {
    prepare,
  });
  await page.evaluate(() => {
    el.addEventListener('click', ({ shiftKey }) => events.push(shiftKey));
    el.focus();
  });
  await page.keyboard.down('Shift');
  await page.keyboard.press('Enter');
  expect(await page.evaluate(() => events)).toEqual(['load', true]);
  await until(() => warnings).toEqual([expect.stringMatching(/"pallete".*Did you mean "palette"/)]);
});

it('prints the picture that is on screen, finer and in its shape, with the colours of its legend', async () => {
  const page = await site.open(tag('style="height:300px"'));
  await page.evaluate(() => {
    window.look = () => {
      const { canvas, legend } = el.map;
      const styles = [getComputedStyle(canvas).objectFit, getComputedStyle(part('swatch')).printColorAdjust];
      return [canvas.width, canvas.height, ...styles, legend.labels.join()];
    };
    window.before = look();
    matchMedia('print').addEventListener('change', ({ matches }) => {
      if (matches) window.printed = look();
    });
  });
  await page.pdf({ width: 400, height: 600 });
  const [before, printed, after] = await page.evaluate(() => [before, printed, [...look(), isDrawn()]]);
  expect(printed).toEqual([1248, 600, 'contain', 'exact', before[4]]);
  expect(after).toEqual([...before, true]);
});

it('30 of them draw where a page may have 8 contexts, and the last answers the reader', async ({
  onTestFinished,
}) => {
  const browser = await launchBrowser(['--max-active-webgl-contexts=8']);
  onTestFinished(() => browser.close());
  const page = await site.open(
    '<amalga-map style="float:left;width:120px;height:75px" value="POP" legend="false"></amalga-map>'.repeat(
      30,
    ),
    { browser, head: `<script>window.importing = import('/dist/index.js')</script>` },
  );
  const drawn = await page.evaluate(async () => {
    const source = await (await importing).load('small.geojson');
    window.all = [...document.querySelectorAll('amalga-map')];
    for (const one of all) await Object.assign(one, { source }).idle();
    return all.filter((one) => isDrawn(one)).length;
  });
  expect(drawn).toBe(30);
  await page.mouse.click(548, 420, { count: 2 });
  await until(() => page.evaluate(() => all[29].map.view.zoom)).toBe(2);
  expect(await page.evaluate(() => all[29].idle().then(() => isDrawn(all[29])))).toBe(true);
});
