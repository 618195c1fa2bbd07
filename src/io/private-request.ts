/** Follows redirects without letting the user's headers and credentials leave the source's origin. */
import { AmalgamapError } from '../base/errors.js';
import type { RequestScope } from '../base/progress.js';

const mostRedirects = 20;
const redirects = [301, 302, 303, 307, 308];

export async function sendPrivately(start: URL, scope: RequestScope, open: RequestInit): Promise<Response> {
  const headers = new Headers(scope.headers);
  for (const [name, value] of new Headers(open.headers)) headers.set(name, value);
  const secret: RequestInit = { ...open, headers, credentials: scope.credentials };
  let url = start;
  for (let hop = 0; hop < mostRedirects; hop++) {
    // Once a redirect has left the origin, it is another's word where to go, so nothing is sent on a return either.
    if (url.origin !== scope.origin) return fetch(url, open);
    const response = await fetch(url, { ...secret, redirect: 'manual' });
    if (response.type === 'opaqueredirect') return followUnseen(url, secret, open);
    const next = redirects.includes(response.status) && response.headers.get('location');
    if (!next) return response;
    discard(response);
    url = new URL(next, url);
    if (!/^https?:$/.test(url.protocol))
      throw new Error('it redirects to something other than a web address');
  }
  throw new Error('it redirects too many times');
}

/** A browser does not tell where a redirect leads until it has followed it. */
async function followUnseen(url: URL, secret: RequestInit, open: RequestInit): Promise<Response> {
  if (url.origin === globalThis.origin) {
    // In this mode, a redirect to another origin fails before anything is sent there.
    const response = await fetch(url, { ...secret, mode: 'same-origin' }).catch(() => null);
    if (response) return response;
  }
  // Authorization is the one header that a browser itself drops on leaving an origin.
  const headers = new Headers(open.headers);
  const authorization = new Headers(secret.headers).get('authorization');
  if (authorization) headers.set('authorization', authorization);
  const credentials = secret.credentials === 'omit' ? 'omit' : 'same-origin';
  let response = await fetch(url, { ...open, headers, credentials });
  if (response.redirected && new URL(response.url).origin === url.origin) {
    discard(response);
    response = await fetch(response.url, { ...secret, redirect: 'manual' });
  }
  if (response.redirected || ![0, 401, 403].includes(response.status)) return response;
  discard(response);
  throw new AmalgamapError(
    'fetch-failed',
    `${url.origin}${url.pathname} redirects, and a browser cannot follow that without the risk of sending the request option's headers and credentials to another origin. Give the address that it leads to, or use only an Authorization header.`,
  );
}

function discard(response: Response): void {
  response.body?.cancel().catch(() => {});
}
