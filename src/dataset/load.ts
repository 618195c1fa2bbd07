import { throwIfAborted } from '../errors.js';
import { customProjector, type ProjectionFunction } from '../geometry/projection-custom.js';
import type { Source } from '../read/source.js';
import { buildShapes } from '../shapes/shapes.js';
import { createDataset, type Dataset } from './dataset.js';
import { type LoadOptions, readOptionsOf } from './options.js';
import { readSource } from './survey.js';
import { steadily } from './task.js';

/** Reads a map in the caller's thread. */
export async function load(source: Source, options: LoadOptions = {}): Promise<Dataset> {
  const onProgress = steadily(options.onProgress);
  const read = await readSource(source, readOptionsOf(options), { onProgress, signal: options.signal });
  let dataset: Dataset;
  if ('shapes' in read) dataset = createDataset(read);
  else {
    const project = options.projection as ProjectionFunction;
    const projected = customProjector(project, read.topology.coords).projectArcs(read.topology);
    dataset = createDataset({ ...read, shapes: buildShapes(read.topology, projected) }, project);
  }
  throwIfAborted(options.signal);
  onProgress({ stage: options.join ? 'join' : 'project', fraction: 1 });
  return dataset;
}
