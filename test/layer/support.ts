/** A layer in Node, under a host whose clock, frames and renderer the test works by hand. */
import { mat4, vec3 } from 'gl-matrix';
import { onTestFinished, vi } from 'vitest';
import { nextTask } from '../../src/base/next-task.js';
import { transformOf } from '../../src/base-map/perspective.js';
import { amalgamate, load } from '../../src/core.js';
import { Layer } from '../../src/layer/layer.js';
import { nextState } from '../../src/layer/state.js';
import { jitteredGrid } from '../support/maps.js';
import { holds } from '../support/planar.js';

export const SIZE = { width: 400, height: 300, pixelRatio: 1 };

/** Zoom 1 fits the box's width. `at` is the centre, as shares of the box; `turn` and `tilt` are in radians. */
export function lookAt(box, { zoom = 1, at = [0.5, 0.5], turn = 0, tilt = 0 } = {}) {
  const scale = (2 * zoom) / (box[2] - box[0]);
  const matrix = mat4.fromScaling([], [1, SIZE.width / SIZE.height, 1]);
  matrix[7] = Math.tan(tilt);
  if (turn) mat4.rotateZ(matrix, matrix, turn);
  mat4.scale(matrix, matrix, [scale, scale, 1]);
  const [x, y] = at.map((share, axis) => box[axis] + share * (box[axis + 2] - box[axis]));
  return transformOf(mat4.translate(matrix, matrix, [-x, -y, 0]), SIZE);
}

export const gridOf = async (grid = {}, value = 'POP') =>
  amalgamate(await load(jitteredGrid({ columns: 24, rows: 18, ...grid })), { value });

export async function openLayer(options = {}, { isSoftware = false, isReduced = false } = {}) {
  const clock = { now: 1000 };
  const spy = vi.spyOn(performance, 'now').mockImplementation(() => clock.now);
  const stage = { clock, transform: null, draws: [], clears: [], changes: [], wakes: 0, events: [] };
  const host = {
    checkOptions() {},
    transformFor: ({ data }) => (stage.transform ??= lookAt(data.shapes.box)),
    onChange: (...values) => stage.changes.push(values),
    nextFrame: async () => void stage.wakes++,
    prefersReducedMotion: () => isReduced,
  };
  const patch = { source: options.source ?? (await gridOf()), ...options };
  const { state } = await nextState(null, { patch, rebuild: false }, host, new AbortController().signal);
  const layer = new Layer(state, host);
  const renderer = {
    isSoftware,
    clear: (color) => stage.clears.push(color),
    draw: (list, picture) => stage.draws.push({ ...list, ...picture, list }),
  };
  layer.attach(renderer);
  for (const name of ['frame', 'legend', 'error'])
    layer.events.on(name, (event) => stage.events.push([name, event]));
  onTestFinished(() => {
    layer.destroy();
    spy.mockRestore();
  });

  /** One turn of a host's loop. Gives what was drawn, if anything was. */
  const step = (ms = 16, isAnimated = false) => {
    clock.now += ms;
    if (!layer.update(stage.transform, isAnimated)) return null;
    layer.draw(stage.transform, null);
    return stage.draws.at(-1);
  };
  const settle = async () => {
    for (step(); layer.isUnfinished; step()) await nextTask();
    return stage.draws.at(-1);
  };
  const moveTo = (look) => {
    stage.transform = lookAt(layer.state.layerData.data.shapes.box, look);
  };
  const eventsOf = (name) => stage.events.filter(([kind]) => kind === name).map(([, event]) => event);
  return Object.assign(stage, { layer, renderer, step, settle, moveTo, eventsOf });
}

function pixelOf({ mesh, matrix }, vertex) {
  const [x, y] = vec3.transformMat4(
    [],
    [mesh.positions[2 * vertex], mesh.positions[2 * vertex + 1], 0],
    matrix,
  );
  return [((x + 1) * SIZE.width) / 2, ((1 - y) * SIZE.height) / 2];
}

/** What a rasteriser would make of a draw: a function from a pixel to '#rrggbb', or to '' where nothing is. */
export function rasterOf(draw) {
  const rows = Array.from({ length: SIZE.height + 1 }, () => []);
  for (const [first, end] of draw.fills) {
    for (let at = first; at < end; at += 3) {
      const corners = [...draw.mesh.triangles.subarray(at, at + 3)];
      const ring = corners.map((vertex) => pixelOf(draw, vertex));
      const ys = ring.map(([, y]) => Math.max(0, y));
      for (const row of rows.slice(Math.min(...ys), Math.max(...ys) + 1))
        row.push([ring, draw.tints[corners[0]]]);
    }
  }
  return (pixel) => {
    const tint = rows[Math.floor(pixel[1])]?.findLast(([ring]) => holds([ring], pixel))?.[1];
    return tint ? `#${Buffer.from(Int32Array.of(tint).buffer, 0, 3).toString('hex')}` : '';
  };
}

/** Each border segment as two pixels and its strength. */
export function segmentsOf(draw) {
  return draw.borders.flatMap((ends, strength) =>
    Array.from({ length: ends.length / 2 }, (_, i) => [
      pixelOf(draw, ends[2 * i]),
      pixelOf(draw, ends[2 * i + 1]),
      strength + 1,
    ]),
  );
}

export function* lattice(step = 23) {
  for (let y = 3.5; y < SIZE.height; y += step) for (let x = 2.5; x < SIZE.width; x += step) yield [x, y];
}
