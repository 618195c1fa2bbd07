import { boxMeets } from '../base/box.js';
import { isSame } from '../base/plain.js';
import { levelFor } from '../hierarchy/cut.js';
import { type CutMesh, nodesOf } from './cut-mesh.js';
import type { Geometry } from './detail.js';
import { MeshSet } from './mesh-set.js';
import { coarsenessOf, type MeshNeed, type MeshOrder, movingOrder, restingOrder, suits } from './orders.js';
import { isSameOrder, MeshStore } from './store.js';
import { onwardFrom, type Viewport } from './viewport.js';
import { LocalWorkshop, type Workshop } from './workshop.js';

/** While the worker makes a finer mesh, one that is this many times too coarse may stand in. */
const STAND_IN_COARSENESS = 3;
/** A frame that has no mesh waits for one of at most this many areas. */
const MOST_NODES_AT_ONCE = 6000;
/** How many frames of the view's path are foreseen, and how many of them are meshed for, by a worker and without. */
const PATH_LENGTH = 24;
const [HORIZON, LOCAL_HORIZON] = [14, 3];
const MOST_PLANNED = 2;

/**
 * All that a frame knows of meshing. It gives the best mesh that there is for a view, and has better ones made:
 * for the views that a move leads to, and for the one that it rests on.
 */
export class Mesher {
  /** For an excerpt of a streamed map: in how many frames of a move another takes over. */
  framesLeft = Number.POSITIVE_INFINITY;
  private readonly store: MeshStore;
  private readonly local: LocalWorkshop;
  private outlines: MeshSet | null = null;
  private remote: Workshop | null = null;
  /** What to make next, most urgent first. Each frame plans anew. */
  private planned: MeshOrder[] = [];
  private making: MeshOrder | null = null;
  private lastView: Viewport | null = null;
  /** Of the last frame, if that was at rest. */
  private restingNeed: MeshNeed | null = null;
  private frameCount = 0;
  /** How many frames passed while the last mesh was made. */
  private delay = 0;

  constructor(private readonly geometry: Geometry) {
    this.store = new MeshStore(geometry);
    this.local = new LocalWorkshop(geometry);
  }

  /** From now on meshes are made there. If it fails, they are made here again. */
  delegateTo(remote: Workshop): void {
    this.remote = remote;
    this.local.rest();
    if (this.restingNeed) this.anticipate(this.restingNeed);
  }

  /** For an excerpt that stops showing, and may show again. It keeps one mesh, which can stand in. */
  retire(): void {
    this.planned = [];
    this.outlines = null;
    this.store.keepWidest();
    this.local.rest();
    this.remote?.rest();
  }

  close(): void {
    this.planned = [];
    this.remote?.close();
    this.remote = null;
  }

  /** Resolves once a view can be drawn at rest. */
  async prepare(view: Viewport, level: number): Promise<void> {
    const order = restingOrder(view, level);
    if (!this.store.madeFor(order)) await this.make(order);
  }

  /** For a mesher that is about to take over a move: orders meshes for these views, in place of its plans. */
  expect(views: Viewport[], minPixels: number): void {
    this.planFor(views.slice(0, HORIZON), minPixels, views.slice(1));
  }

  /** Whether `moving` has a mesh for this, so that it need not make one at once. */
  isReadyFor(need: MeshNeed): boolean {
    const mesh = this.store.bestFor(need);
    return mesh !== undefined && coarsenessOf(this.geometry, mesh.detail, need) <= STAND_IN_COARSENESS;
  }

  /** The mesh that a view comes to rest on. If it is not there yet it is ordered, and this gives null. */
  resting(view: Viewport, level: number): CutMesh | null {
    const order = restingOrder(view, level);
    const mesh = this.store.madeFor(order);
    this.plan(mesh || (this.making && isSameOrder(this.making, order)) ? [] : [order]);
    return mesh ? this.store.touch(mesh) : null;
  }

  /** The outlines of the mesh that a view rests on, each made when it is asked for. */
  outlinesAt(view: Viewport, level: number): MeshSet {
    const { detail } = restingOrder(view, level);
    this.outlines ??= new MeshSet(this.geometry, detail);
    return isSame(this.outlines.detail, detail) ? this.outlines : this.outlines.reset(detail);
  }

