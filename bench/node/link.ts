import { setTimeout as sleep } from 'node:timers/promises';

export interface Clock {
  now(): number;
  sleep(ms: number): Promise<unknown>;
}

const LATENCY_MS = 50;
const BYTES_PER_MS = 10e6 / 8 / 1000;
/** Replies take turns, by this many bytes. */
const PACKET_BYTES = 4096;

/** A reader's connection: every reply is held for 50 ms, and all replies share 10 Mbit/s. */
export class Link {
  private freeAt = 0;

  constructor(private readonly clock: Clock = { now: () => performance.now(), sleep }) {}

  /** Yields a reply's packets, each when its last byte would arrive. A reply that is dropped frees the link. */
  async *carry(body: AsyncIterable<Uint8Array> | Iterable<Uint8Array>): AsyncGenerator<Uint8Array> {
    // Times are reckoned from the last packet's, so that a timer that fires late costs no bandwidth.
    let due = this.clock.now() + LATENCY_MS;
    await this.until(due);
    for await (const chunk of body) {
      for (let start = 0; start < chunk.length; start += PACKET_BYTES) {
        const packet = chunk.subarray(start, start + PACKET_BYTES);
        due = Math.max(due, this.freeAt) + packet.length / BYTES_PER_MS;
        this.freeAt = due;
        await this.until(due);
        yield packet;
      }
    }
  }

  private async until(time: number): Promise<void> {
    const ms = time - this.clock.now();
    if (ms > 0) await this.clock.sleep(Math.ceil(ms));
  }
}
