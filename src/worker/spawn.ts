import InlineWorker from '../../workers/worker.ts?worker&inline';

/** The worker is inlined by default, since a bundler or another origin can break a URL. */
export function spawnWorker(url: string | URL | undefined): Worker {
  return url ? new Worker(url, { type: 'module' }) : new InlineWorker();
}
