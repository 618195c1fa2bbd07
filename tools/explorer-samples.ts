import { createReadStream, existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { pipeline } from 'node:stream';
import type { Plugin } from 'vite';

const MAP_FILE = /\.(zip|geojson|topojson|json|amap)$/i;

/** Makes the dev server offer a folder's maps to the explorer, if the folder exists. It serves nothing else of it. */
export function explorerSamples(folder: string): Plugin {
  const names = (): string[] =>
    existsSync(folder)
      ? readdirSync(folder, { withFileTypes: true })
          .filter((entry) => !entry.isDirectory() && MAP_FILE.test(entry.name))
          .map(({ name }) => name)
          .sort()
      : [];
  const urlOf = (name: string): string => `samples/${encodeURIComponent(name)}`;

  return {
    name: 'explorer-samples',
    configureServer(server) {
      server.middlewares.use((request, response, next) => {
        const path = request.url?.split('?')[0] ?? '';
        if (path === '/files.json') {
          response.setHeader('Content-Type', 'application/json');
          response.end(
            JSON.stringify({ open: [], offer: names().map((name) => ({ name, url: urlOf(name) })) }),
          );
        } else if (path.startsWith('/samples/')) {
          const name = names().find((one) => `/${urlOf(one)}` === path);
          if (name) pipeline(createReadStream(join(folder, name)), response, () => {});
          else response.writeHead(404).end();
        } else next();
      });
    },
  };
}
