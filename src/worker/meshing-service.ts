/** The worker's side of meshing. It keeps a copy of each map's geometry, under a number that the page gives. */
import { Outlines } from '../hierarchy/outline.js';
import type { CutMesh } from '../mesh/cut-mesh.js';
import type { Geometry } from '../mesh/detail.js';
import type { MeshOrder } from '../mesh/orders.js';
import { LocalWorkshop } from '../mesh/workshop.js';

export type MeshingRequest = { id: number } & (
  | { geometry: Omit<Geometry, 'outlines'> }
  | { order: MeshOrder }
  | { isOver: true }
);

const workshops = new Map<number, LocalWorkshop>();

export function serveMeshing(request: MeshingRequest): CutMesh | null {
  if ('order' in request) return (workshops.get(request.id) as LocalWorkshop).makeNow(request.order);
  if ('isOver' in request) workshops.delete(request.id);
  else {
    const { topology, shapes, tree } = request.geometry;
    const outlines = new Outlines(topology, shapes.nextEdge, tree);
    workshops.set(request.id, new LocalWorkshop({ topology, shapes, tree, outlines }));
  }
  return null;
}
