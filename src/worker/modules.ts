/**
 * The module loader of the packaged worker. A blob: worker has no address to import from, and a user's bundler
 * moves files as it likes, so the worker asks the page for a lazy module's text. The page's `import()` finds it.
 */

/** A CommonJS chunk. It awaits `load` before it requires a lazy chunk. */
type Factory = (
  exports: object,
  require: (name: string) => object,
  load: (name: string) => Promise<void>,
) => void;
type Factories = Record<string, Factory>;

/** What the loader tells the page. `wanted` comes with a port for the answer. */
export type Notice = { build: string } | { wanted: string };
/** `text` is the source of `Factories`. */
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
    // The renderer needs eval in any case, whereas importing a blob would need more of a page's policy.
    Object.assign(factories, new Function(`return ${answer.text}`)());
  }

  self.postMessage({ build } satisfies Notice);
  require(entry);
}

function ask(wanted: string): Promise<Answer> {
  const { port1, port2 } = new MessageChannel();
  return new Promise((resolve) => {
    port1.onmessage = ({ data }) => resolve(data);
    self.postMessage({ wanted } satisfies Notice, { transfer: [port2] });
  });
}
