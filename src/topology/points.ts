/** For each vertex, the first vertex that has the same coordinates. */
export function identifyPoints(coords: Float64Array): Uint32Array {
  const count = coords.length / 2;
  const points = hashVertices(coords);
  const bits = Math.max(4, Math.ceil(Math.log2(count * 1.3)));
  const mask = 2 ** bits - 1;
  const table = new Uint32Array(mask + 1);

  let previous = 0;
  for (let vertex = 0; vertex < count; vertex++) {
    const x = coords[2 * vertex];
    const y = coords[2 * vertex + 1];
    // A neighbour walks a border backwards, which finds most repeats without a visit to the table.
    if (previous > 0 && coords[2 * previous - 2] === x && coords[2 * previous - 1] === y) {
      previous--;
      points[vertex] = points[previous];
      continue;
    }
    let bucket = points[vertex] >>> (32 - bits);
    for (;;) {
      previous = table[bucket] - 1;
      if (previous < 0) {
        table[bucket] = vertex + 1;
        previous = vertex;
        break;
      }
      if (coords[2 * previous] === x && coords[2 * previous + 1] === y) break;
      bucket = (bucket + 1) & mask;
    }
    points[vertex] = previous;
  }
  return points;
}

function hashVertices(coords: Float64Array): Uint32Array {
  const words = new Int32Array(coords.buffer, coords.byteOffset, coords.length * 2);
  const hashes = new Uint32Array(coords.length / 2);
  for (let vertex = 0; vertex < hashes.length; vertex++) {
    let hash = 0;
    for (let word = 4 * vertex; word < 4 * vertex + 4; word++) {
      // The shift drops the sign, so that -0 and 0 hash alike.
      hash = Math.imul(hash ^ (words[word] << 1), 0x9e3779b1);
      hash ^= hash >>> 15;
    }
    hashes[vertex] = Math.imul(hash, 0x85ebca6b);
  }
  return hashes;
}
