import { type Box, boxIsWithin, type Point } from '../base/box.js';
import { type FrameBuilder, levelOf } from '../frame/frame-builder.js';
import type { OnScreen } from '../frame/sample.js';
import { nodesMeeting } from '../hierarchy/cut.js';
import type { Tree } from '../hierarchy/tree.js';
import { clipRing } from '../mesh/clip.js';
import { originOf, toDetail } from '../mesh/detail.js';
import { Path } from '../mesh/lists.js';
import type { MeshSet } from '../mesh/mesh-set.js';
import { encloses, signedArea } from '../rings/ring.js';
import type { Transform } from './transform.js';

/** Tells where the areas of one view lie on the screen, by the outlines that are drawn at rest. */
export class Picker {
  readonly level: number;
  private readonly tree: Tree;

  constructor(
    private readonly frames: FrameBuilder,
    readonly transform: Transform,
    minScreenFraction: number,
  ) {
    this.tree = frames.geometry.tree;
    this.level = levelOf(this.tree, transform, minScreenFraction);
  }

  onScreen(): OnScreen {
    const { tree } = this;
    const { box, scale, footprint } = this.transform;
    const areaWithin = footprint
      ? (node: number): number =>
          footprint.measure(tree.box.subarray(4 * node), tree.area[node], () => this.ringsOnMap(node)) /
          scale ** 2
      : areaMeter(this.meshes, box);
    const found: OnScreen = { nodes: [], areas: [] };
    for (const node of nodesMeeting(tree, this.level, box)) {
      const isWhole = !footprint && boxIsWithin(tree.box, node, box);
      const area = isWhole ? tree.area[node] : areaWithin(node);
      if (!isWhole && area * scale ** 2 < 1e-6) continue;
      found.nodes.push(node);
      found.areas.push(area);
    }
    return found;
  }

  /** -1 for none. Where polygons overlap it is the one drawn last. */
  nodeAt(pixel: Point): number {
    const { transform } = this;
    if (!(pixel[0] >= 0 && pixel[0] <= transform.width && pixel[1] >= 0 && pixel[1] <= transform.height))
      return -1;
    const { meshes } = this;
    const [x, y] = transform.toMap(pixel);
    const [localX, localY] = toDetail(meshes.detail, [x, y]);
    const holds = (node: number): boolean =>
      meshes.rings(node).filter((ring) => encloses(ring, localX, localY)).length % 2 === 1;
    return nodesMeeting(this.tree, this.level, [x, y, x, y]).findLast(holds) ?? -1;
  }

  /** In CSS pixels. Empty for a node that is not one of the view's. */
  ringsOf(node: number): Point[][] {
    if (!(this.tree.parent[node] >= this.level)) return [];
    const { transform } = this;
    return this.ringsOnMap(node).flatMap(
      (ring) => transform.footprint?.clip(ring) ?? [ring.map((point) => transform.toPixel(point))],
    );
  }

  private ringsOnMap(node: number): Point[][] {
    const { meshes } = this;
    const { tolerance } = meshes.detail;
    const [x, y] = originOf(meshes.detail);
    return meshes
      .rings(node)
      .map((xy) =>
        Array.from({ length: xy.length / 2 }, (_, i) => [
          x + xy[2 * i] * tolerance,
          y + xy[2 * i + 1] * tolerance,
        ]),
      );
  }

  private get meshes(): MeshSet {
    return this.frames.mesher.outlinesAt(this.transform, this.level);
  }
}

/** Measures how much of a node lies in a box. */
function areaMeter(meshes: MeshSet, box: Box): (node: number) => number {
  const [path, spare] = [new Path(), new Path()];
  const window = toDetail(meshes.detail, box);
  return (node) => {
    let area = 0;
    for (const xy of meshes.rings(node)) {
      path.count = 0;
      for (let i = 0; i < xy.length; i += 2) path.push(xy[i], xy[i + 1], 0);
      clipRing(path, 0, window, spare);
      area += signedArea(path.xy, 0, 2 * path.count);
    }
    return Math.abs(area) * meshes.detail.tolerance ** 2;
  };
}
