/** Streamed maps in memory, and a host of our own whose every reply a test can spoil. */
import { createServer } from 'node:http';
import { onTestFinished } from 'vitest';
import { amalgamate, load } from '../../src/core.js';
import { StreamFile } from '../../src/stream/file.js';
import { writeStreamed } from '../../src/stream-writer/write.js';
import { box, jitteredGrid, mapOf } from '../support/maps.js';

export const never = new AbortController().signal;
export const DENSITY = { field: 'POP', per: 'area' };

export async function buildStreamed(source, merging = { value: DENSITY }, options = {}) {
  const hierarchy = amalgamate(await load(source), merging);
  return { hierarchy, bytes: Buffer.concat(await writeStreamed(hierarchy, options)) };
}

export function openBytes(bytes) {
  const read = async (start, length) => new Uint8Array(bytes.subarray(start, start + length));
  return StreamFile.open({ isRanged: true, read }, never);
}

/** Irregular cells, of which every 17th has no data and every 40th also has an island and a far-off cell. */
export function country({ columns = 48, rows = 36, seed = 1 } = {}) {
  const map = jitteredGrid({ columns, rows, seed, wiggle: 7 });
  const { features } = map;
  for (const [index, { properties }] of features.entries()) if (index % 17 === 3) properties.POP = null;
  for (let index = 0; index + 5 < features.length; index += 40) {
    const x = 10 + (0.01 * columns * index) / features.length;
    const [other] = features.splice(index + 5, 1);
    const coordinates = [features[index].geometry.coordinates, other.geometry.coordinates];
    coordinates.push([box(x, 44.98, x + 0.002, 44.983)]);
    features[index].geometry = { type: 'MultiPolygon', coordinates };
  }
  // Lakes, some of which touch at a corner.
  map.features = features.filter((_, index) => index % 97 !== 50 && index % 97 !== 2);
  return map;
}

/** Equal squares, four to a corner, whose areas tie. */
export function squares(side = 40) {
  const cells = Array.from({ length: side * side }, (_, cell) => {
    const [x, y] = [500_000 + 100 * (cell % side), 200_000 + 100 * Math.floor(cell / side)];
    return [box(x, y, x + 100, y + 100)];
  });
  return mapOf(cells, (cell) => ({
    POP: (cell * 7919) % 1000,
    REGION: `Band ${Math.floor(cell / side / 7)}`,
  }));
}

/** `host.spoil(response, reply)` may answer in its own way, and returns true if it has. */
export async function serveBytes(bytes, name = 'map.amap') {
  const host = { bytes, requests: [], sent: 0, spoil: null };
  const server = createServer((request, response) => {
    const [, first, last] = /^bytes=(\d+)-(\d+)$/.exec(request.headers.range ?? '') ?? [];
    const start = Number(first ?? 0);
    const body = host.bytes.subarray(start, last ? Number(last) + 1 : undefined);
    const status = !last ? 200 : body.length > 0 ? 206 : 416;
    const reply = { start, body, status, headers: request.headers };
    host.requests.push(reply);
    // As where CORS hides them, there is no Content-Range and no ETag.
    response.setHeader('Access-Control-Allow-Origin', '*');
    if (host.spoil?.(response, reply)) return;
    host.sent += body.length;
    response.writeHead(status).end(body);
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  onTestFinished(() => {
    server.closeAllConnections();
    server.close();
  });
  return Object.assign(host, { url: `http://127.0.0.1:${server.address().port}/${name}` });
}