  /** A reader who moves a resting map most often zooms in, so the worker prepares for that. */
  anticipate(need: MeshNeed): void {
    const { view, minPixels } = need;
    this.restingNeed = need;
    this.lastView = view;
    if (this.remote) this.planFor([view, { ...view, scale: view.scale * Math.SQRT2 }], minPixels, []);
  }

  /** A mesh for a frame that is not at rest. `lag` is how much smaller than `minPixels` areas are drawn while they merge. */
  moving(need: MeshNeed, lag: number): CutMesh {
    const { geometry, store, lastView } = this;
    const { view } = need;
    const onward = lastView && lastView !== view ? pathOnFrom(lastView, view) : [];
    const minPixels = need.minPixels / (onward[0]?.scale < view.scale ? lag : 1);
    this.frameCount++;
    this.restingNeed = null;
    this.lastView = view;

    let mesh = store.bestFor(need);
    if (!mesh || coarsenessOf(geometry, mesh.detail, need) > (this.remote ? STAND_IN_COARSENESS : 1)) {
      const order = movingOrder(geometry, { ...need, minPixels }, onward);
      if (this.isQuick(order)) mesh = store.add(this.local.makeNow(order));
      else mesh ??= store.add(this.local.makeNow(this.coarsened(order, view)));
    }
    if (lastView !== view) {
      // A mesh that would come after its view has gone is of no use.
      const horizon = this.remote ? HORIZON : LOCAL_HORIZON;
      const path = [view, ...onward];
      const first = Math.min(this.delay, path.length - 1, horizon - 1);
      this.planFor(path.slice(first, Math.min(horizon, this.framesLeft)), minPixels, path.slice(first + 1));
    }
    return store.touch(mesh);
  }

  private isQuick(order: MeshOrder): boolean {
    return nodesOf(this.geometry.tree, order, MOST_NODES_AT_ONCE).length <= MOST_NODES_AT_ONCE;
  }

  /** The same order at a level whose areas are too large to be many. */
  private coarsened({ detail }: MeshOrder, { box }: Viewport): MeshOrder {
    const minArea = ((box[2] - box[0]) * (box[3] - box[1])) / MOST_NODES_AT_ONCE;
    return {
      detail: { ...detail, level: Math.max(detail.level, levelFor(this.geometry.tree, minArea)) },
      screen: null,
    };
  }

  /** Orders meshes for the first of these views that no mesh suits. `onward[i]` is the view after `views[i]`. */
  private planFor(views: Viewport[], minPixels: number, onward: Viewport[]): void {
    const { geometry, making } = this;
    const known: MeshOrder[] = [...this.store.meshes, ...(making ? [making] : [])];
    const orders: MeshOrder[] = [];
    for (let i = 0; i < views.length && orders.length < MOST_PLANNED; i++) {
      const need = {
        view: views[i],
        minPixels,
        level: levelFor(geometry.tree, minPixels / views[i].scale ** 2),
      };
      const isSuited = [...known, ...orders].some(({ detail }) => suits(geometry, detail, need));
      if (!isSuited) orders.push(movingOrder(geometry, need, onward.slice(i)));
    }
    this.plan(orders);
  }

  private plan(orders: MeshOrder[]): void {
    this.planned = orders;
    if (!this.making) void this.work();
  }

  private async work(): Promise<void> {
    try {
      for (let order = this.planned.shift(); order; order = this.planned.shift()) {
        const started = this.frameCount;
        this.making = order;
        await this.make(order);
        this.delay = this.frameCount - started;
      }
    } finally {
      this.making = null;
    }
  }

  private async make(order: MeshOrder): Promise<void> {
    const mesh = await this.remote?.make(order).catch(() => this.close());
    this.store.add(mesh ?? (await this.local.make(order)));
  }
}

/** The views to come, if the view goes on as it came. A jump says nothing of where it will go next. */
function pathOnFrom(before: Viewport, view: Viewport): Viewport[] {
  if (!boxMeets(before.box, 0, view.box) || Math.abs(Math.log2(view.scale / before.scale)) > 0.9) return [];
  const path = [before, view];
  while (path.length < PATH_LENGTH + 2) path.push(onwardFrom(path[path.length - 2], path[path.length - 1]));
  return path.slice(2);
}
