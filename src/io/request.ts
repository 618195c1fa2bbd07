/** Every request of the library goes through `send`, which decides what it may carry. */
import { AmalgamapError, messageOf } from '../base/errors.js';
import { onDemand } from '../base/on-demand.js';
import type { RequestScope } from '../base/progress.js';

/** What a caller adds for its own sake, such as a Range header. It goes to any origin. */
export interface SendOptions {
  headers?: Record<string, string>;
  signal?: AbortSignal;
  cache?: RequestCache;
}

/** An address for messages: its query, fragment and user may hold a secret, and a data URL may be huge. */
export function shownAddress(location: string): string {
  if (/^\s*data:/i.test(location)) return 'the data URL';
  // A password with a bare / ? or # in it makes the address invalid, and then only the last @ tells where it ends.
  const user = parseAddress(location) ? /\/\/[^/?#]*@/ : /\/\/.*@/s;
  return location
    .replace(user, '//')
    .replace(/\?.*|(?<=\/\/.*)#.*/s, '')
    .slice(0, 300);
}

function parseAddress(address: string): URL | undefined {
  try {
    return new URL(address, globalThis.location?.href);
  } catch {
    return undefined;
  }
}

/** Like `fetch`, but the user's headers and credentials stay at the source's origin, and no error holds a secret. */
export async function send(
  address: string,
  scope: RequestScope | undefined,
  options: SendOptions = {},
): Promise<Response> {
  const url = parseAddress(address);
  if (!url) throw unreachable(address, 'it is not a valid address');
  if (url.username || url.password) {
    throw new AmalgamapError(
      'fetch-failed',
      `The address of ${shownAddress(address)} holds a user name or a password, which cannot be sent that way. Put them in an Authorization header (the request option).`,
    );
  }
  const init = { ...options, referrer: scope?.referrer, referrerPolicy: scope?.referrerPolicy };
  try {
    if (url.origin !== scope?.origin) return await fetch(address, init);
    const { sendPrivately } = await onDemand(import('./private-request.js'), 'sends headers and credentials');
    return await sendPrivately(url, scope, init);
  } catch (error) {
    if (error instanceof AmalgamapError || options.signal?.aborted) throw error;
    throw unreachable(address, error);
  }
}

/** The platform's error may quote the whole address, so it is not kept as the cause. What lies beneath it is. */
export function unreachable(address: string, error: unknown): AmalgamapError {
  const reason = messageOf(error).replace(/\S+:\/\/\S+/g, shownAddress);
  const { cause } = Object(error);
  return new AmalgamapError(
    'fetch-failed',
    `Could not read ${shownAddress(address)} (${reason}). Check the address and the connection. A server on another origin must allow the request (CORS).`,
    cause?.syscall && { cause },
  );
}
