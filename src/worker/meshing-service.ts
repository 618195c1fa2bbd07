/** The worker's side of meshing. It keeps a copy of each map's geometry, under a number that the page gives. */
import { Outlines } from '../hierarchy/outline.js';
import type { CutMesh } from '../mesh/cut-mesh.js';
import type { Geometry } from '../mesh/detail.js';
import type { MeshOrder } from '../mesh/orders.js';
import { LocalWorkshop } from '../mesh/workshop.js';
import { addPiece, type GeometryPiece } from './geometry-pieces.js';

export type MeshingRequest = { id: number } & (
  | { pieces: GeometryPiece[] }
  | { order: MeshOrder }
  | { isOver: true }
);

const copies = new Map<number, { groups: Parameters<typeof addPiece>[0]; workshop?: LocalWorkshop }>();

export function serveMeshing(request: MeshingRequest): CutMesh | null {
  const copy = copies.get(request.id) ?? { groups: { topology: {}, shapes: {}, tree: {} } };
  copies.set(request.id, copy);
  if ('isOver' in request) copies.delete(request.id);
  else if ('pieces' in request) for (const piece of request.pieces) addPiece(copy.groups, piece);
  else {
    const { topology, shapes, tree } = copy.groups as unknown as Geometry;
    copy.workshop ??= new LocalWorkshop({
      topology,
      shapes,
      tree,
      outlines: new Outlines(topology, shapes.nextEdge, tree),
    });
    return copy.workshop.makeNow(request.order);
  }
  return null;
}
