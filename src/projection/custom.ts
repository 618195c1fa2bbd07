/** A projection that the user gives as a function. */

import { boxOfVertices, type Point } from '../base/box.js';
import { AmalgamapError, messageOf } from '../base/errors.js';
import type { Projector } from './projector.js';

/** Takes source coordinates. A d3-geo projection is one. */
export interface ProjectionFunction {
  (point: [number, number]): ArrayLike<number> | null | undefined;
  invert?(point: [number, number]): ArrayLike<number> | null | undefined;
}

const SEEDS = 4096;

/** A single point that the function cannot place comes back as NaN; a vertex of the map is an error. */
export function customProjector(project: ProjectionFunction, sourceCoords: Float64Array): Projector {
  const forward = (point: Point): Point => pointOf(() => project([point[0], point[1]]));
  let search: ((target: Point) => Point) | undefined;
  return {
    forward,
    inverse(point): Point {
      const answer = pointOf(() => project.invert?.([point[0], point[1]]));
      if (!Number.isNaN(answer[0])) return answer;
      search ??= numericalInverse(forward, sourceCoords);
      return search(point);
    },
    projectArcs: ({ coords }) => projectAll(project, coords),
  };
}

function pointOf(compute: () => ArrayLike<number> | null | undefined): Point {
  try {
    const point = compute();
    if (point && Number.isFinite(point[0]) && Number.isFinite(point[1])) return [point[0], point[1]];
  } catch {}
  return [Number.NaN, Number.NaN];
}

function projectAll(project: ProjectionFunction, coords: Float64Array): Float64Array {
  const out = new Float64Array(coords.length);
  for (let i = 0; i < coords.length; i += 2) {
    let point: ReturnType<ProjectionFunction>;
    try {
      point = project([coords[i], coords[i + 1]]);
    } catch (cause) {
      throw failure(`threw "${messageOf(cause)}"`, coords[i], coords[i + 1], { cause });
    }
    if (!point || !Number.isFinite(point[0]) || !Number.isFinite(point[1])) {
      throw failure(`returned ${Array.isArray(point) ? `[${point}]` : point}`, coords[i], coords[i + 1]);
    }
    out[i] = point[0];
    out[i + 1] = point[1];
  }
  return out;
}

function failure(what: string, x: number, y: number, options?: ErrorOptions): AmalgamapError {
  return new AmalgamapError(
    'projection-failed',
    `The projection function ${what} for the point [${x}, ${y}]. It must give two finite numbers for every vertex: use a projection that covers the whole map, or remove the areas outside it.`,
    options,
  );
}

/** Newton's method, from whichever of a sample of the map's vertices is drawn nearest to the target. */
function numericalInverse(forward: (point: Point) => Point, coords: Float64Array): (target: Point) => Point {
  const [west, south, east, north] = boxOfVertices(coords);
  const h = (Math.max(east - west, north - south) || 1) * 1e-7;
  const seeds: { source: Point; drawn: Point }[] = [];
  for (let i = 0; i < coords.length; i += 2 * Math.ceil(coords.length / 2 / SEEDS)) {
    const source: Point = [coords[i], coords[i + 1]];
    seeds.push({ source, drawn: forward(source) });
  }
  return (target) => {
    const miss = ([x, y]: Point): number => Math.hypot(x - target[0], y - target[1]);
    let { source, drawn } = seeds.reduce((best, seed) =>
      miss(best.drawn) <= miss(seed.drawn) ? best : seed,
    );
    for (let round = 0, isCloser = true; round < 50 && isCloser; round++) {
      const [x, y] = source;
      // Differences are taken inwards, since the function may be undefined past the map's edge.
      const hx = x > (west + east) / 2 ? -h : h;
      const hy = y > (south + north) / 2 ? -h : h;
      const [a, c] = forward([x + hx, y]).map((value, axis) => (value - drawn[axis]) / hx);
      const [b, d] = forward([x, y + hy]).map((value, axis) => (value - drawn[axis]) / hy);
      const [ex, ey] = [target[0] - drawn[0], target[1] - drawn[1]];
      isCloser = false;
      for (let share = 1 / (a * d - b * c), tries = 0; tries < 20 && !isCloser; share /= 2, tries++) {
        const next: Point = [x + share * (d * ex - b * ey), y + share * (a * ey - c * ex)];
        const nextDrawn = forward(next);
        isCloser = miss(nextDrawn) < miss(drawn);
        if (isCloser) [source, drawn] = [next, nextDrawn];
      }
    }
    return [source[0], source[1]];
  };
}
