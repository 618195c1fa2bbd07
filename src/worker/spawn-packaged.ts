/** Takes the place of spawn.ts in the package, where it is the page's side of modules.ts. */
import { build, lazyTexts, script } from 'virtual:worker';
import { messageOf } from '../base/errors.js';
import type { Answer, Notice } from './modules.js';
import { trustedUrl } from './trusted-url.js';

let inlineUrl: string | undefined;

export function fetchWorkerCode(name: string): void {
  // A failure is reported when the worker asks for it.
  void answer(`./${name}`);
}

export function spawnWorker(url: string | URL | undefined): Worker {
  if (!url) inlineUrl ??= URL.createObjectURL(new Blob([script], { type: 'text/javascript' }));
  const worker = new Worker(url ? ownAddress(url) : trustedUrl(inlineUrl as string));
  worker.addEventListener('message', (event: MessageEvent<Notice>) => {
    const { data, ports } = event;
    if (!('wanted' in data || 'build' in data)) return;
    event.stopImmediatePropagation();
    if ('wanted' in data) void answer(data.wanted).then((reply) => ports[0].postMessage(reply));
    else if (data.build !== build) {
      const message = 'the file at workerUrl is from another version of amalgamap; copy it again';
      worker.dispatchEvent(new ErrorEvent('error', { message }));
    }
  });
  return worker;
}

/** `workerUrl` may come from markup, so only a file of the page's own is vouched for. */
function ownAddress(url: string | URL): string | URL {
  const { origin, protocol, href } = new URL(new Request(url).url);
  return origin === location.origin && protocol.startsWith('http') ? trustedUrl(href) : url;
}

async function answer(wanted: string): Promise<Answer> {
  try {
    return { text: (await lazyTexts[wanted]()).default };
  } catch (error) {
    return { reason: messageOf(error) };
  }
}
