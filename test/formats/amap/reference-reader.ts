/** A slow reader that follows docs/amap-format.md, and shares no code with the real one. */

function cursorOver(bytes) {
  let at = 0;
  const take = (length) => {
    at += length;
    return bytes.subarray(at - length, at);
  };
  const integers = (count) => {
    const [mode] = take(1);
    const values = [...take(Math.ceil(count / 16))].flatMap((width) => {
      const bits = BigInt(
        `0x0${Buffer.from(take(2 * width))
          .reverse()
          .toString('hex')}`,
      );
      return Array.from({ length: 16 }, (_, i) => {
        const code = Number(BigInt.asUintN(width, bits >> BigInt(i * width)));
        return code % 2 ? -(code + 1) / 2 : code / 2;
      });
    });
    take(4);
    for (let i = 1; mode === 1 && i < count; i++) values[i] = (values[i] + values[i - 1]) | 0;
    return values.slice(0, count);
  };
  const floats = (count) => Array.from({ length: count }, () => take(8).readDoubleLE());
  return { take, integers, floats, json: () => JSON.parse(take(take(4).readUInt32LE()).toString()) };
}

const sum = (list) => list.reduce((total, value) => total + value, 0);
const group = (items, sizes) => sizes.map((size) => items.splice(0, size));

export function readByTheManual(data) {
  const file = Buffer.from(data);
  const sections = {};
  for (let entry = 24; entry < 24 + 16 * file.readUInt32LE(20); entry += 16) {
    const start = file.readUInt32LE(entry + 4);
    sections[file.toString('ascii', entry, entry + 4)] = cursorOver(
      file.subarray(start, start + file.readUInt32LE(entry + 8)),
    );
  }
  const { META, RING, ARCS, RANK, AREA, TREE, COLS } = sections;
  const meta = META.json();

  const partCounts = RING.integers(meta.features);
  const ringCounts = RING.integers(sum(partCounts));
  const edgeCounts = RING.integers(sum(ringCounts));
  const edges = RING.integers(sum(edgeCounts));
  const starts = RING.integers(2 * meta.arcs);

  const sizes = ARCS.integers(meta.arcs);
  const [xs, ys] = [ARCS.integers(meta.junctions), ARCS.integers(meta.junctions)];
  const steps = ARCS.integers(2 * (sum(sizes) - 2 * meta.arcs));
  const vertices = sizes
    .flatMap((size, arc) => {
      const line = [[xs[starts[2 * arc]], ys[starts[2 * arc]]]];
      while (line.length < size - 1) line.push(line.at(-1).map((position) => (position + steps.shift()) | 0));
      return [...line, [xs[starts[2 * arc + 1]], ys[starts[2 * arc + 1]]]];
    })
    .map((point) => point.map((position, axis) => (meta.grid.origin[axis] + position) / meta.grid.scale));
  for (const vertex of ARCS.integers(meta.exactVertices)) vertices[vertex] = ARCS.floats(2);
  const arcs = group(vertices, sizes);
  const rings = group(edges, edgeCounts).map((ring) =>
    ring.flatMap((edge) => (edge % 2 ? arcs[(edge - 1) / 2].toReversed() : arcs[edge / 2]).slice(1)),
  );

  const columns = meta.fields.map(({ type, texts, scale, noData }) => {
    if (type === 'string') {
      const [codes, lengths, text] = [COLS.integers(meta.features), COLS.integers(texts), COLS.json()];
      const distinct = group(text.split(''), lengths).map((units) => units.join(''));
      return codes.map((code) => distinct[code] ?? null);
    }
    if (!scale) return COLS.floats(meta.features).map((number) => (Number.isNaN(number) ? null : number));
    return COLS.integers(meta.features).map((integer) => (integer === noData ? null : integer / scale));
  });
  return {
    features: group(group(rings, ringCounts), partCounts),
    columns,
    ranks: sizes.flatMap((size) => [255, ...RANK.take(size - 2), 255]),
    drawnAreas: AREA.floats(ringCounts.length),
    groundAreas: AREA.floats(ringCounts.length),
    small: TREE.integers(meta.merges),
    large: TREE.integers(meta.merges),
  };
}
