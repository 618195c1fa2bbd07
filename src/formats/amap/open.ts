import type { Task } from '../../base/progress.js';
import { isOnEarth } from '../../crs/system.js';
import type { MapDraft } from '../../dataset/map-data.js';
import { chooseProjection, framesOf, type Projection } from '../../projection/projection.js';
import { projectTopology } from '../../projection/winding.js';
import { buildShapes, type Shapes } from '../../shapes/shapes.js';
import type { ReadOptions } from '../reader.js';
import { readArcs } from './arcs.js';
import { readColumns } from './columns.js';
import { type Sections, unpackSections } from './container.js';
import { check } from './faults.js';
import { ListReader } from './lists.js';
import { type Meta, readMeta } from './meta.js';
import { checkNeeds } from './needs.js';
import { readRings } from './rings.js';
import { readTree } from './tree.js';

/** How far, as a share of the map, the stored box may lie from that of the coordinates. */
const BOX_TOLERANCE = 1e-3;

/** Under another projection the ranks and the tree no longer hold, and are made anew. */
export async function openSaved(bytes: Uint8Array, options: ReadOptions, task: Task): Promise<MapDraft> {
  task.report('read', 0);
  const sections = unpackSections(bytes);
  const section = (tag: string): Uint8Array => sections.get(tag) as Uint8Array;
  checkNeeds(sections.get('NEED'));
  const meta = readMeta(section('META'));
  for (const { code, message } of meta.warnings) task.warn(code, message);
  warnOfIgnored(options, meta, task);

  const network = readRings(section('RING'), meta);
  const { ranks, ...arcs } = readArcs(section('ARCS'), section('RANK'), network, meta);
  const topology = { ...network, ...arcs };
  const [partArea, partGround] = readAreas(section('AREA'), topology.partFeature.length);
  const columns = readColumns(section('COLS'), meta);
  const saved = { options: meta.options, rounding: meta.rounding };
  const opened = { featureCount: meta.features, topology, crs: meta.crs, partGround, columns, saved };
  task.report('project', 0);

  if (options.projection === 'custom') return { ...opened, projection: null };
  const losesInsets =
    meta.projection.kind === 'insets' &&
    (options.insets === false || (options.projection ?? 'fitted') !== 'fitted');
  const asked =
    options.projection || losesInsets
      ? await chooseProjection(topology, meta.crs, options.projection ?? 'fitted', task.warn)
      : meta.projection;
  const isKept = !losesInsets && familyOf(asked) === familyOf(meta.projection);
  const projection = isKept ? meta.projection : asked;
  const drawn = await projectTopology(topology, meta.crs, projection);
  task.report('project', 0.4);
  const measured = buildShapes(
    drawn.topology,
    drawn.projected,
    isKept ? ranks : undefined,
    framesOf(projection),
  );
  check(Number.isFinite(measured.totalArea + measured.extent), 'coordinates');
  if (!isKept) return { ...opened, topology: drawn.topology, projection, shapes: measured };

  const shapes = withSourceMeasures(measured, partArea, meta, sections);
  const tree = readTree(section('TREE'), meta.merges, { ...topology, ...shapes });
  return { ...opened, projection, shapes, saved: { ...saved, tree } };
}

function warnOfIgnored(options: ReadOptions, { crs }: Meta, task: Task): void {
  for (const name of ['layer', 'encoding', 'where', 'snap', 'crs', 'swapAxes', 'yDown'] as const) {
    if (options[name] === undefined) continue;
    task.warn(
      'option-ignored',
      `The option "${name}" has no effect on a saved map, which is already read and repaired. To change it, build the map again from its source.`,
    );
  }
  if (options.projection === 'mercator' && !isOnEarth(crs)) {
    task.warn(
      'projection-ignored',
      'The saved map is drawn as it is, not in Mercator, because its place on Earth is not known. Build it again from a file with a .prj, or in longitude and latitude.',
    );
  }
}

/** Equal for what one option gives, although a fit to rounded coordinates differs in its last digits. */
function familyOf(projection: Projection): string {
  if (projection.kind === 'insets') return projection.main.kind === 'globe' ? 'globe' : 'identity';
  return projection.kind === 'globe' && projection.shape.name === 'mercator' ? 'mercator' : projection.kind;
}

function readAreas(section: Uint8Array, partCount: number): Float64Array[] {
  const reader = new ListReader(section, 'areas');
  const lists = [reader.floats(partCount), reader.floats(partCount)];
  reader.end();
  check(
    lists.every((areas) => Number.isFinite(sumOfSizes(areas))),
    'areas',
  );
  return lists;
}

/** Cuts and trees turn on last digits, so all that merging looks at is as it was measured on the source. */
function withSourceMeasures(
  measured: Shapes,
  partArea: Float64Array,
  { box }: Meta,
  sections: Sections,
): Shapes {
  check(
    box.every((edge, i) => Math.abs(edge - measured.box[i]) <= BOX_TOLERANCE * measured.extent),
    'bounds',
  );
  const extent = Math.max(box[2] - box[0], box[3] - box[1]) || 1;
  const shapes = { ...measured, partArea, box, extent, totalArea: sumOfSizes(partArea) };
  const section = sections.get('meas');
  if (!section) return shapes;
  const reader = new ListReader(section, 'measures');
  const arcLength = reader.floats(measured.arcLength.length);
  const partCenter = reader.floats(measured.partCenter.length);
  reader.end();
  check(Number.isFinite(sumOfSizes(arcLength)) && partCenter.every(Number.isFinite), 'measures');
  return { ...shapes, arcLength, partCenter };
}

/** NaN if one is negative. */
function sumOfSizes(sizes: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < sizes.length; i++) sum += sizes[i] < 0 ? Number.NaN : sizes[i];
  return sum;
}
