import { throwIfAborted } from '../base/errors.js';
import { steadily } from '../base/progress.js';
import { createDataset, type Dataset } from '../dataset/dataset.js';
import { completeDecoders } from '../io/complete-decoders.js';
import type { Source } from '../io/source.js';
import { customProjector, type ProjectionFunction } from '../projection/custom.js';
import { buildShapes } from '../shapes/shapes.js';
import { type LoadOptions, readOptionsOf } from './options.js';
import { readSource } from './stages.js';

/** Reads a map in the caller's thread. */
export async function load(source: Source, options: LoadOptions = {}): Promise<Dataset> {
  const onProgress = steadily(options.onProgress);
  await completeDecoders();
  const read = await readSource(source, readOptionsOf(source, options), {
    onProgress,
    signal: options.signal,
  });
  let dataset: Dataset;
  if (read.shapes) dataset = createDataset({ ...read, shapes: read.shapes });
  else {
    const project = options.projection as ProjectionFunction;
    const projected = customProjector(project, read.topology.coords).projectArcs(read.topology);
    dataset = createDataset({
      ...read,
      shapes: buildShapes(read.topology, projected),
      projectionFunction: project,
    });
  }
  throwIfAborted(options.signal);
  onProgress({ stage: options.join ? 'join' : 'project', fraction: 1 });
  return dataset;
}
