/**
 * The module loader of the packaged worker. A blob: worker has no address to import from, and a user's bundler
 * moves files as it likes, so the worker asks the page for a lazy module's text. The page's `import()` finds it.
 * The worker.js that is served at `workerUrl` holds every module, and never asks.
 */

import { trustedUrl } from './trusted-url.js';

/** A CommonJS chunk. It awaits `load` before it requires a lazy chunk. */
type Factory = (
  exports: object,
  require: (name: string) => object,
  load: (name: string) => Promise<void>,
) => void;
type Factories = Record<string, Factory>;

/** What the loader tells the page. `wanted` comes with a port for the answer. */
export type Notice = { build: string } | { wanted: string };
/** `text` is a script that calls `addModules` with more `Factories`. */
export type Answer = { text: string } | { reason: string };

export function runModules(factories: Factories, entry: string, build: string): void {
  const modules: Record<string, object> = {};

  function require(name: string): object {
    if (!modules[name]) {
      modules[name] = {};
      factories[name](modules[name], require, load);
    }
    return modules[name];
  }

  async function load(name: string): Promise<void> {
    if (factories[name]) return;
    const answer = await ask(name);
    if ('reason' in answer) throw new Error(answer.reason);
    // It may have been asked for twice.
    if (!factories[name]) runScript(answer.text);
  }

  Object.assign(self, { addModules: (more: Factories) => Object.assign(factories, more) });
  self.postMessage({ build } satisfies Notice);
  require(entry);
}

declare function importScripts(url: string): void;

/** A page's policy may allow either blob: or 'unsafe-eval', and there is no way to ask which. */
function runScript(text: string): void {
  const url = URL.createObjectURL(new Blob([text], { type: 'text/javascript' }));
  try {
    importScripts(trustedUrl(url));
  } catch {
    compile(text)();
  } finally {
    URL.revokeObjectURL(url);
  }
}

function compile(text: string): () => void {
  try {
    return new Function(text) as () => void;
  } catch (cause) {
    throw new Error("the page's content security policy blocks it; add blob: to its script-src", { cause });
  }
}

function ask(wanted: string): Promise<Answer> {
  const { port1, port2 } = new MessageChannel();
  return new Promise((resolve) => {
    port1.onmessage = ({ data }) => resolve(data);
    self.postMessage({ wanted } satisfies Notice, { transfer: [port2] });
  });
}
