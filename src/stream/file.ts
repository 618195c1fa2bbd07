/**
 * A streamed map as blocks of bytes. Each block ends in a checksum that is mixed with the file's stamp, so a block
 * of another file fails it as a damaged one does, whatever the server says or hides.
 */
import { AmalgamapError } from '../base/errors.js';
import { crc32 } from '../formats/amap/checksum.js';
import { checkStreamedHead } from '../formats/amap/container.js';
import { damaged } from '../formats/amap/faults.js';
import { viewOf } from '../io/bytes.js';
import { HEAD_END_AT, HEADER_LENGTH, STAMP_AT, wholeSpanOf } from '../io/streamed.js';
import { type Head, readHead, type Span } from './head.js';
import type { OnBytes, Ranges } from './ranges.js';

export const CHECKSUM_LENGTH = 4;
/** The first request, which is made blind. It mostly brings the head and the directories. */
const OPENING = 16_384;
/** Two blocks are fetched in one request if no more than this lies between them, which costs less than a request. */
const LARGEST_GAP = 2500;
/** A request that fails is made again whole, and progress shows when one ends. */
const LARGEST_REQUEST = 2 ** 20;
/** Browsers refuse a page that has too many waiting. */
const MOST_AT_ONCE = 12;

export class StreamFile {
  private constructor(
    readonly ranges: Ranges,
    private readonly opening: Uint8Array,
    readonly head: Head,
  ) {}

  /** Null if it is not a streamed map. */
  static async open(ranges: Ranges, signal: AbortSignal): Promise<StreamFile | null> {
    let opening = await ranges.read(0, OPENING, signal);
    const whole = wholeSpanOf(opening);
    if (!whole) return null;
    const end = viewOf(opening).getUint32(HEAD_END_AT, true);
    if (end > opening.length && end <= whole[0]) opening = await ranges.read(0, end + OPENING, signal);
    checkStreamedHead(opening);
    return new StreamFile(ranges, opening, readHead(opening.subarray(HEADER_LENGTH, end)));
  }

  /** The blocks' contents, in the order asked for. */
  async blocks(spans: Span[], signal: AbortSignal, onBytes?: OnBytes): Promise<Uint8Array[]> {
    const found = new Map<Span, Uint8Array>();
    await this.eachBlock(spans, signal, (span, bytes) => void found.set(span, bytes), onBytes);
    return spans.map((span) => found.get(span) as Uint8Array);
  }

  /** Hands over each block as it comes, so that a failure loses none of the others. */
  async eachBlock(
    spans: Span[],
    signal: AbortSignal,
    take: (span: Span, bytes: Uint8Array) => void,
    onBytes?: OnBytes,
  ): Promise<void> {
    const runs = runsOf(spans);
    const total = runs.reduce((sum, run) => sum + lengthOf(run), 0);
    let received = 0;
    await drain(runs, async (run) => {
      for (const [at, bytes] of (await this.fetchRun(run, signal)).entries()) take(run[at], bytes);
      received += lengthOf(run);
      onBytes?.(received, total);
    });
  }

  /** The whole map, as a saved map of version 1. */
  async whole(signal: AbortSignal, onBytes?: OnBytes): Promise<Uint8Array> {
    const [start, end] = wholeSpanOf(this.opening) as Span;
    if (!this.ranges.isRanged) {
      const bytes = await this.ranges.read(0, end, signal, onBytes);
      this.checkHeader(bytes.subarray(0, HEADER_LENGTH));
      return bytes.subarray(start);
    }
    const bytes = new Uint8Array(end - start);
    const offsets = Array.from(
      { length: Math.ceil(bytes.length / LARGEST_REQUEST) },
      (_, at) => at * LARGEST_REQUEST,
    );
    let received = 0;
    await drain(offsets, async (offset) => {
      const length = Math.min(LARGEST_REQUEST, bytes.length - offset);
      bytes.set(await this.ranges.read(start + offset, length, signal), offset);
      received += length;
      onBytes?.(received, bytes.length);
    });
    // It has checksums of its own, but so would another file's.
    await this.checkIsSame(signal);
    return bytes;
  }

  private async fetchRun(run: Span[], signal: AbortSignal): Promise<Uint8Array[]> {
    const { opening } = this;
    const start = viewOf(opening).getUint32(HEAD_END_AT, true) + run[0][0];
    const end = start + lengthOf(run);
    for (let tries = 0; ; tries++) {
      const isAtHand = tries === 0 && end <= opening.length;
      const bytes = isAtHand
        ? opening.subarray(start, end)
        : await this.ranges.read(start, end - start, signal);
      const blocks = run.map(([offset, length]) =>
        this.contentOf(bytes.subarray(offset - run[0][0], offset - run[0][0] + length), length),
      );
      if (blocks.every((block) => block !== null)) return blocks;
      await this.checkIsSame(signal);
      // Bytes can be spoilt on their way, so they get one more chance.
      if (tries > 0) {
        throw damaged(
          bytes.length < end - start
            ? `it is cut short before byte ${end}`
            : `a page between bytes ${start} and ${end} fails its checksum`,
        );
      }
    }
  }

  private contentOf(block: Uint8Array, length: number): Uint8Array | null {
    if (block.length !== length || length < CHECKSUM_LENGTH) return null;
    const content = block.subarray(0, length - CHECKSUM_LENGTH);
    const checksum = crc32(content) ^ viewOf(this.opening).getInt32(STAMP_AT, true);
    return checksum === viewOf(block).getInt32(content.length, true) ? content : null;
  }

  private async checkIsSame(signal: AbortSignal): Promise<void> {
    this.checkHeader(await this.ranges.read(0, HEADER_LENGTH, signal));
  }

  private checkHeader(header: Uint8Array): void {
    if (header.length === HEADER_LENGTH && header.every((byte, at) => byte === this.opening[at])) return;
    throw new AmalgamapError(
      'file-changed',
      'The streamed map was replaced on the server while it was open. The map keeps what it has. Reload the page to see the new one.',
    );
  }
}

/** The spans in the order of the file, in lists that are each worth one request. */
function runsOf(spans: Span[]): Span[][] {
  const runs: Span[][] = [];
  for (const span of spans.toSorted((one, other) => one[0] - other[0])) {
    const run = runs.at(-1);
    const length = run ? lengthOf(run) : 0;
    if (run && span[0] - run[0][0] - length <= LARGEST_GAP && length < LARGEST_REQUEST) run.push(span);
    else runs.push([span]);
  }
  return runs;
}

function lengthOf(run: Span[]): number {
  const [offset, length] = run[run.length - 1];
  return offset + length - run[0][0];
}

/** Works on a few at a time. After a failure it starts no more, and throws once the others have ended. */
async function drain<Item>(items: Item[], work: (item: Item) => Promise<void>): Promise<void> {
  const waiting = items.toReversed();
  const failures: unknown[] = [];
  const worker = async (): Promise<void> => {
    while (waiting.length > 0 && failures.length === 0)
      await work(waiting.pop() as Item).catch((error) => failures.push(error));
  };
  await Promise.all(Array.from({ length: MOST_AT_ONCE }, worker));
  if (failures.length > 0) throw failures[0];
}
