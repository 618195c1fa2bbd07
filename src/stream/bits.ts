/**
 * The lists that a streamed map's blocks are made of. A block is short and is fetched by the byte, so its lists
 * share one run of bits, and each integer takes about as many as its own size calls for.
 */
import { check } from '../formats/amap/faults.js';
import { viewOf } from '../io/bytes.js';

/** The flags of a list of integers. A width of 6 bits follows them. */
const [DIFFERENCES, SIGNED, FIXED] = [1, 2, 4];
/** So many bits can be read or written in one word, wherever in a byte they start. */
const [WORD, WORD_MASK] = [24, 0xffffff];

type Integers = Int32Array | Uint32Array;

const encoder = new TextEncoder();

export class BitWriter {
  private store = new Uint8Array(256);
  private view = viewOf(this.store);
  private at = 0;

  get bytes(): Uint8Array {
    return this.store.subarray(0, Math.ceil(this.at / 8));
  }

  count(count: number): this {
    this.reserve(12);
    this.putCode(count, 4);
    return this;
  }

  /** In whichever way is shortest. */
  integers(values: Integers): this {
    if (values.length === 0) return this;
    const { flags, width, bits } = planOf(values);
    this.reserve(bits / 8 + 2);
    this.put(flags | (width << 3), 9);
    for (let i = 0, before = 0; i < values.length; i++) {
      const value = (values[i] - before) | 0;
      const code = flags & SIGNED ? zigzag(value) : value;
      if (flags & DIFFERENCES) before = values[i];
      if (flags & FIXED) this.put(code, width);
      else this.putCode(code, width);
    }
    return this;
  }

  /** Numbers of one kind have much the same exponent, so the exponents are a list of their own. */
  floats(values: Float64Array): this {
    const words = new Int32Array(values.buffer, values.byteOffset, 2 * values.length);
    const exponents = new Int32Array(values.length);
    for (let i = 0; i < values.length; i++) exponents[i] = words[2 * i + 1] >> 20;
    this.integers(exponents);
    this.reserve(7 * values.length);
    for (let i = 0; i < words.length; i++) this.put(words[i], i & 1 ? 20 : 32);
    return this;
  }

  json(value: unknown): this {
    const text = encoder.encode(JSON.stringify(value));
    this.count(text.length).reserve(text.length + 1);
    this.store.set(text, Math.ceil(this.at / 8));
    this.at = 8 * (Math.ceil(this.at / 8) + text.length);
    return this;
  }

  /** As many zeros as the code has bits beyond `width`, a one, and then the bits that this does not tell. */
  private putCode(code: number, width: number): void {
    const excess = Math.max(0, 32 - Math.clz32(code) - width);
    const rest = excess > 0 ? width + excess - 1 : width;
    this.at += excess;
    if (rest < WORD) this.put((code << 1) | 1, rest + 1);
    else {
      this.put(1, 1);
      this.put(code, rest);
    }
  }

  /** The lowest bits of a number, lowest first. */
  private put(bits: number, count: number): void {
    if (count > WORD) {
      this.put(bits, WORD);
      this.put(bits >>> WORD, count - WORD);
      return;
    }
    const byte = this.at >>> 3;
    this.view.setInt32(byte, this.store[byte] | ((bits & ((1 << count) - 1)) << (this.at & 7)), true);
    this.at += count;
  }

  private reserve(length: number): void {
    const needed = this.at / 8 + length + 8;
    if (needed <= this.store.length) return;
    const larger = new Uint8Array(Math.ceil(2 * needed));
    larger.set(this.store);
    this.store = larger;
    this.view = viewOf(larger);
  }
}

/** The codes 0, 1, 2, 3… of a signed list stand for 0, -1, 1, -2… */
function zigzag(value: number): number {
  return (value << 1) ^ (value >> 31);
}

interface ListPlan {
  flags: number;
  width: number;
  bits: number;
}

/** How many codes have each number of bits: as they are, signed, and as differences. */
const [unsigned, signed, differing] = [0, 1, 2].map(() => new Int32Array(33));

function planOf(values: Integers): ListPlan {
  unsigned.fill(0);
  signed.fill(0);
  differing.fill(0);
  for (let i = 0, before = 0; i < values.length; i++) {
    const value = values[i] | 0;
    unsigned[32 - Math.clz32(value)]++;
    signed[32 - Math.clz32(zigzag(value))]++;
    differing[32 - Math.clz32(zigzag((value - before) | 0))]++;
    before = value;
  }
  const { length } = values;
  const plain = unsigned[32] > 0 ? cheapest(signed, length, SIGNED) : cheapest(unsigned, length, 0);
  const differences = plain.bits > length ? cheapest(differing, length, SIGNED | DIFFERENCES) : plain;
  return differences.bits < plain.bits ? differences : plain;
}

