/** CPU profiles of the page and its workers. They come from a trace, which keeps a worker's after it has ended. */
import type { Page } from 'puppeteer-core';
import type { Observers } from '../core/contest.js';
import type { Phase } from '../core/result.js';
import { summariseProfile, type Thread, threadsOf } from './profile-summary.js';

const CATEGORIES = [
  'disabled-by-default-v8.cpu_profiler',
  'devtools.timeline',
  'disabled-by-default-devtools.timeline',
];

/** An inlined worker revokes its URL as it starts, so its text is kept here. */
const KEEP_BLOBS = `{
  const create = URL.createObjectURL;
  window.blobs = new Map();
  URL.createObjectURL = (blob) => {
    const url = create(blob);
    blobs.set(url, blob);
    return url;
  };
}`;

async function scriptsOf(page: Page, threads: Thread[]): Promise<Map<string, string>> {
  const urls = new Set(
    threads.flatMap(({ nodes }) => [...nodes.values()].map(({ callFrame }) => callFrame.url)),
  );
  const scripts = new Map<string, string>();
  for (const url of urls) {
    if (!url || !/^(blob:)?http:\/\/127\.0\.0\.1:/.test(url)) continue;
    const quoted = JSON.stringify(url);
    const text = await page.evaluate(
      `blobs.get(${quoted})?.text() ?? fetch(${quoted}).then((r) => r.text())`,
    );
    scripts.set(url, text as string);
  }
  return scripts;
}

/** Saves each phase as `stem-phase.trace.json`, which the Performance panel of Chrome's DevTools opens. */
export async function profiler(
  page: Page,
  stem: string,
  onSummary: (phase: Phase, summary: string) => void,
): Promise<Observers['around']> {
  await page.evaluate(KEEP_BLOBS);
  return async (phase, work) => {
    await page.tracing.start({ path: `${stem}-${phase}.trace.json`, categories: CATEGORIES });
    const result = await work();
    const threads = threadsOf(JSON.parse(new TextDecoder().decode(await page.tracing.stop())).traceEvents);
    onSummary(phase, summariseProfile(threads, await scriptsOf(page, threads)));
    return result;
  };
}
