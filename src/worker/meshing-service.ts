/** The worker's side of meshing. It keeps a copy of each map's geometry, under a number that the page gives. */
import { onDemand } from '../base/on-demand.js';
import type { RoughOrder, RoughScheme } from '../frame/rough-classes.js';
import { Outlines } from '../hierarchy/outline.js';
import { release } from '../io/bytes.js';
import type { CutMesh } from '../mesh/cut-mesh.js';
import type { Geometry } from '../mesh/detail.js';
import { MeshMemory } from '../mesh/lists.js';
import type { MeshOrder } from '../mesh/orders.js';
import { LocalWorkshop } from '../mesh/workshop.js';
import type { Assembly, AssemblyOrder } from '../stream/assemble.js';
import { buffersIn, handoverOf } from './handover.js';

export type MeshingRequest = { id: number } & (
  | { geometry: Omit<Geometry, 'outlines'> }
  | { pages: AssemblyOrder }
  | { order: MeshOrder }
  | { values: Float64Array }
  | { classes: RoughOrder }
  | { isIdle: true }
  | { isOver: true }
);

interface KeptMap {
  workshop: LocalWorkshop;
  geometry: Omit<Geometry, 'outlines'>;
  /** Of each node, for classifying in motion. */
  values: Float64Array;
}

const maps = new Map<number, KeptMap>();
const memory = new MeshMemory();

export function serveMeshing(
  request: MeshingRequest,
): CutMesh | Promise<Assembly | RoughScheme | null> | null {
  const map = maps.get(request.id) as KeptMap;
  if ('order' in request) return map.workshop.makeNow(request.order);
  if ('classes' in request) return map ? classifyKept(map, request.classes) : null;
  if ('pages' in request) return openOnPages(request.id, request.pages);
  if ('isOver' in request) close(request.id);
  else if ('isIdle' in request) map?.workshop.rest();
  else if ('values' in request) Object.assign(map ?? {}, { values: request.values });
  else open(request.id, request.geometry);
  return null;
}

function open(id: number, geometry: KeptMap['geometry']): void {
  const { topology, shapes, tree } = geometry;
  const outlines = new Outlines(topology, shapes.nextEdge, tree);
  maps.set(id, {
    workshop: new LocalWorkshop({ topology, shapes, tree, outlines }, memory),
    geometry,
    values: new Float64Array(),
  });
}

/** A flight over a streamed map leaves hundreds of megabytes behind, sooner than the collector comes for them. */
function close(id: number): void {
  release(buffersIn(maps.get(id)?.geometry));
  maps.delete(id);
}

/** Null if it fails, as a method can on one view's values. An error would end the worker. */
function classifyKept({ geometry, values }: KeptMap, order: RoughOrder): Promise<RoughScheme | null> {
  return import('../frame/rough-classes.js')
    .then((code) => code.roughSchemeOfLevel(geometry.tree, values, order))
    .catch(() => null);
}

async function openOnPages(id: number, pages: AssemblyOrder): Promise<Assembly> {
  const { assemble, unpackPage } = await onDemand(
    import('../stream/assemble.js'),
    'joins the pages of streamed maps',
  );
  const assembly = assemble(pages);
  const spent = pages.tiers.map((tier) =>
    tier.pages.map((page) => [page, unpackPage(page, tier.band, pages.box)]),
  );
  release(buffersIn(spent));
  open(id, assembly);
  // A reply takes its arrays with it.
  return (await handoverOf(assembly)).copy;
}
