import type { AmalgaMap, createMap as CreateMap, Frame, View } from 'amalgamap';
import { STEPS, type StandIn } from '../../core/flight.js';
import { judgeBorders, judgeView, type Picture, type Pictures, type Tally } from '../../core/picture.js';
import type { Scene, SceneView } from '../../core/scene.js';
import { mean } from '../../core/statistics.js';
import type { Contestant, Setup, Start } from '../contestant.js';
import { readBack } from '../main-thread.js';

/** Not the default. */
const OTHER_METHOD = 'quantile';

/** An older amalgamap does not tell. */
const standInOf = (frame: Frame): StandIn => (frame as { standIn?: boolean }).standIn;

export const starterFor =
  (createMap: typeof CreateMap): Start =>
  (setup) =>
    start(createMap, setup);

async function start(
  createMap: typeof CreateMap,
  { container, url, scene, minScreenFraction, labels }: Setup,
): Promise<Contestant> {
  const reports: [stage: string, time: number][] = [['start', performance.now()]];
  const map = await createMap(container, {
    source: url,
    value: { field: scene.field, per: 'area' },
    minScreenFraction,
    labels,
    onProgress: ({ stage }) => reports.push([stage, performance.now()]),
  });
  const gl = map.canvas.getContext('webgl') as WebGLRenderingContext;
  await map.idle();
  readBack(gl);
  const stageMs = stageTimes(reports, performance.now());
  const framing = framingOf(map, scene);
  const viewOf = ({ center, zoom }: SceneView): View => ({ center, zoom: zoom * framing });
  const frames: Frame[] = [];

  const nextFrame = (isWanted: (frame: Frame) => boolean): Promise<Frame> =>
    new Promise((resolve, reject) => {
      const stopErrors = map.on('error', reject);
      const stopFrames = map.on('frame', (frame) => {
        if (!isWanted(frame)) return;
        readBack(gl);
        stopErrors();
        stopFrames();
        resolve(frame);
      });
    });

  return {
    async draw(sceneView) {
      const view = viewOf(sceneView);
      map.jumpTo(view);
      const frame = await nextFrame(() => true);
      if (frames.length < STEPS) frames.push(frame);
      if (Math.abs(frame.view.zoom / view.zoom - 1) > 1e-3) {
        throw new Error(`The frame after a jump to zoom ${view.zoom} showed zoom ${frame.view.zoom}.`);
      }
      return standInOf(frame);
    },
    async arrive(sceneView) {
      map.jumpTo(viewOf(sceneView));
      await nextFrame(({ settled }) => settled);
    },
    async changeMethod() {
      const before = String(map.legend.breaks);
      const shown = nextFrame(() => String(map.legend.breaks) !== before);
      // On a map of very few values, two methods may agree.
      await Promise.race([
        shown,
        map.set({ classification: { method: OTHER_METHOD } }).then(() => map.idle()),
      ]);
    },
    async recolour(breaks) {
      const shown = nextFrame(() => String(map.legend.breaks) === String(breaks));
      const changed = map.set({ classification: { method: 'manual', breaks } });
      await Promise.race([shown, changed.then(() => shown)]);
    },
    async feed(count, auto) {
      await map.set({ auto });
      await map.idle();
      const values = Float64Array.from(map.dataset.column(scene.field), (value) =>
        Number(value ?? Number.NaN),
      );
      const updates = Array.from({ length: count }, (_, update) =>
        values.map((value, feature) => value * (1 + Math.sin(update + feature) / 2)),
      );
      const begin = performance.now();
      for (const update of updates) {
        await map.setColumn(scene.field, update);
        readBack(gl);
      }
      const ms = performance.now() - begin;
      await map.setColumn(scene.field, values);
      return ms;
    },
    settle: () => map.idle(),
    destroy: () => map.destroy(),
    details() {
      const meanOf = (name: 'areas' | 'triangles' | 'segments'): number => mean(frames.map((f) => f[name]));
      return {
        stageMs,
        framing,
        meanPerFrame: {
          areas: meanOf('areas'),
          triangles: meanOf('triangles'),
          segments: meanOf('segments'),
        },
      };
    },
    async checkPicture() {
      const tallies: Tally[] = [];
      await map.set({ classification: undefined });
      await map.idle();
      for (const check of scene.checks) {
        const view = scene.views[check.step];
        const pictures = await capture(map, gl, () => map.jumpTo(viewOf(view)));
        tallies.push(...(await judgeView(map, pictures, check.probes, view.zoom)));
        if (check !== scene.checks.at(-1)) continue;
        const bare = await capture(map, gl, () => map.set({ borders: false }));
        tallies.push(judgeBorders(pictures.resting, bare.resting, view.zoom));
        await map.set({ borders: undefined });
      }
      return tallies;
    },
  };
}

/** A stage lasts until another reports. After the last report come the classes, the meshes and the drawing. */
function stageTimes(reports: [string, number][], end: number): Record<string, number> {
  const stageMs: Record<string, number> = {};
  for (const [index, [stage, time]] of reports.entries()) {
    const next = reports[index + 1];
    const name = next ? stage : 'first frame';
    stageMs[name] = (stageMs[name] ?? 0) + (next?.[1] ?? end) - time;
  }
  return stageMs;
}

/** The zoom at which a pixel at the focus covers as much ground as it does for the peers. */
function framingOf(map: AmalgaMap, scene: Scene): number {
  const [[x, y], east, south] = scene.pixel.map((point) => map.project(point));
  const pixels = Math.abs((east[0] - x) * (south[1] - y) - (east[1] - y) * (south[0] - x));
  return map.view.zoom / Math.sqrt(pixels);
}

/** The first and the last frame that a change brings, as they went to the screen. */
async function capture(map: AmalgaMap, gl: WebGLRenderingContext, change: () => unknown): Promise<Pictures> {
  let moving: Picture | undefined;
  let resting: Picture | undefined;
  let standIn: StandIn;
  const stop = map.on('frame', (frame) => {
    const { settled } = frame;
    if (moving && !settled) return;
    const { drawingBufferWidth: width, drawingBufferHeight: height } = gl;
    const picture = { width, height, data: new Uint8Array(4 * width * height) };
    gl.readPixels(0, 0, width, height, gl.RGBA, gl.UNSIGNED_BYTE, picture.data);
    if (!moving) [moving, standIn] = [picture, standInOf(frame)];
    if (settled) resting = picture;
  });
  await change();
  await map.idle();
  stop();
  if (!moving || !resting) throw new Error('The map became idle without drawing a settled frame.');
  return { moving, resting, standIn };
}
