/** Typed arrays that grow. Writers call `reserve`, write to the array that it returns, and set `length`. */
type Numbers = Float64Array | Float32Array | Int32Array | Uint32Array;

export class List<Data extends Numbers> {
  length = 0;
  /** Reading the length of arrays of several types in one place is slow. */
  private capacity: number;

  constructor(public data: Data) {
    this.capacity = data.length;
  }

  /** Makes room for `count` more. */
  reserve(count: number): Data {
    if (this.length + count > this.capacity) this.grow(this.length + count);
    return this.data;
  }

  /** Sets the length, and keeps none of the content. */
  resize(length: number): Data {
    this.length = 0;
    this.reserve(length);
    this.length = length;
    return this.data;
  }

  view(): Data {
    return this.data.subarray(0, this.length) as Data;
  }

  private grow(needed: number): void {
    const Type = this.data.constructor as new (length: number) => Data;
    this.capacity = Math.max(needed, 2 * this.capacity);
    const larger = new Type(this.capacity);
    larger.set(this.view());
    this.data = larger;
  }
}

/** Points of a path, each with a tag for the segment that starts there. */
export class Path {
  count = 0;
  xy = new Float64Array(512);
  tags = new Int32Array(256);

  reserve(more: number): void {
    if (this.count + more <= this.tags.length) return;
    const { xy, tags } = this;
    this.tags = new Int32Array(2 * (this.count + more));
    this.xy = new Float64Array(2 * this.tags.length);
    this.tags.set(tags);
    this.xy.set(xy);
  }

  push(x: number, y: number, tag: number): void {
    if (this.count === this.tags.length) this.reserve(1);
    this.xy[2 * this.count] = x;
    this.xy[2 * this.count + 1] = y;
    this.tags[this.count++] = tag;
  }
}

/** From whole numbers below a limit to whole numbers. Clearing it costs only as much as was put in. */
export class Lookup {
  /** Each value plus one, so that memory that was never touched means none. */
  private readonly values: Int32Array;
  private readonly keys = new List(new Int32Array(2 ** 14));

  constructor(limit: number) {
    this.values = new Int32Array(limit);
  }

  /** -1 if there is none. */
  get(key: number): number {
    return this.values[key] - 1;
  }

  set(key: number, value: number): void {
    this.values[key] = value + 1;
    this.keys.reserve(1)[this.keys.length++] = key;
  }

  clear(): void {
    const { values, keys } = this;
    for (let i = 0; i < keys.length; i++) values[keys.data[i]] = 0;
    keys.length = 0;
  }
}

/** What meshing writes into. Memory that has been written is much quicker to write than new memory, so it is used again. */
export class MeshMemory {
  readonly records = new List(new Int32Array(2 ** 16));
  readonly positions = new List(new Float32Array(2 ** 17));
  readonly corners = new List(new Uint32Array(2 ** 17));
  readonly chainPoints = new List(new Float64Array(2 ** 16));
  readonly chainRecords = new List(new Int32Array(2 ** 16));
}
