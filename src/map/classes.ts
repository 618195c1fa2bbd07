/** From the `classification` option and a view to the classes of the map. */
import { computeScheme, fromScheme, type Scheme } from '../classify/scheme.js';
import type { Classification, ClassifyOptions } from '../classify/types.js';
import type { WorkerClient } from '../worker/client.js';
import type { MapClassification } from './api.js';
import type { Camera } from './camera.js';
import type { Sight } from './hits.js';
import type { Model } from './model.js';
import { type Population, sampleOf, thinned } from './sample.js';
import { levelOf } from './scene.js';

export interface Classes {
  classification: Classification;
  population: Population;
  /** The view that they were made for. */
  camera: Camera;
  level: number;
  /** Made in motion, from a selection or from boxes, and to be made again at rest. */
  isRough: boolean;
}

/** How many values are classified in a frame in motion, and how many at rest before a worker is called. */
const [MOST_IN_MOTION, MOST_AT_REST] = [2000, 40_000];
/** How much longer resiliency, the entropy measure or a wanted quality takes than one optimum. */
const SLOW_FACTOR = 8;
const MOST_CATEGORIES = 256;
/** In motion, classes stay until the number of areas has changed by this factor. */
const STEADY_FACTOR = 1.6;

/** A promise only where a worker is needed. With no worker, the classes are rough but come at once. */
export function makeClasses(
  model: Model,
  given: MapClassification | undefined,
  sight: Sight,
  worker: WorkerClient | null,
): Classes | Promise<Classes> {
  const options = classifyOptionsOf(model, given);
  const { counted, classified } = sampleOf(model, sight, !worker);
  const finish = (scheme: Scheme, isWhole: boolean, isThinned = false): Classes => ({
    classification: isWhole ? fromScheme(scheme) : recounted(fromScheme(scheme), counted, model),
    population: classified,
    ...madeFor(model, sight),
    isRough: isThinned || (!worker && sight.settings.scope === 'view'),
  });
  const { own, decode } = model.variable;
  // Categories come from all the features, so that each keeps its colour at every zoom.
  if (options.method === 'unique') return finish(computeScheme(Array.from(own, decode), options), false);
  if (options.method === 'manual') return finish(computeScheme(counted.values, options), true);

  const isSlow =
    options.method === 'resiliency' || options.measure === 'entropy' || options.quality !== undefined;
  const most = (worker ? MOST_AT_REST : MOST_IN_MOTION) / (isSlow ? SLOW_FACTOR : 1);
  const isLarge = classified.values.length > most;
  const { values, areas } = isLarge && !worker ? thinned(classified, most) : classified;
  const isWhole = values === counted.values;
  const input = { values, options: { ...options, areas } };
  if (isLarge && worker) return worker.run('classify', input).then((scheme) => finish(scheme, isWhole));
  return finish(computeScheme(values, input.options), isWhole, isLarge);
}

export function madeFor({ tree }: Model, { camera, settings }: Sight): Pick<Classes, 'camera' | 'level'> {
  return { camera, level: levelOf(tree, camera, settings) };
}

/** Whether classes should be made again for this view. */
export function areStale(
  classes: Classes,
  model: Model,
  { camera, settings }: Sight,
  isMoving: boolean,
): boolean {
  if (settings.scope === 'units') return false;
  if (settings.scope === 'view' && classes.camera !== camera) return true;
  const level = levelOf(model.tree, camera, settings);
  if (!isMoving) return classes.isRough || classes.level !== level;
  const [before, after] = [classes.level, level].map((at) => model.tree.nodeCount - at + 1);
  return Math.max(before / after, after / before) > STEADY_FACTOR;
}

function classifyOptionsOf({ variable }: Model, given: MapClassification | undefined): ClassifyOptions {
  const { scope: _, ...options } = given ?? {};
  const isCategory = variable.type === 'string' || variable.type === 'boolean';
  const method = isCategory ? 'unique' : (options.method ?? (options.breaks ? 'manual' : 'balanced'));
  const maxCategories = options.maxCategories ?? (options.categories ? undefined : MOST_CATEGORIES);
  return { ...options, method, round: options.round ?? method === 'balanced', maxCategories };
}

/** Classes that were made from other values than the legend should count. */
function recounted(
  classification: Classification,
  { values }: Population,
  { variable }: Model,
): Classification {
  const counts = new Int32Array(classification.counts.length + 1);
  let [min, max] = [Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY];
  for (let row = 0; row < values.length; row++) {
    counts[classification.classOf(variable.decode(values[row])) + 1]++;
    if (values[row] < min) min = values[row];
    if (values[row] > max) max = values[row];
  }
  const extent = classification.extent && min <= max ? ([min, max] as [number, number]) : null;
  return { ...classification, counts: [...counts.subarray(1)], noData: counts[0], extent };
}
