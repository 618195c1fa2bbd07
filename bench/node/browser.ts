import type { Page } from 'puppeteer-core';
import { launchBrowser } from '../../tools/browser.js';
import type { ArenaHandle } from '../core/contest.js';
import { HEIGHT, WIDTH } from '../core/flight.js';

export interface OpenArena {
  arena: ArenaHandle;
  page: Page;
  /** The browser's first process. */
  pid: number;
}

/** A contestant that never draws must not hold up the run for ever. */
const LONGEST_CALL_MS = 300_000;

function remoteArena(page: Page): ArenaHandle {
  const broken = new Promise<never>((_, reject) => {
    page.on('error', reject);
    page.on('pageerror', reject);
  });
  broken.catch(() => {});
  async function call(method: string, ...args: unknown[]): Promise<unknown> {
    let timer: NodeJS.Timeout | undefined;
    const late = new Promise((_, reject) => {
      timer = setTimeout(reject, LONGEST_CALL_MS, new Error(`"${method}" took over five minutes.`));
    });
    const answer = page.evaluate(`arena.${method}(...${JSON.stringify(args)})`);
    return Promise.race([broken, late, answer]).finally(() => clearTimeout(timer));
  }
  return new Proxy({} as ArenaHandle, { get: (_, method: string) => call.bind(null, method) });
}

/** Does some work in a browser of its own. Without `gpu`, headless Chromium draws with SwiftShader. */
export async function inFreshBrowser<T>(
  origin: string,
  gpu: boolean,
  work: (open: OpenArena) => Promise<T>,
): Promise<T> {
  // A debugger that watches the network keeps the replies in the page's memory, as no reader's browser does.
  const browser = await launchBrowser(gpu ? ['--enable-gpu'] : [], { networkEnabled: false });
  try {
    const page = (await browser.pages())[0] ?? (await browser.newPage());
    const arena = remoteArena(page);
    await page.setViewport({ width: WIDTH, height: HEIGHT, deviceScaleFactor: 1 });
    await page.goto(`${origin}/arena.html`);
    return await work({ arena, page, pid: browser.process()?.pid as number });
  } finally {
    await browser.close();
  }
}
