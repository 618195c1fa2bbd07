import { onDemand } from '../base/on-demand.js';
import type { LayerState } from './state.js';

/** Up to this size, a whole map is meshed in less time than a worker takes to answer. */
const [FEW_PARTS, FEW_VERTICES] = [1000, 20_000];

/**
 * Moves the meshing of a large map to a worker. Until that is ready, or if there can be none, the page's thread
 * does the work. Returns a function that ends all meshing.
 */
export function startMeshing({ frames: { geometry, mesher }, options }: LayerState): () => void {
  const ending = new AbortController();
  if (geometry.tree.partCount > FEW_PARTS || geometry.shapes.ranks.length > FEW_VERTICES) {
    onDemand(import('../worker/meshing-client.js'), 'makes meshes')
      .then(({ openWorkshop }) => openWorkshop(geometry, options.workerUrl, ending.signal))
      .then((workshop) => mesher.delegateTo(workshop))
      .catch(() => {});
  }
  return () => {
    ending.abort();
    mesher.close();
  };
}
