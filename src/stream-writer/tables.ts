/** Writes the blocks that have no place: the census, the features' values, and the members of nodes. */
import { sampleOf } from '../classify/sample.js';
import type { HierarchyInternals } from '../dataset/hierarchy.js';
import { sizesOf } from '../formats/amap/lists.js';
import { splitArea } from '../hierarchy/cut.js';
import type { Tree } from '../hierarchy/tree.js';
import { BitWriter } from '../stream/bits.js';
import { bitsOf } from '../stream/census.js';
import { unbranched, writeChannel } from '../stream/channels.js';
import { CHECKSUM_LENGTH } from '../stream/file.js';
import type { CensusStretch, Head, Span } from '../stream/head.js';
import { ROWS_A_BLOCK } from '../stream/tables.js';
import type { Blocks } from './blocks.js';

/** No census or tally goes past this many areas. It would be about 2 MB. */
export const MOST_LISTED = 65_536;
/** The first stretch of merges, and how much each adds to those before it. */
const [FIRST_STRETCH, GROWTH] = [512, 0.4];

/** The nodes that each stretch of the census lists. */
export function planCensus(tree: Tree): Int32Array[] {
  if (tree.roots.length > MOST_LISTED) return [];
  const stretches = [tree.roots];
  const most = Math.min(tree.small.length, MOST_LISTED - tree.roots.length);
  for (let done = 0; done < most; ) {
    const count = Math.min(most - done, Math.max(FIRST_STRETCH, Math.round(GROWTH * done)));
    const top = tree.small.length - 1 - done;
    stretches.push(
      new Int32Array(2 * count).map((_, at) => (at & 1 ? tree.large : tree.small)[top - (at >> 1)]),
    );
    done += count;
  }
  return stretches;
}

export function writeCensus(tree: Tree, stretches: Int32Array[], blocks: Blocks): CensusStretch[] {
  const { area, parent } = tree;
  let next = tree.nodeCount - 1;
  return stretches.map((nodes, stretch) => {
    const firsts = stretch === 0 ? nodes : nodes.filter((_, at) => at % 2 === 0);
    const writer = new BitWriter().count(firsts.length).integers(firsts);
    writer.floats(Float64Array.from(firsts, (node) => area[node]));
    if (stretch > 0) {
      // The larger child is its parent less the smaller, but for the last bit or two.
      const larger = nodes.filter((_, at) => at % 2 === 1);
      const correction = (node: number, at: number): number =>
        Number(bitsOf(area[node]) - bitsOf(area[parent[node]] - area[firsts[at]]));
      writer.integers(larger).integers(larger.map(correction));
      next -= firsts.length;
    }
    return { span: blocks.add(writer.bytes), floor: next < tree.partCount ? -1 : splitArea(tree, next) };
  });
}

export function writeCensusValues(values: Float64Array, stretches: Int32Array[], blocks: Blocks): Span[] {
  return stretches.map((nodes) => {
    const writer = new BitWriter();
    const listed = Float64Array.from(nodes, (node) => values[node]);
    writeChannel(writer, listed, unbranched(nodes.length));
    return blocks.add(writer.bytes);
  });
}

/** Null if the features have too many different values. */
export function writeTally(own: Float64Array, featureAreas: Float64Array, blocks: Blocks): Span | null {
  const distinct = new Set<number>();
  for (const value of own) if (distinct.add(value).size > MOST_LISTED) return null;
  const { values, countBefore, size } = sampleOf(own);
  const rowOf = new Map(Array.from(values, (value, row) => [value, row]));
  const listed = Float64Array.from(size < own.length ? [...values, Number.NaN] : values);
  const counts = Uint32Array.from([...sizesOf(new Uint32Array(countBefore)), own.length - size]);
  const areas = new Float64Array(listed.length);
  for (const [feature, value] of own.entries())
    areas[rowOf.get(value) ?? values.length] += featureAreas[feature];
  const writer = new BitWriter().count(listed.length).integers(counts.subarray(0, listed.length));
  writeChannel(writer, listed, unbranched(listed.length));
  return blocks.add(writer.floats(areas).bytes);
}

export function writeMembers({ tree, data }: HierarchyInternals, blocks: Blocks): Head['members'] {
  const places = new Int32Array(2 * tree.nodeCount).map(
    (_, at) => (at & 1 ? tree.size : tree.start)[at >> 1],
  );
  const features = tree.parts.map((part) => data.topology.partFeature[part]);
  return { places: writeTable(places, blocks), features: writeTable(features, blocks) };
}

function writeTable(rows: Int32Array, blocks: Blocks): Span {
  const contents: Uint8Array[] = [];
  for (let at = 0; at < rows.length; at += ROWS_A_BLOCK) {
    const block = rows.subarray(at, at + ROWS_A_BLOCK);
    contents.push(new BitWriter().count(block.length).integers(block).bytes);
  }
  const lengths = Int32Array.from(contents, ({ length }) => length + CHECKSUM_LENGTH);
  const span = blocks.add(new BitWriter().count(lengths.length).integers(lengths).bytes);
  for (const content of contents) blocks.add(content);
  return span;
}
