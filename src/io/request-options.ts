import { AmalgamapError } from '../base/errors.js';
import { oneOf } from '../base/options.js';
import type { RequestScope } from '../base/progress.js';
import { itemsOf, portable, type Source } from './source.js';

/** What is sent with requests to the origin of the map's own address, and to no other. */
export interface RequestOptions {
  headers?: HeadersInit;
  /** As in `fetch`. Default `'same-origin'`. */
  credentials?: RequestCredentials;
}

/** Checks the option and ties it to the source's origin. Call it on the page, whose address a worker does not know. */
export function requestScope(source: Source, request: RequestOptions | null | undefined): RequestScope {
  const page = globalThis.location?.href;
  // A frame that was made by a script has no address of its own.
  const referrer = [page, `${globalThis.origin}/`].find((address) => /^http/.test(address ?? ''));
  const referrerPolicy = pagePolicy();
  if (request === undefined || request === null) return { referrer, referrerPolicy };
  const credentials = oneOf('request.credentials', request.credentials, ['same-origin', 'include', 'omit']);
  const headers = headersOf(request);
  const located = portable(source);
  const address = (itemsOf(located) ?? [located]).find(
    (item) => typeof item === 'string' && /^https?:/i.test(item),
  );
  try {
    return { referrer, referrerPolicy, headers, credentials, origin: new URL(address as string).origin };
  } catch {
    return { referrer, referrerPolicy };
  }
}

/** Chromium's blob: workers do not inherit it, and a script can read it only from a meta element. */
function pagePolicy(): ReferrerPolicy | undefined {
  const metas = globalThis.document?.querySelectorAll?.('meta[name=referrer i]') ?? [];
  return Array.from(metas, (meta) =>
    meta
      .getAttribute('content')
      ?.trim()
      .toLowerCase()
      .replace(/^never$/, 'no-referrer'),
  )
    .filter((policy) =>
      /^(no-referrer(-when-downgrade)?|same-origin|(strict-)?origin(-when-cross-origin)?|unsafe-url)$/.test(
        policy ?? '',
      ),
    )
    .at(-1) as ReferrerPolicy | undefined;
}

function headersOf(request: RequestOptions): [string, string][] {
  try {
    if (Object.keys(request).every((key) => key === 'headers' || key === 'credentials'))
      return [...new Headers(request.headers)];
  } catch {
    // The platform's message would quote the value, which is a secret.
  }
  throw new AmalgamapError(
    'bad-option',
    'The option "request" must be { headers, credentials }, with valid names and values of HTTP headers.',
  );
}
