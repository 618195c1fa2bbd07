/** Paths of one or more segments, known by the two points at either end. */
export interface PathEnds {
  first: Uint32Array;
  second: Uint32Array;
  secondLast: Uint32Array;
  last: Uint32Array;
}

export interface Twins {
  /** For each path, the one that runs the other way, or -1. */
  twin: Int32Array;
  /** For each path, 1 if an earlier one sets out the same way. */
  isRepeat: Uint8Array;
}

/**
 * Pairs paths of different owners that run opposite ways. Where several coincide, the earliest are paired
 * first, so of two copies of an area one gets all the neighbours.
 */
export function findTwins(paths: PathEnds, owner: Uint32Array): Twins {
  const count = paths.first.length;
  // Each bucket heads a list of the paths that set out one way. Paths are stored plus one; 0 ends a list.
  const table = new Int32Array(2 ** (33 - Math.clz32(count + 1)));
  const next = new Int32Array(count);
  const isRepeat = listPaths(paths, table, next);
  return { twin: pairPaths(paths, owner, table, next), isRepeat };
}

function listPaths({ first, second }: PathEnds, table: Int32Array, next: Int32Array): Uint8Array {
  const count = first.length;
  const isRepeat = new Uint8Array(count);
  for (let path = count - 1; path >= 0; path--) {
    const bucket = bucketOf(table, first, second, first[path], second[path]);
    next[path] = table[bucket];
    if (next[path] > 0) isRepeat[next[path] - 1] = 1;
    table[bucket] = path + 1;
  }
  return isRepeat;
}

function pairPaths(
  { first, second, secondLast, last }: PathEnds,
  owner: Uint32Array,
  table: Int32Array,
  next: Int32Array,
): Int32Array {
  const count = first.length;
  const twin = new Int32Array(count).fill(-1);
  for (let path = 0; path < count; path++) {
    if (twin[path] >= 0) continue;
    const bucket = bucketOf(table, first, second, last[path], secondLast[path]);
    for (let other = table[bucket] - 1; other >= 0; other = next[other] - 1) {
      table[bucket] = other + 1;
      if (twin[other] >= 0 || owner[other] === owner[path]) continue;
      twin[path] = other;
      twin[other] = path;
      break;
    }
  }
  return twin;
}

function bucketOf(
  table: Int32Array,
  first: Uint32Array,
  second: Uint32Array,
  from: number,
  to: number,
): number {
  const mask = table.length - 1;
  let bucket = Math.imul(Math.imul(from, 0x85ebca6b) ^ to, 0x9e3779b1) >>> Math.clz32(mask);
  while (table[bucket] > 0 && (first[table[bucket] - 1] !== from || second[table[bucket] - 1] !== to)) {
    bucket = (bucket + 1) & mask;
  }
  return bucket;
}
