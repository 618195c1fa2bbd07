import { AmalgamapError } from '../errors.js';
import { loadJsonReader } from '../extras.js';
import type { Polygons } from '../geometry/polygons.js';
import type { Task } from '../progress.js';
import type { Column } from '../table/column.js';
import { findLayers } from './catalog.js';
import { chooseLayer } from './choose.js';
import { decoderFor } from './encoding.js';
import type { Input } from './gather.js';

export interface Layer {
  polygons: Polygons;
  columns: Column[];
  featureCount: number;
  /** The text of the .prj, or the name of the coordinates of GeoJSON or TopoJSON. Null if there is no .prj. */
  crs: string | null;
}

export interface ReadOptions {
  layer?: string;
  encoding?: string;
  /** Only `'none'` matters here: it says that coordinates are not degrees. */
  projection?: string;
}

/** Unpacks the input, finds the one layer of polygons that is meant, and parses it. */
export async function readLayer(input: Input, options: ReadOptions, task: Task): Promise<Layer> {
  if (options.encoding && !decoderFor(options.encoding)) {
    throw new AmalgamapError(
      'unknown-encoding',
      `The encoding "${options.encoding}" is not known. Use a name such as utf-8, windows-1250, gbk or shift_jis.`,
    );
  }
  task.report('read', 0);
  let layer: Layer;
  if ('object' in input) {
    layer = (await loadJsonReader()).readJsonObject(input.object, 'The data', options, task);
  } else {
    const candidates = await findLayers(input.files, task);
    // In a lone TopoJSON file, `layer` names one of its objects.
    const named = candidates.length > 1 || !candidates[0].hasLayers;
    const chosen = chooseLayer(candidates, named ? options.layer : undefined, task);
    layer = await chosen.read(options);
  }
  task.report('read', 1);
  return layer;
}
