/** Numbers texts in order of first appearance. On half a million keys it is about twice as fast as a Map. */
export class TextIndex {
  readonly texts: string[] = [];
  /** Pairs of a hash and its text's number plus one. Holding the hash saves a look at the text. */
  private readonly slots: Int32Array;
  private readonly mask: number;
  /** Keeps a file from being made of texts that collide. No result depends on it. */
  private readonly seed = (Math.random() * 2 ** 32) | 0;

  /** No more than `capacity` different texts may be added. */
  constructor(capacity: number) {
    this.slots = new Int32Array(2 * 2 ** Math.ceil(Math.log2(1.5 * capacity + 2)));
    this.mask = this.slots.length - 2;
  }

  add(text: string): number {
    const hash = this.hashOf(text);
    const slot = this.slotOf(text, hash);
    if (this.slots[slot + 1] === 0) {
      this.slots[slot] = hash;
      this.slots[slot + 1] = this.texts.push(text);
    }
    return this.slots[slot + 1] - 1;
  }

  /** -1 if the text was never added. */
  find(text: string): number {
    return this.slots[this.slotOf(text, this.hashOf(text)) + 1] - 1;
  }

  private hashOf(text: string): number {
    let hash = this.seed;
    for (let i = 0; i < text.length; i++) {
      hash = Math.imul(hash ^ text.charCodeAt(i), 0x9e3779b1);
      hash ^= hash >>> 15;
    }
    return hash;
  }

  private slotOf(text: string, hash: number): number {
    const { slots, texts, mask } = this;
    let slot = hash & mask;
    while (slots[slot + 1] !== 0 && (slots[slot] !== hash || texts[slots[slot + 1] - 1] !== text)) {
      slot = (slot + 2) & mask;
    }
    return slot;
  }
}
