import { onDemand } from '../base/on-demand.js';
import { type Dataset, internalsOf } from '../dataset/dataset.js';
import { createProjector, type Projector } from '../projection/projection.js';

/** Between source coordinates and those of the data set's shapes. */
export type ShapeProjector = Pick<Projector, 'forward' | 'inverse' | 'meridian'>;

export async function projectorOf(dataset: Dataset): Promise<ShapeProjector> {
  const { projection, projectionFunction, topology, shapes } = internalsOf(dataset);
  const projector = projectionFunction
    ? (await onDemand(import('../projection/custom.js'), 'applies a projection function')).customProjector(
        projectionFunction,
        topology.coords,
      )
    : await createProjector(projection ?? { kind: 'identity' });
  if (!shapes.flipped) return projector;
  const flip = ([x, y]: [number, number]): [number, number] => [x, -y];
  return {
    forward: (point) => flip(projector.forward(point)),
    inverse: (point) => projector.inverse(flip(point)),
  };
}
