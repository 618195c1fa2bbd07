/** The number of sets of parts that are connected by shared arcs. */
export function countLandMasses(edgePart: Int32Array, partCount: number): number {
  const parent = new Uint32Array(partCount).map((_, part) => part);
  const rootOf = (part: number): number => {
    let root = part;
    while (parent[root] !== root) {
      parent[root] = parent[parent[root]];
      root = parent[root];
    }
    return root;
  };

  let count = partCount;
  for (let edge = 0; edge < edgePart.length; edge += 2) {
    if (edgePart[edge + 1] < 0) continue;
    const one = rootOf(edgePart[edge]);
    const other = rootOf(edgePart[edge + 1]);
    if (one === other) continue;
    parent[Math.max(one, other)] = Math.min(one, other);
    count--;
  }
  return count;
}