function cheapest(countOfLength: Int32Array, count: number, flags: number): ListPlan {
  let longest = 32;
  while (countOfLength[longest] === 0) longest--;
  const best = { flags: flags | FIXED, width: longest, bits: longest * count };
  for (let width = 0; width < longest; width++) {
    let bits = 0;
    for (let length = 0; length <= longest; length++)
      bits += countOfLength[length] * (length > width ? 2 * length - width : width + 1);
    if (bits >= best.bits) continue;
    best.flags = flags;
    best.width = width;
    best.bits = bits;
  }
  return best;
}

/** A list whose integers take no bits could claim any length. No sound block has one that is longer than this. */
const LONGEST_LIST = 2 ** 26;

export class BitReader {
  private readonly view: DataView;
  private readonly bitCount: number;
  private at = 0;

  /** `subject` names the content in errors. */
  constructor(
    private readonly block: Uint8Array,
    private readonly subject: string,
  ) {
    check(block.length < 2 ** 28, subject);
    // Every read takes a whole word.
    const padded = new Uint8Array(block.length + 16);
    padded.set(block);
    this.view = viewOf(padded);
    this.bitCount = 8 * block.length;
  }

  count(): number {
    return this.takeCode(4) >>> 0;
  }

  integers(count: number): Int32Array {
    if (count === 0) return new Int32Array(0);
    const [flags, width] = [this.take(3), this.take(6)];
    const least = flags & FIXED ? width : width + 1;
    check(width <= 32 && count <= LONGEST_LIST && this.at + count * least <= this.bitCount, this.subject);
    const values = new Int32Array(count);
    for (let i = 0, value = 0; i < count; i++) {
      const code = flags & FIXED ? this.take(width) : this.takeCode(width);
      value = ((flags & DIFFERENCES ? value : 0) + (flags & SIGNED ? (code >>> 1) ^ -(code & 1) : code)) | 0;
      values[i] = value;
    }
    return values;
  }

  /** Reads the sizes of `count` runs, each at least `least`, and gives where each starts, and then their end. */
  starts(count: number, least: number): Uint32Array {
    const sizes = this.integers(count);
    const starts = new Uint32Array(count + 1);
    for (let i = 0; i < count; i++) {
      check(sizes[i] >= least && starts[i] + sizes[i] < 2 ** 30, this.subject);
      starts[i + 1] = starts[i] + sizes[i];
    }
    return starts;
  }

  floats(count: number): Float64Array {
    const exponents = this.integers(count);
    check(this.at + 52 * count <= this.bitCount, this.subject);
    const words = new Int32Array(2 * count);
    for (let i = 0; i < count; i++) {
      words[2 * i] = this.take(32);
      words[2 * i + 1] = this.take(20) | (exponents[i] << 20);
    }
    return new Float64Array(words.buffer);
  }

  json(): unknown {
    const length = this.count();
    const start = Math.ceil(this.at / 8);
    this.at = 8 * (start + length);
    try {
      return JSON.parse(
        new TextDecoder('utf-8', { fatal: true }).decode(this.block.slice(start, start + length)),
      );
    } catch {
      check(false, this.subject);
    }
  }

  /** Counts that are too low leave bytes over. */
  end(): void {
    check(Math.ceil(this.at / 8) === this.block.length, this.subject);
  }

  private takeCode(width: number): number {
    const word = this.peek();
    const excess = 31 - Math.clz32(word & -word);
    const rest = excess > 0 ? width + excess - 1 : width;
    // Most codes lie within the word.
    if (word === 0 || excess + rest >= WORD || this.at >= this.bitCount) return this.takeLongCode(width);
    this.at += excess + 1 + rest;
    return ((word >>> (excess + 1)) & ((1 << rest) - 1)) | (excess > 0 ? 1 << rest : 0);
  }

  private takeLongCode(width: number): number {
    check(this.at < this.bitCount, this.subject);
    let excess = 0;
    let word = this.peek();
    if (word === 0) {
      excess = WORD;
      this.at += WORD;
      word = this.peek();
    }
    const zeros = 31 - Math.clz32(word & -word);
    excess += zeros;
    check(word !== 0 && width + excess <= 32, this.subject);
    this.at += zeros + 1;
    return excess > 0 ? this.take(width + excess - 1) | (1 << (width + excess - 1)) : this.take(width);
  }

  private take(count: number): number {
    if (count > WORD) return this.take(WORD) | (this.take(count - WORD) << WORD);
    const bits = this.peek() & ((1 << count) - 1);
    this.at += count;
    return bits;
  }

  private peek(): number {
    return (this.view.getInt32(this.at >>> 3, true) >>> (this.at & 7)) & WORD_MASK;
  }
}
