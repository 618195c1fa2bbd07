/** Standard error: progress, warnings and notes. Standard output holds only results. */
import type { Progress, Stage } from '../core.js';

const STAGES: Record<Stage | 'write', string> = {
  download: 'Fetching',
  read: 'Reading',
  topology: 'Finding borders',
  project: 'Projecting',
  join: 'Joining',
  merge: 'Merging',
  write: 'Writing',
};
const BAR_WIDTH = 20;
const CLEAR_LINE = '\r\x1b[K';

/** Spells out whatever could move the cursor, start an escape sequence or reorder a line. It is valid in JSON too. */
export function printable(text: string): string {
  return text.replace(
    /[\p{Cc}\u2028-\u202e\u2066-\u2069]/gu,
    (letter) => `\\u${letter.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

interface Output {
  isTTY?: boolean;
  columns?: number;
  write(text: string): unknown;
}

export class Terminal {
  private bar = '';

  constructor(
    private readonly isQuiet: boolean,
    private readonly output: Output = process.stderr,
  ) {}

  progress({ stage, fraction }: Progress | { stage: 'write'; fraction: number }): void {
    if (this.isQuiet || !this.output.isTTY || process.env.TERM === 'dumb') return;
    const filled = '#'.repeat(Math.round(fraction * BAR_WIDTH)).padEnd(BAR_WIDTH, '-');
    // A line that wraps could not be cleared.
    const bar = `[${filled}] ${`${Math.floor(100 * fraction)}%`.padStart(4)} ${STAGES[stage]}`.slice(
      0,
      (this.output.columns || 80) - 1,
    );
    if (bar !== this.bar) this.output.write(CLEAR_LINE + bar);
    this.bar = bar;
  }

  clear(): void {
    if (this.bar) this.output.write(CLEAR_LINE);
    this.bar = '';
  }

  tell(line: string): void {
    if (!this.isQuiet) this.insist(line);
  }

  warn(code: string, message: string): void {
    this.tell(`warning: ${message} [${code}]`);
  }

  /** Even when told to be quiet. */
  insist(line: string): void {
    this.clear();
    this.output.write(`${printable(line)}\n`);
  }
}
