import { createRequire } from 'node:module';
import { describe, expect, test } from 'vitest';
import { hasShared, sharedPath } from '../../support/shared.js';
import { grid } from '../support/grid.js';
import { site } from '../support/site.js';
import { soon, visit } from '../support/user.js';

const TOOLS = ['Classes', 'Compare', 'Relate', 'Explain'];
const MARKUP = '<img src=x onerror=window.ran=1>';

async function seriousFaults(user) {
  const { violations } = await user.page.evaluate(() => axe.run({ resultTypes: ['violations'] }));
  return violations
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
    .flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`));
}

describe('every view', () => {
  test('a field, an area, a category and a file named with markup show as text', async () => {
    const [field, kind] = [`${MARKUP}</script>`, `kind ${MARKUP}`];
    const map = grid((cell) => ({
      NAME: `${MARKUP} ${cell}`,
      [field]: cell + 0.5,
      [kind]: `${MARKUP}${cell < 72}`,
    }));
    const user = await visit(
      `m=0.02&field=${encodeURIComponent(field)}&title=${encodeURIComponent(MARKUP)}`,
      { map },
    );
    const shows = async (selector) => {
      await soon(() => user.text(selector)).toContain(MARKUP);
      expect(
        await user.page.evaluate(() => [document.querySelectorAll('img[src=x]').length, 'ran' in window]),
      ).toEqual([0, false]);
    };
    await shows('.legend');
    await shows('.sidebar select');
    await user.page.mouse.click(...(await user.placeOf(65)));
    await shows('.amalgamap-tooltip');
    await shows('.members ul');
    await user.page.type('.search input', 'img');
    await shows('[role=option]');
    for (const tool of ['Classes', 'Relate', 'Explain']) {
      await user.openTool(tool);
      await shows('.drawer');
    }
    const { strays, texts } = await user.readSvg((await user.download('Vector picture')).bytes);
    expect([strays, ...texts.slice(0, 2)]).toEqual([0, MARKUP, expect.stringContaining(field)]);
    await user.click('Export', 'Embed in a page');
    expect((await user.value('Code to embed')).match(/<\/script>|<img/g)).toEqual(['</script>', '</script>']);
    await user.click('Close');

    await user.choose('Field', kind);
    await shows('.legend button');
    await shows('.tree');
    await user.drop(site.file(`${MARKUP}.zip`, 'not a map'));
    await shows('[role=alert]');
    await user.drop(
      site.file(`${MARKUP}.csv`, `NAME,${MARKUP}\n${MARKUP} 1,5\n${MARKUP} 2,6\n${MARKUP} none,7`),
    );
    await user.click('Table matched');
    await shows('.data-summary');
  });

  test.each([
    ['a light desktop', { width: 1300, height: 900 }],
    ['a dark phone', { width: 360, height: 740, dark: true }],
  ])('axe finds no serious fault, and nothing overflows, on %s', async (_, screen) => {
    const user = await visit('field=POP&m=0.02', screen);
    await user.page.addScriptTag({ path: createRequire(import.meta.url).resolve('axe-core/axe.min.js') });
    const check = async () => {
      await user.rested();
      expect(await seriousFaults(user)).toEqual([]);
      expect(await user.page.evaluate(() => document.documentElement.scrollWidth)).toBe(screen.width);
    };
    for (const part of ['.stage', '.handle', '.rail']) {
      expect(await (await user.page.$(part)).isIntersectingViewport({ threshold: 0.99 })).toBe(true);
    }
    await user.page.mouse.click(...(await user.placeOf(65)));
    await user.page.type('.search input', 'cell');
    await user.page.waitForSelector('.members');
    await check();
    for (const name of [
      'How the file is read',
      'Aggregate, subtract and scale',
      'Which areas merge',
      "Each class's colour",
      'Scope and style',
      'Borders and regions',
      'Palette: YlOrBr',
    ])
      await user.press(name, 'Enter');
    await check();
    await user.page.keyboard.press('Escape');
    for (const tool of TOOLS) {
      await user.openTool(tool);
      await check();
    }
    await user.press('Export', 'Enter');
    await check();
    await user.click('Embed in a page');
    await check();
  });

  test.skipIf(!hasShared)("every tool works on France's 35,228 communes", async () => {
    const user = await visit();
    await user.drop(sharedPath('data/france.zip'));
    await soon(() => user.text('.legend h2')).toBe('POP per km²');
    await user.openTool('Classes');
    const counts = await user.texts('.class-counts td:nth-of-type(1)');
    expect(counts.reduce((sum, text) => sum + Number(text.replace(',', '')), 0)).toBe(35_228 - 387);
    await user.openTool('Compare');
    expect(await user.texts('.multiple')).toHaveLength(10);
    await user.openTool('Relate');
    await user.drag(
      await user.pointIn('.scatter .plot-ground', 0.001, 0.001),
      await user.pointIn('.scatter .plot-ground', 1, 1),
    );
    await soon(() => user.text('.selected')).toBe('34,841 source areas selected');
    await user.openTool('Explain');
    expect((await user.texts('.node-size'))[0]).toBe('34,841');
  });
});
