import { createReadStream, readdirSync, statSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { basename, extname, join, sep } from 'node:path';

const TYPES: Record<string, string> = {
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.mjs': 'text/javascript',
  '.css': 'text/css',
  '.json': 'application/json',
};

export interface Server {
  origin: string;
  /** Serves one more file, and returns its URL. */
  publish(path: string, route?: string): string;
  close(): void;
}

/** Serves the built pages, and the files published to it, on loopback only. */
export async function serve(pages: string): Promise<Server> {
  const routes = new Map([['/', join(pages, 'index.html')]]);
  for (const name of readdirSync(pages, { recursive: true, encoding: 'utf8' })) {
    if (extname(name)) routes.set(`/${name.replaceAll(sep, '/')}`, join(pages, name));
  }
  const server = createServer((request, response) => {
    const path = routes.get(request.url?.split('?')[0] ?? '');
    const size = path && statSync(path, { throwIfNoEntry: false })?.size;
    if (!path || size === undefined) {
      response.writeHead(404).end();
      return;
    }
    response.writeHead(200, {
      'Content-Type': TYPES[extname(path)] ?? 'application/octet-stream',
      'Content-Length': size,
      'Cache-Control': 'no-store',
    });
    createReadStream(path, { highWaterMark: 1 << 20 }).pipe(response);
  });
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  const origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  return {
    origin,
    publish(path, route = `/files/${routes.size}/${encodeURIComponent(basename(path))}`) {
      routes.set(route, path);
      return origin + route;
    },
    close() {
      server.close();
      server.closeAllConnections();
    },
  };
}
