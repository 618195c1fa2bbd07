import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, it } from 'vitest';
import { Link } from '../../bench/node/link.js';
import { serve } from '../../bench/node/server.js';

/** Time passes only when everybody waits, and every timer fires `lateness` ms late. */
function virtualClock(lateness = 0) {
  let now = 0;
  const timers = [];
  return {
    now: () => now,
    sleep: (ms) => new Promise((wake) => timers.push({ at: now + ms + lateness, wake })),
    async run() {
      for (await new Promise(setImmediate); timers.length > 0; await new Promise(setImmediate)) {
        const next = timers.sort((a, b) => a.at - b.at).shift();
        now = next.at;
        next.wake();
      }
    },
  };
}

async function arrivals(sizes, lateness = 0) {
  const clock = virtualClock(lateness);
  const link = new Link(clock);
  const times = sizes.map(async (size) => {
    let bytes = 0;
    for await (const packet of link.carry([new Uint8Array(size)])) bytes += packet.length;
    expect(bytes).toBe(size);
    return clock.now();
  });
  await clock.run();
  return Promise.all(times);
}

describe("a reader's link", () => {
  it('holds a reply for 50 ms, and carries 10 Mbit/s', async () => {
    expect(await arrivals([0])).toEqual([50]);
    expect((await arrivals([125_000]))[0] / 150).toBeCloseTo(1, 1);
  });

  it('is shared, and lets a small reply pass a large one', async () => {
    const [large, other, small] = await arrivals([125_000, 125_000, 100]);
    expect(Math.max(large, other) / 250).toBeCloseTo(1, 1);
    expect(small).toBeLessThan(60);
  });

  it('loses no bandwidth to timers that fire late', async () => {
    expect((await arrivals([1_250_000], 5))[0] / 1050).toBeCloseTo(1, 1);
  });
});

describe('the server', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'bench-'));
  writeFileSync(join(folder, 'chunk.js'), 'export {}');
  writeFileSync(join(folder, 'map'), '0123456789');
  const server = await serve(folder);
  const url = server.publish(join(folder, 'map'), { link: new Link() });
  afterAll(() => {
    server.close();
    rmSync(folder, { recursive: true });
  });
  async function get(headers) {
    const reply = await fetch(url, { headers });
    return [reply.status, reply.headers.get('content-range'), await reply.text()];
  }

  it.each([
    ['bytes=2-4', 206, 'bytes 2-4/10', '234'],
    ['bytes=0-0', 206, 'bytes 0-0/10', '0'],
    ['bytes=7-', 206, 'bytes 7-9/10', '789'],
    ['bytes=8-99', 206, 'bytes 8-9/10', '89'],
    ['bytes=-2', 206, 'bytes 8-9/10', '89'],
    ['bytes=10-', 416, 'bytes */10', ''],
    ['bytes=0-1,4-5', 200, null, '0123456789'],
  ])('answers %s', async (range, ...reply) => {
    expect(await get({ range })).toEqual(reply);
  });

  it('gives an ETag, and heeds conditions on it', async () => {
    const etag = (await fetch(url, { method: 'HEAD' })).headers.get('etag');
    expect(await get({ range: 'bytes=1-1', 'if-range': etag })).toEqual([206, 'bytes 1-1/10', '1']);
    expect(await get({ range: 'bytes=1-1', 'if-range': '"old"' })).toEqual([200, null, '0123456789']);
    expect(await get({ 'if-match': '"old"' })).toEqual([412, null, '']);
    expect(await get({ 'if-none-match': etag })).toEqual([304, null, '']);
  });

  it("counts a map's bytes and requests apart from the scripts", async () => {
    server.takeSent();
    await get({ range: 'bytes=2-4' });
    await get({});
    await (await fetch(`${server.origin}/chunk.js`)).text();
    expect(server.takeSent()).toEqual({ bytes: 13, requests: 2, scripts: [join(folder, 'chunk.js')] });
    expect(server.takeSent()).toEqual({ bytes: 0, requests: 0, scripts: [] });
  });
});
