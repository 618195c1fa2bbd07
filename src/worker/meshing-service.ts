/** The worker's side of meshing. It keeps a copy of each map's geometry, under a number that the page gives. */
import { onDemand } from '../base/on-demand.js';
import { Outlines } from '../hierarchy/outline.js';
import type { CutMesh } from '../mesh/cut-mesh.js';
import type { Geometry } from '../mesh/detail.js';
import type { MeshOrder } from '../mesh/orders.js';
import { LocalWorkshop } from '../mesh/workshop.js';
import type { Assembly, AssemblyOrder } from '../stream/assemble.js';

export type MeshingRequest = { id: number } & (
  | { geometry: Omit<Geometry, 'outlines'> }
  | { pages: AssemblyOrder }
  | { order: MeshOrder }
  | { isOver: true }
);

const workshops = new Map<number, LocalWorkshop>();

export function serveMeshing(request: MeshingRequest): CutMesh | Promise<Assembly> | null {
  if ('order' in request) return (workshops.get(request.id) as LocalWorkshop).makeNow(request.order);
  if ('pages' in request) return openOnPages(request.id, request.pages);
  if ('isOver' in request) workshops.delete(request.id);
  else open(request.id, request.geometry);
  return null;
}

function open(id: number, { topology, shapes, tree }: Omit<Geometry, 'outlines'>): void {
  const outlines = new Outlines(topology, shapes.nextEdge, tree);
  workshops.set(id, new LocalWorkshop({ topology, shapes, tree, outlines }));
}

async function openOnPages(id: number, pages: AssemblyOrder): Promise<Assembly> {
  const { assemble } = await onDemand(import('../stream/assemble.js'), 'joins the pages of streamed maps');
  const assembly = assemble(pages);
  open(id, assembly);
  // A reply takes its arrays with it.
  return structuredClone(assembly);
}
