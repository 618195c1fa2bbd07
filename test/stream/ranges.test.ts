import { describe, expect, it } from 'vitest';
import { requestScope } from '../../src/io/request-options.js';
import { RangeReader } from '../../src/stream/ranges.js';
import { never, serveBytes } from './support.js';

const bytes = Buffer.from(Array.from({ length: 5000 }, (_, at) => at % 251));
const patience = { pauses: [1, 1, 1], stall: 60_000 };
const status = (code, headers) => (response) => response.writeHead(code, headers).end();
const cut = (response, { body }) => {
  response
    .writeHead(206, { 'Content-Length': body.length })
    .write(body.subarray(0, 10), () => response.destroy());
  return true;
};

async function readFrom(spoil, failures, own = patience) {
  const host = await serveBytes(bytes);
  host.spoil = (...reply) => host.requests.length <= failures && spoil(...reply);
  return { host, reading: new RangeReader(host.url, undefined, false, own).read(100, 900, never) };
}

describe('a range', () => {
  it.each([
    ['429', status(429), /429/],
    ['500', status(500), /500/],
    ['503', status(503), /503/],
    ['a reply that is cut short', cut, /Could not read/],
    ['the whole file', (response) => response.end(bytes), /does not answer range requests/],
  ])('is asked for again after %s, three times', async (_, spoil, cause) => {
    expect(Buffer.from(await (await readFrom(spoil, 3)).reading)).toEqual(bytes.subarray(100, 1000));
    const { host, reading } = await readFrom(spoil, Infinity);
    await expect(reading).rejects.toThrow(cause);
    expect(host.requests).toHaveLength(4);
  });

  it.each([
    ['before', () => true],
    ['during', (response) => response.writeHead(206).write('ab') || true],
  ])('is given up if it stalls %s its reply', async (_, spoil) => {
    const { reading } = await readFrom(spoil, Infinity, { pauses: [1], stall: 30 });
    await expect(reading).rejects.toThrow(/nothing came for 0.03 s/);
  });

  it.each([
    [403, 'fetch-failed'],
    [404, 'not-found'],
  ])('is not asked for again after %i', async (refusal, code) => {
    const { host, reading } = await readFrom(status(refusal), Infinity);
    await expect(reading).rejects.toMatchObject({ code, status: refusal });
    expect(host.requests).toHaveLength(1);
  });

  it('waits as long as Retry-After says, unless it is cancelled', async () => {
    const host = await serveBytes(bytes);
    const cancel = new AbortController();
    host.spoil = (response) => {
      setTimeout(() => cancel.abort(), 100);
      return status(429, { 'Retry-After': '25' })(response);
    };
    const reading = new RangeReader(host.url, undefined, false, patience).read(0, 10, cancel.signal);
    await expect(reading).rejects.toMatchObject({ code: 'aborted' });
    expect(host.requests).toHaveLength(1);
  });

  it("carries the user's headers", async () => {
    const host = await serveBytes(bytes);
    const scope = requestScope(host.url, { headers: { 'X-Reader': 'test' } });
    await new RangeReader(host.url, scope).read(4990, 100, never);
    expect(host.requests[0].headers).toMatchObject({ 'x-reader': 'test', range: 'bytes=4990-5089' });
  });
});
