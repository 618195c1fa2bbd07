/** Fetches stretches of a file by range requests. It trusts no header, since CORS may hide them all. */
import { AmalgamapError, abortError, throwIfAborted } from '../base/errors.js';
import type { RequestScope } from '../base/progress.js';
import { ByteBuffer, chunksOf } from '../io/bytes.js';
import { statusError } from '../io/fetch.js';
import { send, shownAddress, unreachable } from '../io/request.js';

export type OnBytes = (received: number, total: number) => void;

export interface Ranges {
  /** False once the server has shown that it gives the file only from its start. */
  isRanged: boolean;
  /** Gives fewer bytes only where the file ends first. */
  read(start: number, length: number, signal: AbortSignal, onBytes?: OnBytes): Promise<Uint8Array>;
}

/** In ms. */
export interface Patience {
  /** The pause before each further try. */
  pauses: number[];
  /** How long a reply may bring nothing. */
  stall: number;
}

const PATIENCE: Patience = { pauses: [250, 1000, 3000], stall: 10_000 };
const LONGEST_RETRY_AFTER = 30_000;

interface FailedTry {
  error: AmalgamapError;
  /** The least ms to wait before another try. Null if none can help. */
  retryAfter: number | null;
}

export class RangeReader implements Ranges {
  isRanged = true;

  /** `isProbe`: the file may be of another kind, so a server that has never answered is not asked again. */
  constructor(
    private readonly address: string,
    private readonly scope: RequestScope | undefined,
    public isProbe = false,
    private readonly patience = PATIENCE,
  ) {}

  async read(start: number, length: number, signal: AbortSignal, onBytes?: OnBytes): Promise<Uint8Array> {
    const { pauses } = this.patience;
    for (let tries = 0; ; tries++) {
      throwIfAborted(signal);
      const result = await this.try(start, length, signal, onBytes);
      throwIfAborted(signal);
      if (!('error' in result)) return result;
      if (result.retryAfter === null || this.isProbe || tries === pauses.length) throw result.error;
      await pause(Math.max(pauses[tries], result.retryAfter), signal);
    }
  }

  private async try(
    start: number,
    length: number,
    signal: AbortSignal,
    onBytes?: OnBytes,
  ): Promise<Uint8Array | FailedTry> {
    const { address } = this;
    const { stall } = this.patience;
    const ending = new AbortController();
    const end = (): void => ending.abort();
    let timer = setTimeout(end, stall);
    signal.addEventListener('abort', end);
    try {
      const headers =
        this.isRanged || start > 0 ? { Range: `bytes=${start}-${start + length - 1}` } : undefined;
      // Chromium's cache lets only one request for an address run at a time, and could hold pieces of an older file.
      const response = await send(address, this.scope, { headers, cache: 'no-store', signal: ending.signal });
      this.isProbe = false;
      if (response.status === 416) return new Uint8Array(0);
      if (!response.ok) return { error: statusError(address, response), retryAfter: retryAfterOf(response) };
      let isAsAsked = response.status === 206;
      if (!isAsAsked && start > 0) return { error: rangesIgnored(address), retryAfter: 0 };
      const buffer = new ByteBuffer(length);
      for await (const chunk of response.body ? chunksOf(response.body) : []) {
        clearTimeout(timer);
        timer = setTimeout(end, stall);
        // A range of a compressed file unpacks to more than was asked for.
        isAsAsked &&= buffer.length + chunk.length <= length;
        buffer.append(chunk.subarray(0, length - buffer.length));
        onBytes?.(buffer.length, length);
        if (!isAsAsked && buffer.length === length) break;
      }
      if (!isAsAsked && start > 0) return { error: rangesIgnored(address), retryAfter: 0 };
      this.isRanged &&= isAsAsked;
      return buffer.bytes;
    } catch (error) {
      if (error instanceof AmalgamapError && error.code !== 'fetch-failed') throw error;
      const cause = ending.signal.aborted ? `nothing came for ${stall / 1000} s` : error;
      return { error: cause instanceof AmalgamapError ? cause : unreachable(address, cause), retryAfter: 0 };
    } finally {
      clearTimeout(timer);
      signal.removeEventListener('abort', end);
      end();
    }
  }
}

function retryAfterOf({ status, headers }: Response): number | null {
  if (status !== 408 && status !== 429 && status < 500) return null;
  return Math.min(LONGEST_RETRY_AFTER, 1000 * Number(headers.get('retry-after')) || 0);
}

export function rangesIgnored(address: string): AmalgamapError {
  return new AmalgamapError(
    'ranges-ignored',
    `The server of ${shownAddress(address)} does not answer range requests, so the map cannot be fetched in pieces. Turn ranges on, and compression off, for this file.`,
  );
}

function pause(ms: number, signal: AbortSignal): Promise<void> {
  return new Promise((resolve, reject) => {
    const cancel = (): void => {
      clearTimeout(timer);
      reject(abortError());
    };
    const timer = setTimeout(() => {
      signal.removeEventListener('abort', cancel);
      resolve();
    }, ms);
    signal.addEventListener('abort', cancel, { once: true });
  });
}
