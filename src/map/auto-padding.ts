/** `padding: 'auto'`: the padding that leaves the map largest, with no land under the legend. */
import { type Box, boxMeets } from '../base/box.js';
import { levelFor, nodesMeeting } from '../hierarchy/cut.js';
import type { Tree } from '../hierarchy/tree.js';
import { Camera } from './camera.js';
import { type Margins, NO_LIMITS } from './limits.js';

/** In CSS pixels: between the legend and the land, and between the paddings that are tried. */
const [GAP, STEP] = [4, 8];

/** `panel` is in CSS pixels: left, top, right and bottom. The `frames` of insets are kept clear too. */
export function paddingClearOf(panel: Box, tree: Tree, now: Camera, frames: Box[] = []): Margins {
  const { width, height } = now;
  const [left, top, right, bottom] = [panel[0] - GAP, panel[1] - GAP, panel[2] + GAP, panel[3] + GAP];
  const cameraWith = (padding: Margins): Camera => new Camera(now.mapBox, now, undefined, { padding });
  const isClear = (camera: Camera): boolean => {
    const under: Box = [...camera.toMap([left, bottom]), ...camera.toMap([right, top])];
    if (frames.some((frame) => boxMeets(frame, 0, under))) return false;
    return nodesMeeting(tree, levelFor(tree, (GAP / camera.scale) ** 2), under).length === 0;
  };
  // The map can make way up or down, or to one side. Each way ends where the whole panel is in the padding.
  const ways = [
    top + bottom > height ? [2, height - top] : [0, bottom],
    left + right > width ? [1, width - left] : [3, right],
  ];
  const [one, other] = ways.map(([side, most]) => {
    for (let margin = 0; ; margin += STEP) {
      const camera = cameraWith(NO_LIMITS.padding.with(side, Math.min(margin, most)) as Margins);
      if (margin >= most || isClear(camera)) return camera;
    }
  });
  return (other.scale > one.scale ? other : one).limits.padding;
}
