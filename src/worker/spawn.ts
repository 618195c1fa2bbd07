import InlineWorker from '../../workers/worker.ts?worker&inline';

/** Starts the worker when the library runs from its source. The package has spawn-packaged.ts instead. */
export function spawnWorker(url: string | URL | undefined): Worker {
  return url ? new Worker(url, { type: 'module' }) : new InlineWorker();
}
