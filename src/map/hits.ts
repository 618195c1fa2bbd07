/** Where areas lie on the canvas, by the outlines that are drawn at rest. */

import type { Point } from '../base/box.js';
import { type Box, boxIsWithin } from '../base/box.js';
import { nodesMeeting } from '../hierarchy/cut.js';
import { clipRing } from '../mesh/clip.js';
import { originOf, toDetail } from '../mesh/detail.js';
import { Path } from '../mesh/lists.js';
import type { MeshSet } from '../mesh/mesh-set.js';
import { signedArea } from '../rings/ring.js';
import type { Camera } from './camera.js';
import type { Settings } from './options.js';
import type { Scene } from './scene.js';

export interface Sight {
  scene: Scene;
  camera: Camera;
  settings: Settings;
}

export interface OnScreen {
  nodes: number[];
  /** The part of each that is on the canvas, in square units of the map. */
  areas: number[];
}

export function nodesOnScreen({ scene, camera, settings }: Sight): OnScreen {
  const { tree } = scene.geometry;
  const sheet = scene.restingSheet(camera, settings);
  const areaWithin = areaMeter(sheet, camera.box);
  const found: OnScreen = { nodes: [], areas: [] };
  for (const node of nodesMeeting(tree, sheet.detail.level, camera.box)) {
    const isWhole = boxIsWithin(tree.box, node, camera.box);
    const area = isWhole ? tree.area[node] : areaWithin(node);
    if (!isWhole && area * camera.scale ** 2 < 1e-6) continue;
    found.nodes.push(node);
    found.areas.push(area);
  }
  return found;
}

/** -1 for none. Where polygons overlap it is the one drawn last. */
export function nodeAt({ scene, camera, settings }: Sight, pixel: Point): number {
  if (!(pixel[0] >= 0 && pixel[0] <= camera.width && pixel[1] >= 0 && pixel[1] <= camera.height)) return -1;
  const [x, y] = camera.toMap(pixel);
  const sheet = scene.restingSheet(camera, settings);
  const nodes = nodesMeeting(scene.geometry.tree, sheet.detail.level, [x, y, x, y]);
  const [localX, localY] = toDetail(sheet.detail, [x, y]);
  const holds = (node: number): boolean =>
    sheet.rings(node).filter((ring) => encloses(ring, localX, localY)).length % 2 === 1;
  return nodes.findLast(holds) ?? -1;
}

/** In CSS pixels. Empty for a node that is not one of the view's. */
export function ringsOnScreen({ scene, camera, settings }: Sight, node: number): Point[][] {
  const sheet = scene.restingSheet(camera, settings);
  const { level, tolerance } = sheet.detail;
  const [x, y] = originOf(sheet.detail);
  if (!(scene.geometry.tree.parent[node] >= level)) return [];
  return sheet
    .rings(node)
    .map((xy) =>
      Array.from({ length: xy.length / 2 }, (_, i) =>
        camera.toPixel([x + xy[2 * i] * tolerance, y + xy[2 * i + 1] * tolerance]),
      ),
    );
}

/** Measures how much of a node lies in a box. */
function areaMeter(sheet: MeshSet, box: Box): (node: number) => number {
  const [path, spare] = [new Path(), new Path()];
  const window = toDetail(sheet.detail, box);
  return (node) => {
    let area = 0;
    for (const xy of sheet.rings(node)) {
      path.count = 0;
      for (let i = 0; i < xy.length; i += 2) path.push(xy[i], xy[i + 1], 0);
      clipRing(path, 0, window, spare);
      area += signedArea(path.xy, 0, 2 * path.count);
    }
    return Math.abs(area) * sheet.detail.tolerance ** 2;
  };
}

function encloses(xy: Float32Array, x: number, y: number): boolean {
  let inside = false;
  for (let i = 0, j = xy.length - 2; i < xy.length; j = i, i += 2) {
    if (xy[i + 1] > y === xy[j + 1] > y) continue;
    if (x < xy[i] + ((y - xy[i + 1]) * (xy[j] - xy[i])) / (xy[j + 1] - xy[i + 1])) inside = !inside;
  }
  return inside;
}
