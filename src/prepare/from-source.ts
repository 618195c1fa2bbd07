/** The stages from a source file to its arcs. A saved map is past them, so they are loaded on demand. */
import { onDemand } from '../base/on-demand.js';
import type { Task } from '../base/progress.js';
import { groundAreas } from '../crs/ground.js';
import { interpretCoordinates } from '../crs/interpret.js';
import type { MapDraft } from '../dataset/map-data.js';
import { readLayer } from '../formats/read.js';
import type { FeatureSet, ReadOptions } from '../formats/reader.js';
import type { Input } from '../io/gather.js';
import { unwrapAntimeridian } from '../projection/antimeridian.js';
import { reverseTopology } from '../projection/winding.js';
import { buildTopology } from '../topology/build.js';
import { mayOverlap } from './overlap.js';

// A source file has no tree, so the code that builds one comes in the same download.
export { buildValuedTree } from '../hierarchy/build.js';

export async function chooseFeatures(input: Input, options: ReadOptions, task: Task): Promise<FeatureSet> {
  // A screen's coordinates are never degrees.
  let features = await readLayer(input, options.yDown ? { ...options, projection: 'none' } : options, task);
  if (options.where !== undefined)
    features = (await onDemand(import('./keep.js'), 'chooses features')).keepFeatures(
      features,
      options.where,
    );
  if (mayOverlap(features.polygons)) {
    // A map that can be drawn is not refused for want of a warning's code.
    const levels = await import('./levels.js').catch(() => null);
    levels?.warnOfLevels(features, task.warn);
  }
  return features;
}

export async function draftOf(read: FeatureSet, options: ReadOptions, task: Task): Promise<MapDraft> {
  const crs = await interpretCoordinates(read, options, task);
  const polygons = unwrapAntimeridian(read.polygons, crs, task.warn);
  const topology = buildTopology(
    polygons,
    { snap: options.snap, geographic: crs.kind === 'geographic' },
    task,
  );
  task.report('project', 0);
  const partGround = await groundAreas(topology, topology.partFeature.length, crs);
  return {
    featureCount: read.featureCount,
    topology: options.yDown ? reverseTopology(topology) : topology,
    crs,
    partGround,
    columns: read.columns,
    projection: null,
  };
}

/** Where an address tells which further reader it needs, that arrives while the file does. */
export function fetchReaderEarly(address: string): void {
  // A failure is reported when the reader is needed.
  if (/\.\w*json\b/i.test(address)) import('../formats/geojson/json.js').catch(() => {});
}
