/**
 * The lists that sections are made of. Integers are packed in blocks, each with just the bits that its
 * largest needs. That is smaller than varints, and reading it has no branch to mispredict.
 */
import { ByteBuffer, viewOf } from '../../io/bytes.js';
import { check } from './faults.js';

const BLOCK = 16;
/** Lets every integer be fetched as part of a whole word. */
const PADDING = 4;
/** A function that is called often is compiled sooner than one long loop. */
const BLOCKS_AT_ONCE = 64;

export class ListWriter {
  private readonly buffer = new ByteBuffer(1024);

  get bytes(): Uint8Array {
    return this.buffer.bytes;
  }

  /** As they are, or as differences, whichever is shorter. */
  integers(values: Int32Array | Uint32Array): this {
    const plain = zigzags(values, 0);
    const differences = zigzags(values, 1);
    const { codes, widths, length, mode } = differences.length < plain.length ? differences : plain;
    const packed = new Uint8Array(length + PADDING);
    const view = viewOf(packed);
    for (let i = 0, bit = 0; i < codes.length; bit += widths[Math.floor(i++ / BLOCK)]) {
      const at = Math.floor(bit / 8);
      const shift = bit % 8;
      if (codes[i] === 0) continue;
      view.setInt32(at, packed[at] | (codes[i] << shift), true);
      if (shift > 0) packed[at + 4] = codes[i] >>> (32 - shift);
    }
    for (const piece of [Uint8Array.of(mode), widths, packed]) this.buffer.append(piece);
    return this;
  }

  floats(values: Float64Array): this {
    this.buffer.append(new Uint8Array(values.buffer, values.byteOffset, values.byteLength));
    return this;
  }

  json(value: unknown): this {
    const text = new TextEncoder().encode(JSON.stringify(value));
    this.buffer.append(new Uint8Array(Uint32Array.of(text.length).buffer));
    this.buffer.append(text);
    return this;
  }
}

function zigzags(
  values: Int32Array | Uint32Array,
  mode: number,
): { codes: Int32Array; widths: Uint8Array; length: number; mode: number } {
  const codes = new Int32Array(values.length);
  const widths = new Uint8Array(Math.ceil(values.length / BLOCK));
  let length = 0;
  for (let block = 0; block < widths.length; block++) {
    let bits = 0;
    for (let i = block * BLOCK, end = Math.min(i + BLOCK, values.length); i < end; i++) {
      const value = (mode && i ? values[i] - values[i - 1] : values[i]) | 0;
      codes[i] = (value << 1) ^ (value >> 31);
      bits |= codes[i];
    }
    widths[block] = 32 - Math.clz32(bits);
    length += (widths[block] * BLOCK) / 8;
  }
  return { codes, widths, length, mode };
}

/** Nothing is allocated for a list until the section is seen to be long enough for it. */
export class ListReader {
  private at = 0;

  /** `subject` names the content in errors. */
  constructor(
    private readonly section: Uint8Array,
    private readonly subject: string,
  ) {}

  integers(count: number, allocate = (): Int32Array => new Int32Array(count)): Int32Array {
    const [mode] = this.take(1);
    const widths = this.take(Math.ceil(count / BLOCK));
    const length = packedLength(widths);
    check(mode <= 1, this.subject);
    const packed = viewOf(this.take(length + PADDING));
    const values = allocate();
    for (let block = 0, at = 0; block < widths.length; block += BLOCKS_AT_ONCE) {
      at = unpack(packed, at, widths, block, Math.min(widths.length, block + BLOCKS_AT_ONCE), values);
    }
    if (mode === 1) accumulate(values);
    return values;
  }

  /** Reads the sizes of `count` runs, each at least `least`, and gives where each starts, and then their end. */
  starts(count: number, least: number): Uint32Array {
    const sizes = this.integers(count);
    const starts = new Uint32Array(count + 1);
    check(addUp(sizes, least, starts), this.subject);
    return starts;
  }

  floats(count: number): Float64Array {
    // A Node Buffer's `slice` would not copy.
    return new Float64Array(new Uint8Array(this.take(8 * count)).buffer);
  }

  json(): unknown {
    const text = this.take(viewOf(this.take(4)).getUint32(0, true));
    try {
      return JSON.parse(new TextDecoder('utf-8', { fatal: true }).decode(text.slice()));
    } catch {
      check(false, this.subject);
    }
  }

  /** Counts that are too low leave bytes over. */
  end(): void {
    check(this.at === this.section.length, this.subject);
  }

  private take(length: number): Uint8Array {
    check(length >= 0 && length <= this.section.length - this.at, this.subject);
    this.at += length;
    return this.section.subarray(this.at - length, this.at);
  }
}

function packedLength(widths: Uint8Array): number {
  let bits = 0;
  for (let block = 0; block < widths.length; block++) {
    if (widths[block] > 32) return Number.NaN;
    bits += widths[block];
  }
  return (bits * BLOCK) / 8;
}

function unpack(
  packed: DataView,
  start: number,
  widths: Uint8Array,
  firstBlock: number,
  endBlock: number,
  values: Int32Array,
): number {
  let at = start;
  for (let block = firstBlock; block < endBlock; block++) {
    const width = widths[block];
    const mask = width === 0 ? 0 : (-1 >>> (32 - width)) | 0;
    const end = Math.min(values.length, (block + 1) * BLOCK);
    for (let i = block * BLOCK, bit = 0; i < end; i++, bit += width) {
      let code = (packed.getInt32(at + (bit >> 3), true) >>> (bit & 7)) & mask;
      if (width > 25) code |= ((packed.getUint8(at + (bit >> 3) + 4) << 1) << (31 - (bit & 7))) & mask;
      values[i] = (code >>> 1) ^ ((code << 31) >> 31);
    }
    at += (width * BLOCK) >> 3;
  }
  return at;
}

function accumulate(values: Int32Array): void {
  for (let i = 1; i < values.length; i++) values[i] = (values[i] + values[i - 1]) | 0;
}

function addUp(sizes: Int32Array, least: number, starts: Uint32Array): boolean {
  for (let i = 0, sum = 0; i < sizes.length; i++) {
    sum += sizes[i];
    if (sizes[i] < least || sum >= 2 ** 30) return false;
    starts[i + 1] = sum;
  }
  return true;
}

/** The inverse of `ListReader.starts`. */
export function sizesOf(starts: Uint32Array): Uint32Array {
  return starts.subarray(1).map((end, i) => end - starts[i]);
}
