/** From the `classification` option and a view to the classes of the map. */
import { computeScheme, fromScheme, type Scheme } from '../classify/scheme.js';
import type { Classification, ClassifyOptions } from '../classify/types.js';
import type { WorkerClient } from '../worker/client.js';
import type { MapClassification } from './api.js';
import type { LayerData } from './data.js';
import type { Picker } from './picker.js';
import { type Sampled, sampleInScope, thinned, type ValuesWithAreas } from './sample.js';
import type { Transform } from './transform.js';

export interface Classes {
  classification: Classification;
  sample: ValuesWithAreas;
  /** The view that they were made for. */
  transform: Transform;
  level: number;
  /** Made in motion, from a selection or from boxes, and to be made again at rest. */
  isRough: boolean;
}

/** How many values are classified in a frame in motion, and how many at rest before a worker is called. */
const [MOST_IN_MOTION, MOST_AT_REST] = [2000, 40_000];
/** How much longer resiliency, the entropy measure or a wanted quality takes than one optimum. */
const SLOW_FACTOR = 8;
const MOST_CATEGORIES = 256;

/** A promise only where a worker is needed. With no worker, the classes are rough but come at once. */
export function makeClasses(
  layerData: LayerData,
  given: MapClassification | undefined,
  picker: Picker,
  worker: WorkerClient | null,
): Classes | Promise<Classes> {
  const sampled = sampleInScope(layerData, given?.scope ?? 'level', picker, !worker);
  return classesOf(sampled, layerData, given, picker, worker);
}

/** The same, of a sample that is taken already. */
export function classesOf(
  { counted, classified }: Sampled,
  layerData: Pick<LayerData, 'variable'>,
  given: MapClassification | undefined,
  picker: Pick<Picker, 'transform' | 'level'>,
  worker: Pick<WorkerClient, 'run'> | null,
): Classes | Promise<Classes> {
  const options = classifyOptionsOf(layerData, given);
  const scope = given?.scope ?? 'level';
  const finish = (scheme: Scheme, isWhole: boolean, isThinned = false): Classes => ({
    classification: isWhole ? fromScheme(scheme) : recounted(fromScheme(scheme), counted, layerData),
    sample: classified,
    transform: picker.transform,
    level: picker.level,
    isRough: isThinned || (!worker && scope === 'view'),
  });
  const { own, decode } = layerData.variable;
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

export function classifyOptionsOf(
  { variable }: Pick<LayerData, 'variable'>,
  given: MapClassification | undefined,
): ClassifyOptions {
  const { scope: _, ...options } = given ?? {};
  const isCategory = variable.type === 'string' || variable.type === 'boolean';
  const method = isCategory ? 'unique' : (options.method ?? (options.breaks ? 'manual' : 'balanced'));
  const maxCategories = options.maxCategories ?? (options.categories ? undefined : MOST_CATEGORIES);
  return { ...options, method, round: options.round ?? method === 'balanced', maxCategories };
}

/** Classes that were made from other values than the legend should count. */
export function recounted(
  classification: Classification,
  { values }: ValuesWithAreas,
  { variable }: Pick<LayerData, 'variable'>,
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
