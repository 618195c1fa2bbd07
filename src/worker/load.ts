import { nextTask } from '../base/next-task.js';
import { onDemand } from '../base/on-demand.js';
import { steadily } from '../base/progress.js';
import { createDataset, type Dataset } from '../dataset/dataset.js';
import { hasSavedName, portable, type Source } from '../io/source.js';
import { portableJoin } from '../join/options.js';
import { type LoadOptions, readOptionsOf } from '../prepare/options.js';
import type { ProjectionFunction } from '../projection/projection.js';
import { WorkerClient } from './client.js';
import { fetchWorkerCode } from './spawn.js';

export interface WorkerOptions {
  /** Where the package's worker script is served, for pages that forbid `blob:` workers. */
  workerUrl?: string | URL;
}

/** How many numbers the user's projection gets before the page may do something else. */
const SLICE = 2 ** 16;

/** Reads a map in a Web Worker, so that the page stays responsive. Otherwise it is `amalgamap/core`'s `load`. */
export async function load(source: Source, options: LoadOptions & WorkerOptions = {}): Promise<Dataset> {
  const onProgress = steadily(options.onProgress);
  const worker = new WorkerClient(options.workerUrl, { onProgress, signal: options.signal });
  try {
    const dataset = await loadWith(worker, source, options);
    onProgress({ stage: options.join ? 'join' : 'project', fraction: 1 });
    return dataset;
  } finally {
    worker.close();
  }
}

/** With `canStream`, the address of a streamed map gives the error `streamed-map`. */
export async function loadWith(
  worker: WorkerClient,
  source: Source,
  options: LoadOptions & WorkerOptions,
  canStream = false,
): Promise<Dataset> {
  const readOptions = { ...readOptionsOf(source, options), join: options.join && portableJoin(options.join) };
  readOptions.request = { ...readOptions.request, canStream };
  if (!options.workerUrl) fetchWorkerCode(hasSavedName(source) ? 'open' : 'from-source');
  const read = await worker.run('read', { source: portable(source), options: readOptions });
  if (read.shapes) return createDataset({ ...read, shapes: read.shapes });

  const project = options.projection as ProjectionFunction;
  const { topology } = read;
  const projector = (
    await onDemand(import('../projection/custom.js'), 'applies a projection function')
  ).customProjector(project, topology.coords);
  const projected = new Float64Array(topology.coords.length);
  for (let at = 0; at < projected.length; at += SLICE) {
    projected.set(
      projector.projectArcs({ ...topology, coords: topology.coords.subarray(at, at + SLICE) }),
      at,
    );
    await nextTask();
  }
  return createDataset({
    ...read,
    shapes: await worker.runOnCopy('shapes', { topology, projected }),
    projectionFunction: project,
  });
}
