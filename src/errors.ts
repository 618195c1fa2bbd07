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
