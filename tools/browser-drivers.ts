/** Chromium, Firefox and WebKit behind one small interface. On Debian, `.ci/run` installs the last two. */
import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync } from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import type { Readable } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import puppeteer, { type Browser } from 'puppeteer-core';
import { launchBrowser, onPath } from './browser.js';

export const BROWSER_NAMES = ['Chromium', 'Firefox', 'WebKit'] as const;
export type BrowserName = (typeof BROWSER_NAMES)[number];

/** A browser with one page. */
export interface Driver {
  goto(url: string): Promise<void>;
  /** Calls a function in the page and awaits it. The arguments and the result must survive JSON. */
  evaluate<Args extends unknown[], Result>(action: (...args: Args) => Result, ...args: Args): Promise<Result>;
  /** A PNG of the viewport. */
  screenshot(): Promise<Uint8Array>;
  close(): Promise<void>;
}

const SIZE = { width: 1200, height: 800 };
const PATIENCE_MS = 100_000;
const needsDisplay = process.platform === 'linux' && !process.env.DISPLAY;

const firefoxPath = (): string | undefined => process.env.FIREFOX_PATH ?? onPath(['firefox-esr', 'firefox']);

function miniBrowserPath(): string | undefined {
  const within = (folder: string): string[] =>
    existsSync(folder) ? readdirSync(folder).map((name) => `${folder}/${name}`) : [];
  return ['/usr/lib', '/usr/libexec', ...within('/usr/lib').filter((path) => path.includes('-linux-'))]
    .flatMap(within)
    .filter((path) => /\/webkit(2gtk|gtk)-[^/]*$/.test(path))
    .map((path) => `${path}/MiniBrowser`)
    .find((path) => existsSync(path));
}

/** The program that a browser needs and this machine lacks, if any. */
export function missingFor(name: BrowserName): string | undefined {
  if (name === 'Chromium') return undefined;
  if (name === 'Firefox' && !firefoxPath()) return 'Firefox';
  if (name === 'WebKit' && !(onPath(['WebKitWebDriver']) && miniBrowserPath())) return 'WebKitWebDriver';
  return needsDisplay && !onPath(['Xvfb']) ? 'Xvfb' : undefined;
}

export async function launchDriver(name: BrowserName): Promise<Driver> {
  if (name === 'Chromium') return puppeteerDriver(await launchBrowser());
  const missing = missingFor(name);
  if (missing) throw new Error(`${name} cannot be tested, as ${missing} is not installed.`);
  const children: ChildProcess[] = [];
  const stopChildren = (): void => {
    for (const child of children.reverse()) child.kill();
  };
  try {
    const env = needsDisplay ? { ...process.env, DISPLAY: await startDisplay(children) } : process.env;
    const driver = await (name === 'Firefox' ? launchFirefox(env) : launchWebKit(env, children));
    return { ...driver, close: () => driver.close().finally(stopChildren) };
  } catch (error) {
    stopChildren();
    throw error;
  }
}

/** Neither Firefox nor WebKit has WebGL without a display. */
function startDisplay(children: ChildProcess[]): Promise<string> {
  const args = ['-displayfd', '3', '-screen', '0', '1400x1000x24', '-nolisten', 'tcp', '-noreset'];
  const xvfb = spawn('Xvfb', args, { stdio: ['ignore', 'ignore', 'ignore', 'pipe'] });
  children.push(xvfb);
  return new Promise((resolve, reject) => {
    (xvfb.stdio[3] as Readable).once('data', (number) => resolve(`:${Number.parseInt(number, 10)}`));
    xvfb.on('error', reject).on('exit', () => reject(new Error('Xvfb did not start.')));
  });
}

async function launchFirefox(env: NodeJS.ProcessEnv): Promise<Driver> {
  const options = { executablePath: firefoxPath(), env, timeout: PATIENCE_MS };
  return puppeteerDriver(await puppeteer.launch({ browser: 'firefox', ...options }));
}

async function puppeteerDriver(browser: Browser): Promise<Driver> {
  const [page] = await browser.pages();
  await page.setViewport(SIZE);
  return {
    goto: async (url) => void (await page.goto(url, { timeout: PATIENCE_MS })),
    evaluate: (action, ...args) => page.evaluate(callOf(action, args)) as never,
    screenshot: () => page.screenshot(),
    close: () => browser.close(),
  };
}

/** Speaks plain WebDriver, of which four commands are enough. */
async function launchWebKit(env: NodeJS.ProcessEnv, children: ChildProcess[]): Promise<Driver> {
  const port = await freePort();
  children.push(spawn('WebKitWebDriver', [`--port=${port}`], { env, stdio: 'ignore' }));
  const send = async (method: string, path: string, body?: object) => {
    const response = await fetch(`http://127.0.0.1:${port}${path}`, { method, body: JSON.stringify(body) });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`WebKit: ${value.error}: ${value.message}`);
    return value;
  };
  const deadline = Date.now() + PATIENCE_MS;
  while (Date.now() < deadline && !(await send('GET', '/status').catch(() => null))) await sleep(50);

  const args = ['--automation', `--geometry=${SIZE.width}x${SIZE.height}`];
  const alwaysMatch = {
    'webkitgtk:browserOptions': { binary: miniBrowserPath(), args },
    timeouts: { script: PATIENCE_MS },
  };
  const session = `/session/${(await send('POST', '/session', { capabilities: { alwaysMatch } })).sessionId}`;
  return {
    goto: (url) => send('POST', `${session}/url`, { url }),
    evaluate: (action, ...args) =>
      send('POST', `${session}/execute/sync`, { script: `return ${callOf(action, args)}`, args: [] }),
    screenshot: async () => Buffer.from(await send('GET', `${session}/screenshot`), 'base64'),
    close: () => send('DELETE', session),
  };
}

/** The test runner renames `import()`, which the page needs back. */
function callOf(action: unknown, args: unknown[]): string {
  return `(${String(action).replace(/__vi\w+import__/g, 'import')})(...${JSON.stringify(args)})`;
}

async function freePort(): Promise<number> {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}
