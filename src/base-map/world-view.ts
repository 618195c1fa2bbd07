/** From a base map's view of the world to a layer's view of its data. */
import { mat4, type ReadonlyMat4 } from 'gl-matrix';
import { type Box, boxAround } from '../base/box.js';
import type { Transform } from '../layer/transform.js';
import type { Size } from '../mesh/viewport.js';
import { transformOf } from './perspective.js';

export interface WorldView extends Size {
  /** To clip space, in 64 bits, from Web Mercator's square, which runs from 0 to 1 eastwards and southwards. */
  matrix: number[];
  /** Whether the world repeats to the east and the west. */
  repeats: boolean;
}

/** Where a map that is drawn in Mercator lies in the world. */
export interface Placement {
  box: Box;
  /** The length of the equator, in the map's units. */
  period: number;
  /** The longitude at which x is 0. */
  meridian: number;
}

const MOST_COPIES_EACH_WAY = 8;
/** In CSS pixels: across a wider mesh, 32 bits no longer place a vertex. Copies share one mesh. */
const WIDEST_MESH = 2 ** 22;

export function transformOver(view: WorldView, { box, period, meridian }: Placement): Transform {
  const matrixOf = (copy: number): ReadonlyMat4 => {
    const moved = mat4.translate([], view.matrix, [copy + 0.5 + meridian / 360, 0.5, 0]);
    return mat4.scale(moved, moved, [1 / period, -1 / period, 1]);
  };
  const middle = (box[0] + box[2]) / 2;
  const home = transformOf(matrixOf(0), view);
  // A map that was unwrapped across 180° may have its home a turn away from the one world that there is.
  const seen = view.repeats ? home.toMap([view.width / 2, view.height / 2])[0] : (-meridian / 360) * period;
  const nearest = Math.round((seen - middle) / period);
  const first = Math.max(Math.ceil((home.box[0] - box[2]) / period), nearest - MOST_COPIES_EACH_WAY);
  const last = Math.min(Math.floor((home.box[2] - box[0]) / period), nearest + MOST_COPIES_EACH_WAY);
  if (!view.repeats || !(first <= last)) return transformOf(matrixOf(nearest), view);
  if (first === last) return transformOf(matrixOf(first), view);

  const copies = Array.from({ length: last - first + 1 }, (_, at) => first + at);
  const shown = copies.flatMap((copy) => [
    Math.max(box[0], home.box[0] - copy * period),
    home.box[1],
    Math.min(box[2], home.box[2] - copy * period),
    home.box[3],
  ]);
  const around = boxAround(Float64Array.from(shown));
  if ((around[2] - around[0]) * home.scale > WIDEST_MESH) return transformOf(matrixOf(nearest), view);
  const transform = transformOf(matrixOf(nearest), view, copies.map(matrixOf));
  return {
    ...transform,
    box: around,
    toMap(pixel) {
      const [x, y] = transform.toMap(pixel);
      return [x - period * Math.round((x - middle) / period), y];
    },
  };
}

/** The whole map, as a layer is prepared before it is on any base map. */
export function transformToFit([left, bottom, right, top]: Box): Transform {
  const [width, height] = [800, 500];
  const scale = 1 / Math.max((right - left) / width, (top - bottom) / height);
  const unit = Number.isFinite(scale) ? 2 * scale : 1;
  const matrix = mat4.fromScaling([], [unit / width, unit / height, 1]);
  mat4.translate(matrix, matrix, [-(left + right) / 2, -(bottom + top) / 2, 0]);
  return transformOf(matrix, { width, height, pixelRatio: 1 });
}
