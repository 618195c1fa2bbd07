import { onDemand } from '../base/on-demand.js';
import type { RoughClassifier } from '../frame/rough-classes.js';
import type { LayerState } from './state.js';

/** Up to this size, a whole map is meshed in less time than a worker takes to answer. */
const [FEW_PARTS, FEW_VERTICES] = [1000, 20_000];

export interface Meshing {
  /** There once the worker has the tree. */
  classify?: RoughClassifier;
  stop(): void;
}

/**
 * Moves the meshing of a large map to a worker. Until that is ready, or if there can be none, the page's thread
 * does the work.
 */
export function startMeshing({ frames: { geometry, mesher }, options }: LayerState): Meshing {
  const ending = new AbortController();
  const meshing: Meshing = {
    stop() {
      ending.abort();
      mesher.close();
    },
  };
  if (geometry.tree.partCount > FEW_PARTS || geometry.shapes.ranks.length > FEW_VERTICES) {
    onDemand(import('../worker/meshing-client.js'), 'makes meshes')
      .then(({ openWorkshop }) => openWorkshop(geometry, options.workerUrl, ending.signal))
      .then((workshop) => {
        mesher.delegateTo(workshop);
        meshing.classify = workshop.classify;
      })
      .catch(() => {});
  }
  return meshing;
}
