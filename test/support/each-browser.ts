import { PNG } from 'pngjs';
import { afterAll, beforeAll, describe } from 'vitest';
import { BROWSER_NAMES, launchDriver, missingFor } from '../../tools/browser-drivers.js';

/**
 * Defines the same tests for each browser. `define` gets an object with the members of a `Driver`, which work
 * once the tests run. A browser that is not installed is skipped, or fails if REQUIRE_BROWSERS is set.
 */
export function describeEachBrowser(define, names = BROWSER_NAMES) {
  for (const name of names) {
    const missing = process.env.REQUIRE_BROWSERS ? undefined : missingFor(name);
    if (missing) process.stderr.write(`The tests in ${name} are skipped, as ${missing} is not installed.\n`);
    describe.skipIf(missing)(`in ${name}`, () => {
      const browser = { name };
      beforeAll(async () => {
        Object.assign(browser, await launchDriver(name));
      });
      afterAll(() => browser.close?.());
      define(browser);
    });
  }
}

/** What the user sees, as a function from a point of the viewport to '#rrggbb'. */
export async function screenOf(browser) {
  const { width, data } = PNG.sync.read(Buffer.from(await browser.screenshot()));
  const ratio = await browser.evaluate(() => devicePixelRatio);
  return (x, y) => {
    const at = 4 * (Math.floor(y * ratio) * width + Math.floor(x * ratio));
    return `#${data.toString('hex', at, at + 3)}`;
  };
}
