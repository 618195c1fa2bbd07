import InlineWorker from '../../workers/worker.ts?worker&inline';

/** Fetches a lazy module of the worker while that starts. From source, a worker has them all. */
export function fetchWorkerCode(_name: 'open' | 'from-source'): void {}

/** Starts the worker when the library runs from its source. The package has spawn-packaged.ts instead. */
export function spawnWorker(url: string | URL | undefined): Worker {
  return url ? new Worker(url, { type: 'module' }) : new InlineWorker();
}
