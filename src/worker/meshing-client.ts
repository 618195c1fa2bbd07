/** The page's side of the meshing worker. All the maps of a page share one, which ends with the last of them. */

import type { RoughClassifier, RoughScheme } from '../frame/rough-classes.js';
import type { CutMesh } from '../mesh/cut-mesh.js';
import type { Geometry } from '../mesh/detail.js';
import type { Workshop } from '../mesh/workshop.js';
import type { Assembly, AssemblyOrder } from '../stream/assemble.js';
import { WorkerClient } from './client.js';
import { handoverOf } from './handover.js';
import type { JobResult } from './jobs.js';
import type { MeshingRequest } from './meshing-service.js';

interface MeshingWorker {
  client: WorkerClient;
  users: number;
  /** Ends the worker, or says that it has failed. */
  ending: AbortController;
  /** Settles when the jobs so far are done. */
  queue: Promise<unknown>;
}

/** By `workerUrl`. */
const workers = new Map<string, MeshingWorker>();
let lastId = 0;

/** Resolves once the worker has its copy of the geometry. Aborting `signal` closes the workshop. */
export async function openWorkshop(
  geometry: Geometry,
  url: string | URL | undefined,
  signal: AbortSignal,
): Promise<Workshop & { classify: RoughClassifier }> {
  const { worker, id, workshop } = reserve(url, signal);
  const { copy, buffers } = await handoverOf(meshedPartOf(geometry));
  signal.throwIfAborted();
  await send(worker, { id, geometry: copy }, buffers);
  signal.throwIfAborted();
  return { ...workshop, classify: classifierAt(worker, id) };
}

function classifierAt(worker: MeshingWorker, id: number): RoughClassifier {
  let sent: Float64Array | null = null;
  let sending: Promise<unknown>;
  return async (values, classes) => {
    if (values !== sent) {
      sent = values;
      const copied = Promise.all([handoverOf(values), sending]);
      sending = copied.then(([{ copy, buffers }]) => send(worker, { id, values: copy }, buffers));
    }
    await sending;
    const scheme = await send(worker, { id, classes });
    if (scheme) return scheme as RoughScheme;
    throw new Error('The values in view cannot be classified.');
  };
}

/** The same for pages of a streamed map. The worker assembles their geometry, and the page gets the copy. */
export async function openWorkshopOnPages(
  pages: AssemblyOrder,
  url: string | URL | undefined,
  signal: AbortSignal,
): Promise<{ workshop: Workshop; assembly: Assembly }> {
  const { worker, id, workshop } = reserve(url, signal);
  const { copy, buffers } = await handoverOf(pages);
  signal.throwIfAborted();
  const assembly = (await send(worker, { id, pages: copy }, buffers)) as Assembly;
  signal.throwIfAborted();
  return { workshop, assembly };
}

function reserve(
  url: string | URL | undefined,
  signal: AbortSignal,
): { worker: MeshingWorker; id: number; workshop: Workshop } {
  signal.throwIfAborted();
  const worker = workerAt(url);
  const id = ++lastId;
  let isOpen = true;
  const close = (): void => {
    if (!isOpen) return;
    isOpen = false;
    if (--worker.users === 0) worker.ending.abort();
    else send(worker, { id, isOver: true }).catch(() => {});
  };
  worker.users++;
  signal.addEventListener('abort', close);
  return {
    worker,
    id,
    workshop: {
      make: (order) => send(worker, { id, order }) as Promise<CutMesh>,
      rest: () => void send(worker, { id, isIdle: true }).catch(() => {}),
      close,
    },
  };
}

/** It lacks the largest members, which only reading and merging use. */
export function meshedPartOf({ topology, shapes, tree }: Geometry): Omit<Geometry, 'outlines'> {
  const none = new Float64Array();
  return {
    topology: { ...topology, coords: none },
    shapes: { ...shapes, arcLength: none, partArea: none, partBox: none, partCenter: none },
    tree,
  };
}

function workerAt(url: string | URL | undefined): MeshingWorker {
  const known = workers.get(String(url));
  if (known) return known;
  const ending = new AbortController();
  const client = new WorkerClient(url, { signal: ending.signal });
  const worker = { client, users: 0, ending, queue: Promise.resolve() };
  ending.signal.addEventListener('abort', () => {
    client.close();
    workers.delete(String(url));
  });
  workers.set(String(url), worker);
  return worker;
}

function send(
  worker: MeshingWorker,
  request: MeshingRequest,
  transfer?: ArrayBuffer[],
): Promise<JobResult<'meshing'>> {
  const reply = worker.queue.then(() => worker.client.run('meshing', request, transfer));
  // A worker that failed may have lost the geometries, so it is not used again.
  worker.queue = reply.catch(() => worker.ending.abort());
  return reply;
}
