/** Vertices are hashed this many at a time, so that their visits to the table overlap in memory. */
const BATCH = 256;

/**
 * For each vertex, the first vertex that has the same coordinates. `table` is zeroed scratch space, with two
 * numbers for each vertex.
 */
export function identifyPoints(
  coords: Float64Array,
  table: Int32Array,
  report: (fraction: number) => void,
): Uint32Array {
  const count = coords.length / 2;
  const words = new Int32Array(coords.buffer, coords.byteOffset, 4 * count);
  const points = new Uint32Array(count);
  const hashes = new Int32Array(BATCH + 1);
  for (let start = 0; start < count; start += BATCH) {
    if (start % (1024 * BATCH) === 0) report(start / count);
    const end = Math.min(count, start + BATCH);
    hashVertices(words, start, end, hashes, table);
    lookUp(coords, start, end, hashes, table, points);
  }
  return points;
}

function hashVertices(
  words: Int32Array,
  start: number,
  end: number,
  hashes: Int32Array,
  table: Int32Array,
): void {
  const scale = table.length / 2 ** 31;
  let fetched = 0;
  for (let vertex = start; vertex < end; vertex++) {
    // The shifts drop the signs, so that -0 and 0 hash alike.
    let hash = Math.imul(words[4 * vertex] ^ Math.imul(words[4 * vertex + 1] << 1, 0x2c1b3c6d), 0x9e3779b1);
    hash = Math.imul(hash ^ (hash >>> 15) ^ words[4 * vertex + 2], 0x85ebca6b);
    hash = Math.imul(hash ^ (hash >>> 15) ^ (words[4 * vertex + 3] << 1), 0xc2b2ae35);
    hashes[vertex - start] = Math.imul(hash ^ (hash >>> 16), 0x9e3779b1);
  }
  for (let i = 0; i < end - start; i++) fetched |= table[((hashes[i] >>> 1) * scale) | 0];
  // Storing the result keeps the compiler from dropping the reads, which bring the buckets into the cache.
  hashes[BATCH] = fetched;
}

function lookUp(
  coords: Float64Array,
  start: number,
  end: number,
  hashes: Int32Array,
  table: Int32Array,
  points: Uint32Array,
): void {
  const size = table.length;
  const scale = size / 2 ** 31;
  // An entry is a vertex plus one. Its spare bits hold some of the hash, which settles most collisions.
  const vertexBits = 32 - Math.clz32(points.length);
  const vertexMask = ~(-1 << vertexBits);
  let previous = 0;
  for (let vertex = start; vertex < end; vertex++) {
    const x = coords[2 * vertex];
    const y = coords[2 * vertex + 1];
    // A neighbour walks a border backwards, which finds most repeats without the table.
    if (previous > 0 && coords[2 * previous - 2] === x && coords[2 * previous - 1] === y) {
      points[vertex] = points[--previous];
      continue;
    }
    const tag = hashes[vertex - start] << vertexBits;
    for (let bucket = ((hashes[vertex - start] >>> 1) * scale) | 0; ; ) {
      const entry = table[bucket];
      if (entry === 0) {
        table[bucket] = tag | (vertex + 1);
        previous = vertex;
        break;
      }
      if ((entry & ~vertexMask) === tag) {
        previous = (entry & vertexMask) - 1;
        if (coords[2 * previous] === x && coords[2 * previous + 1] === y) break;
      }
      if (++bucket === size) bucket = 0;
    }
    points[vertex] = previous;
  }
}
