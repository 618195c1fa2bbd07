import { signal } from '@preact/signals';

export interface Notice {
  kind: 'error' | 'info' | 'done';
  title: string;
  text?: string;
}

export const notice = signal<Notice | null>(null);

const DONE_SHOWN_MS = 4000;

export function report(error: unknown, title = 'That did not work'): void {
  notice.value = { kind: 'error', title, text: error instanceof Error ? error.message : String(error) };
}

export function confirm(title: string): void {
  const own: Notice = { kind: 'done', title };
  notice.value = own;
  setTimeout(() => {
    if (notice.value === own) notice.value = null;
  }, DONE_SHOWN_MS);
}
