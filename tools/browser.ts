import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import puppeteer, { type Browser, type LaunchOptions } from 'puppeteer-core';

const NAMES = ['google-chrome', 'google-chrome-stable', 'chromium', 'chromium-browser'];
const USUAL_PLACES = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  '/Applications/Chromium.app/Contents/MacOS/Chromium',
  'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
  'C:\\Program Files (x86)\\Microsoft\\Edge\\Application\\msedge.exe',
];

/** The first of these programs that is on the PATH. */
export function onPath(names: string[]): string | undefined {
  const folders = (process.env.PATH ?? '').split(delimiter);
  return folders
    .flatMap((folder) => names.map((name) => join(folder, name)))
    .find((path) => existsSync(path));
}

function installedBrowser(): string | undefined {
  return process.env.CHROME_PATH ?? onPath(NAMES) ?? USUAL_PLACES.find((path) => existsSync(path));
}

async function bundledBrowser(): Promise<string> {
  if (process.platform !== 'linux') throw new Error('No Chrome was found. Install it, or set CHROME_PATH.');
  // Makes the package unpack its own copy of NSS, which a bare machine lacks.
  process.env.AWS_EXECUTION_ENV ??= 'AWS_Lambda_nodejs20.x';
  const { default: chromium } = await import('@sparticuz/chromium');
  return chromium.executablePath();
}

/** The user's Chrome or Chromium if there is one, else the one from npm. */
async function browserPath(): Promise<string> {
  return installedBrowser() ?? (await bundledBrowser());
}

export async function launchBrowser(args: string[] = [], options: LaunchOptions = {}): Promise<Browser> {
  return puppeteer.launch({
    executablePath: await browserPath(),
    headless: installedBrowser() ? true : 'shell',
    protocolTimeout: 900_000,
    ...options,
    args: [
      '--enable-unsafe-swiftshader',
      '--ignore-gpu-blocklist',
      '--disable-background-networking',
      '--disable-component-update',
      '--disable-quic',
      // Chromium refuses to start its sandbox as root.
      ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
      ...args,
    ],
  });
}
