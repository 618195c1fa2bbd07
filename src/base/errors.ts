/** Every failure of the library. `code` is stable; `message` names the cause and the way out. */
export class AmalgamapError extends Error {
  override readonly name = 'AmalgamapError';

  constructor(
    readonly code: string,
    message: string,
    options?: ErrorOptions,
  ) {
    super(message, options);
  }
}

/** Something that was assumed, skipped or repaired. `code` is stable. */
export interface Warning {
  code: string;
  message: string;
}

export type Warn = (code: string, message: string) => void;

export function abortError(): AmalgamapError {
  return new AmalgamapError('aborted', 'The work was cancelled.');
}

export function throwIfAborted(signal: AbortSignal | undefined): void {
  if (signal?.aborted) throw abortError();
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Gives a code to what the engine threw. Running out of memory is the one such failure that input can cause. */
export function asAmalgamapError(error: unknown): AmalgamapError {
  if (error instanceof AmalgamapError) return error;
  if (error instanceof RangeError && /alloc|memory|array length/i.test(error.message)) {
    const message = 'There is not enough memory for this map. Close other tabs, or use a smaller file.';
    return new AmalgamapError('out-of-memory', message, { cause: error });
  }
  return new AmalgamapError('internal', `amalgamap failed: ${messageOf(error)}`, { cause: error });
}
