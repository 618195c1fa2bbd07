import type { Hierarchy } from '../../dataset/hierarchy.js';
import { writeArcs } from './arcs.js';
import { writeColumns } from './columns.js';
import { packSections } from './container.js';
import { type Contents, contentsOf } from './contents.js';
import { ListWriter } from './lists.js';
import type { Meta } from './meta.js';
import { writeNeeds } from './needs.js';
import { writeRings } from './rings.js';
import { writeTree } from './tree.js';

/** The bytes of an `.amap` file, which is a source like any other and opens without being prepared again. */
export async function save(hierarchy: Hierarchy): Promise<Uint8Array<ArrayBuffer>> {
  return writeSaved(contentsOf(hierarchy));
}

export function writeSaved(contents: Contents): Uint8Array<ArrayBuffer> {
  const { topology, featureCount } = contents;
  const arcs = writeArcs(topology, contents.ranks);
  const table = writeColumns(contents.columns);
  const meta: Meta = {
    features: featureCount,
    arcs: topology.arcStart.length - 1,
    junctions: topology.junctionCount,
    merges: contents.small.length,
    exactVertices: arcs.exactVertices,
    grid: arcs.grid,
    fields: table.fields,
    ...contents.meta,
    rounding: contents.meta.rounding + arcs.rounding,
  };
  const sections = new Map([
    ['META', new ListWriter().json(meta).bytes],
    ['COLS', table.section],
    ['TREE', writeTree(contents)],
    ['AREA', new ListWriter().floats(contents.partArea).floats(contents.partGround).bytes],
    ['RING', writeRings(topology, featureCount)],
    ['RANK', arcs.innerRanks],
    ['ARCS', arcs.section],
  ]);
  // Rounded coordinates cannot give these back, and another tree needs them to come out as the source's would.
  if (meta.rounding > 0)
    sections.set('meas', new ListWriter().floats(contents.arcLength).floats(contents.partCenter).bytes);
  const needs = writeNeeds(meta);
  if (needs) sections.set('NEED', needs);
  return packSections(sections);
}
