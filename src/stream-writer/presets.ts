/**
 * Makes classes beforehand for the finest levels. A reader who goes to a town needs one of them, and to make it
 * there would take nearly all of the census. Levels that the census does not reach get the classes of one nearby.
 */
import type { Scheme } from '../classify/types.js';
import type { HierarchyInternals } from '../dataset/hierarchy.js';
import { splitArea } from '../hierarchy/cut.js';
import type { MapClassification } from '../layer/api.js';
import { makeClasses } from '../layer/classes.js';
import type { LayerData } from '../layer/data.js';
import type { Picker } from '../layer/picker.js';
import { hasFixedClasses } from '../layer/streamed/classes.js';
import { BitWriter } from '../stream/bits.js';
import type { Presets } from '../stream/head.js';
import type { Preset } from '../stream/tables.js';
import type { WorkerClient } from '../worker/client.js';
import { type JobInput, jobs } from '../worker/jobs.js';
import type { Blocks } from './blocks.js';
import { MOST_LISTED } from './tables.js';

/** How many values are classified in all for single levels, which takes a few seconds. */
const BUDGET = 12e6;
/** A level of so few areas is quick to fetch. */
const FEW_AREAS = 1000;
/** Beyond the census, one preset serves while the number of areas changes by this factor. */
const RUNG = 1.5;
const PRESETS_A_BLOCK = 16;

/** Only the map's own value is worth the time that single levels take. */
export async function writePresets(
  inner: HierarchyInternals,
  classification: MapClassification,
  isOwn: boolean,
  blocks: Blocks,
): Promise<Presets> {
  const presets = await presetsOf(inner, classification, isOwn ? BUDGET : 0);
  const written: Presets['blocks'] = [];
  for (let at = 0; at < presets.length; at += PRESETS_A_BLOCK) {
    const block = presets.slice(at, at + PRESETS_A_BLOCK);
    written.push({
      span: blocks.add(new BitWriter().json(block).bytes),
      ceiling: block[block.length - 1].ceiling,
    });
  }
  return { classification, blocks: written };
}

async function presetsOf(
  inner: HierarchyInternals,
  classification: MapClassification,
  budget: number,
): Promise<Preset[]> {
  const { tree, variable } = inner;
  if (!variable.options || classification.scope === 'view') return [];
  if (classification.scope === 'units')
    return [{ ceiling: null, scheme: await schemeAt(inner, classification, 0) }];
  if (hasFixedClasses(inner, classification)) return [];

  const presets: Preset[] = [];
  const countAt = (level: number): number => 2 * tree.partCount - level;
  // Where islands are most of the areas, the sample depends on the scale as well as on the level.
  const fewest = Math.max(FEW_AREAS, 2 * tree.roots.length);
  for (let level = tree.partCount, spent = 0; countAt(level) > fewest; ) {
    const count = countAt(level);
    const isSingle = count <= MOST_LISTED;
    if (isSingle) spent += count;
    if (spent > budget) break;
    const last = isSingle
      ? level
      : 2 * tree.partCount - Math.max(MOST_LISTED + 1, fewest, Math.ceil(count / RUNG));
    const ceiling = splitArea(tree, last);
    const scheme = await schemeAt(inner, classification, level);
    presets.push({ ceiling, scheme: last > level ? { ...scheme, approximate: true } : scheme });
    for (level = last; level < tree.nodeCount && splitArea(tree, level) <= ceiling; ) level++;
  }
  return presets;
}

/** By the code that a map runs, with a view so close that no island is a speck, and this thread as its worker. */
async function schemeAt(
  inner: HierarchyInternals,
  classification: MapClassification,
  level: number,
): Promise<Scheme> {
  const picker = { level, transform: { scale: Number.POSITIVE_INFINITY } } as Picker;
  const worker = { run: (_: string, input: JobInput<'classify'>) => jobs.classify(input) } as WorkerClient;
  return (await makeClasses(inner as LayerData, classification, picker, worker)).classification;
}
