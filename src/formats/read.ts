import { AmalgamapError } from '../base/errors.js';
import { onDemand } from '../base/on-demand.js';
import type { Task } from '../base/progress.js';
import type { FieldOptions } from '../columns/field-options.js';
import { readOwnFields } from '../columns/own-fields.js';
import { decoderFor } from '../io/encoding.js';
import type { Input } from '../io/gather.js';
import { findLayers } from './catalog.js';
import { chooseLayer } from './choose.js';
import type { FeatureSet, ReadOptions } from './reader.js';

/** Unpacks the input, finds the one layer of polygons that is meant, and parses it. */
export async function readLayer(
  input: Input,
  options: ReadOptions & FieldOptions,
  task: Task,
): Promise<FeatureSet> {
  if (options.encoding && !decoderFor(options.encoding)) {
    throw new AmalgamapError(
      'unknown-encoding',
      `The encoding "${options.encoding}" is not known. Use a name such as utf-8, windows-1250, gbk or shift_jis.`,
    );
  }
  task.report('read', 0);
  let layer: FeatureSet;
  if ('object' in input) {
    layer = await (await onDemand(import('./geojson/json.js'), 'reads GeoJSON and TopoJSON')).readJsonObject(
      input.object,
      'The data',
      options,
      task,
    );
  } else {
    const candidates = await findLayers(input.files, options, task);
    // In a lone TopoJSON file, `layer` names one of its objects.
    const named = candidates.length > 1 || !candidates[0].hasLayers;
    const chosen = chooseLayer(candidates, named ? options.layer : undefined, task);
    layer = await chosen.read(options);
  }
  const columns = readOwnFields(layer.columns, options, task.warn);
  task.report('read', 1);
  return { ...layer, columns };
}
