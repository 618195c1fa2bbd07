/** Serves a fixed list of files to this machine alone. No part of a request is ever used as a path. */
import { once } from 'node:events';
import { open, readdir } from 'node:fs/promises';
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { basename, join, relative, sep } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { AmalgamapError, messageOf } from '../base/errors.js';
import { extensionOf } from '../io/paths.js';

type Route = { type: string } & ({ path: string } | { text: string });

const LOOPBACK = '127.0.0.1';
const BINARY = 'application/octet-stream';
const TYPES = new Map(
  Object.entries({
    html: 'text/html; charset=utf-8',
    js: 'text/javascript; charset=utf-8',
    css: 'text/css; charset=utf-8',
    json: 'application/json',
    svg: 'image/svg+xml',
    png: 'image/png',
    woff2: 'font/woff2',
  }),
);

/** Port 0 is any that is free. */
export async function serve(
  explorer: string,
  files: string[],
  port: number,
): Promise<{ server: Server; address: string }> {
  const routes = await routesOf(explorer, files);
  const server = createServer((request, response) => {
    answer(request, response, routes).catch(() => response.destroy());
  });
  await once(server.listen(port, LOOPBACK), 'listening').catch((cause) => {
    const reason = cause.code === 'EADDRINUSE' ? 'it is in use' : messageOf(cause);
    throw new AmalgamapError(
      'port-unavailable',
      `Could not listen on port ${port} (${reason}). Choose another with --port.`,
      { cause },
    );
  });
  return { server, address: `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/` };
}

async function routesOf(explorer: string, files: string[]): Promise<Map<string, Route>> {
  const routes = new Map<string, Route>();
  for (const entry of await readdir(explorer, { recursive: true, withFileTypes: true })) {
    const path = join(entry.parentPath, entry.name);
    const type = TYPES.get(extensionOf(path)) ?? BINARY;
    if (entry.isFile()) routes.set(`/${relative(explorer, path).replaceAll(sep, '/')}`, { type, path });
  }
  const opened = files.map((path, index) => {
    const name = basename(path);
    // Whatever a user's file holds, a browser must not run it.
    routes.set(`/files/${index}/${name}`, { type: BINARY, path });
    return { name, url: `files/${index}/${encodeURIComponent(name)}` };
  });
  return routes.set('/files.json', {
    type: 'application/json',
    text: JSON.stringify({ open: opened, offer: [] }),
  });
}

async function answer(
  request: IncomingMessage,
  response: ServerResponse,
  routes: Map<string, Route>,
): Promise<void> {
  const refuse = (status: number, text: string): void =>
    void response.writeHead(status, { 'Content-Type': 'text/plain' }).end(`${text}\n`);
  response.setHeader('Cache-Control', 'no-store');
  response.setHeader('X-Content-Type-Options', 'nosniff');
  response.setHeader('Cross-Origin-Resource-Policy', 'same-origin');
  // Any web site can point a name of its own at this machine. The port is free, so that it can be forwarded.
  if (!/^(127\.0\.0\.1|localhost|\[::1\])(:\d+)?$/i.test(request.headers.host ?? '')) {
    return refuse(403, 'This server answers only as 127.0.0.1 or localhost.');
  }
  if (request.method !== 'GET' && request.method !== 'HEAD') {
    response.setHeader('Allow', 'GET, HEAD');
    return refuse(405, 'This server is read-only.');
  }
  const route = routes.get(routeName(request.url ?? ''));
  if (!route) return refuse(404, 'Not found.');
  if ('text' in route) return void response.writeHead(200, { 'Content-Type': route.type }).end(route.text);

  const file = await open(route.path).catch(() => null);
  if (!file) return refuse(404, 'The file is no longer there.');
  try {
    response.writeHead(200, { 'Content-Type': route.type, 'Content-Length': (await file.stat()).size });
    if (request.method === 'HEAD') response.end();
    else await pipeline(file.createReadStream({ highWaterMark: 2 ** 20, autoClose: false }), response);
  } finally {
    await file.close();
  }
}

function routeName(url: string): string {
  try {
    const name = decodeURIComponent(url.replace(/\?.*/s, ''));
    return name === '/' ? '/index.html' : name;
  } catch {
    return '';
  }
}
