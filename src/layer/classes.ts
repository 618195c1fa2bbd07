/** From the `classification` option and a view to the classes of the map. */
import { computeScheme, fromScheme, type Scheme } from '../classify/scheme.js';
import type { Classification, ClassifyOptions } from '../classify/types.js';
import { asQuickAs, type RoughClassifier, recounted, roughScheme } from '../frame/rough-classes.js';
import type { Sampled, ValuesWithAreas } from '../frame/sample.js';
import type { WorkerClient } from '../worker/client.js';
import type { MapClassification } from './api.js';
import type { LayerData } from './data.js';
import type { Picker } from './picker.js';
import { sampleInScope } from './sample.js';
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

/** How many values are classified at rest before a worker is called. */
const MOST_AT_REST = 40_000;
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

/** Rough classes, made by the worker that holds the tree. Null for categories, which only the page can read. */
export function roughClassesBy(
  classify: RoughClassifier,
  layerData: LayerData,
  given: MapClassification | undefined,
  { transform, level }: Picker,
): Promise<Classes> | null {
  const options = classifyOptionsOf(layerData, given);
  if (options.method === 'unique') return null;
  const box = given?.scope === 'view' ? transform.box : null;
  return classify(layerData.values.value, { level, scale: transform.scale, box, options }).then(
    ({ scheme, sample, isThinned }) => {
      return { classification: fromScheme(scheme), sample, transform, level, isRough: isThinned || !!box };
    },
  );
}

/** The same as `makeClasses`, of a sample that is taken already. */
export function classesOf(
  sampled: Sampled,
  layerData: Pick<LayerData, 'variable'>,
  given: MapClassification | undefined,
  picker: Pick<Picker, 'transform' | 'level'>,
  worker: Pick<WorkerClient, 'run'> | null,
): Classes | Promise<Classes> {
  const options = classifyOptionsOf(layerData, given);
  const scope = given?.scope ?? 'level';
  const { counted, classified } = sampled;
  const finish = (scheme: Scheme, isThinned = false): Classes => ({
    classification: fromScheme(scheme),
    sample: classified,
    transform: picker.transform,
    level: picker.level,
    isRough: isThinned || (!worker && scope === 'view'),
  });
  const { own, decode } = layerData.variable;
  // Categories come from all the features, so that each keeps its colour at every zoom.
  if (options.method === 'unique')
    return finish(recounted(computeScheme(Array.from(own, decode), options), counted.values, decode));
  if (!worker || options.method === 'manual') {
    const { scheme, isThinned } = roughScheme(sampled, options);
    return finish(scheme, isThinned);
  }

  const { values, areas } = classified;
  const input = { values, options: { ...options, areas } };
  const count = (scheme: Scheme): Classes =>
    finish(values === counted.values ? scheme : recounted(scheme, counted.values));
  return values.length > asQuickAs(MOST_AT_REST, options)
    ? worker.run('classify', input).then(count)
    : count(computeScheme(values, input.options));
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
