import { signal } from '@preact/signals';
import { messageOf } from '../../base/errors.js';

export interface UserNotice {
  kind: 'error' | 'info' | 'done';
  title: string;
  text?: string;
}

export const notice = signal<UserNotice | null>(null);

const DONE_SHOWN_MS = 4000;

export function report(error: unknown, title = 'That did not work'): void {
  notice.value = { kind: 'error', title, text: messageOf(error) };
}

export function confirm(title: string): void {
  const own: UserNotice = { kind: 'done', title };
  notice.value = own;
  setTimeout(() => {
    if (notice.value === own) notice.value = null;
  }, DONE_SHOWN_MS);
}
