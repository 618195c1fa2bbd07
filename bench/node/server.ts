import { createReadStream, readdirSync, readFileSync, statSync } from 'node:fs';
import { createServer, type IncomingMessage, type OutgoingHttpHeaders } from 'node:http';
import type { AddressInfo } from 'node:net';
import { basename, extname, join, sep } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { gzipSync } from 'node:zlib';
import type { Traffic } from '../core/result.js';
import { sum } from '../core/statistics.js';
import type { Link } from './link.js';

const TYPES: Record<string, string> = {
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.mjs': 'text/javascript',
  '.css': 'text/css',
  '.json': 'application/json',
};

/** What has been sent: of the published files, and the paths of the pages' own. */
export interface Sent extends Traffic {
  scripts: string[];
}

export interface Server {
  origin: string;
  /** Serves one more file, and returns its URL. With a link, the file goes through it. */
  publish(path: string, options?: { route?: string; link?: Link }): string;
  /** What was sent since the last call. */
  takeSent(): Sent;
  close(): void;
}

export const gzippedTraffic = (paths: string[]): Traffic => ({
  bytes: sum(paths.map((path) => gzipSync(readFileSync(path)).length)),
  requests: paths.length,
});

interface Reply {
  status: number;
  headers: OutgoingHttpHeaders;
  /** The bytes to send, with the last included. */
  range?: { start: number; end: number };
}

/** Answers as a static host does: with an ETag, and with one range if it is asked for one. */
function replyTo({ method, headers: asked }: IncomingMessage, path: string | undefined): Reply {
  const stats = path && statSync(path, { throwIfNoEntry: false });
  if (!stats) return { status: 404, headers: {} };
  const { size, mtimeMs } = stats;
  const etag = `"${size.toString(36)}-${Math.round(mtimeMs).toString(36)}"`;
  const headers: OutgoingHttpHeaders = {
    'Content-Type': TYPES[extname(path)] ?? 'application/octet-stream',
    'Accept-Ranges': 'bytes',
    'Cache-Control': 'no-store',
    ETag: etag,
  };
  if (![etag, '*'].includes(asked['if-match'] ?? etag)) return { status: 412, headers };
  if (asked['if-none-match'] === etag) return { status: 304, headers };
  const [, from, to] =
    ((asked['if-range'] ?? etag) === etag && /^bytes=(\d*)-(\d*)$/.exec(asked.range ?? '')) || [];
  const isPart = Boolean(from || to);
  const start = from ? Number(from) : to ? Math.max(0, size - Number(to)) : 0;
  const end = from && to ? Math.min(Number(to), size - 1) : size - 1;
  if (isPart && start > end)
    return { status: 416, headers: { ...headers, 'Content-Range': `bytes */${size}` } };
  headers['Content-Length'] = end - start + 1;
  if (isPart) headers['Content-Range'] = `bytes ${start}-${end}/${size}`;
  const hasBody = method !== 'HEAD' && size > 0;
  return { status: isPart ? 206 : 200, headers, range: hasBody ? { start, end } : undefined };
}

/** Serves the built pages, and the files published to it, on loopback only. */
export async function serve(pages: string): Promise<Server> {
  const routes = new Map<string, { path: string; isPublished?: boolean; link?: Link }>();
  routes.set('/', { path: join(pages, 'index.html') });
  for (const name of readdirSync(pages, { recursive: true, encoding: 'utf8' })) {
    if (extname(name)) routes.set(`/${name.replaceAll(sep, '/')}`, { path: join(pages, name) });
  }
  let sent: Sent = { bytes: 0, requests: 0, scripts: [] };

  const server = createServer((request, response) => {
    const route = routes.get(request.url?.split('?')[0] ?? '');
    const { status, headers, range } = replyTo(request, route?.path);
    if (route?.isPublished) sent.requests++;
    else if (route) sent.scripts.push(route.path);
    async function* body(): AsyncGenerator<Uint8Array> {
      const file = route && range ? createReadStream(route.path, { ...range, highWaterMark: 1 << 20 }) : [];
      for await (const chunk of route?.link?.carry(file) ?? file) {
        if (response.destroyed) return;
        if (route?.isPublished) sent.bytes += chunk.length;
        yield chunk;
      }
    }
    // The headers leave with the first bytes. A reader may hang up before the last.
    pipeline(body, response.writeHead(status, headers)).catch(() => {});
  });
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  const origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  return {
    origin,
    publish(path, { route = `/files/${routes.size}/${encodeURIComponent(basename(path))}`, link } = {}) {
      routes.set(route, { path, isPublished: true, link });
      return origin + route;
    },
    takeSent() {
      const taken = sent;
      sent = { bytes: 0, requests: 0, scripts: [] };
      return taken;
    },
    close() {
      server.close();
      server.closeAllConnections();
    },
  };
}
