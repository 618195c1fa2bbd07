import { type AmalgaMap, createMap, type Frame, type View } from 'amalgamap';
import { judgeBorders, judgeView, type Picture, type Tally } from '../../core/picture.js';
import type { Spread } from '../../core/result.js';
import type { Scene, SceneView } from '../../core/scene.js';
import { mean, median, percentile } from '../../core/statistics.js';
import type { Start } from '../contestant.js';
import { callbackMs, readBack, takeBetweenMs } from '../main-thread.js';

const KEPT_FRAMES = 120;

export const start: Start = async ({ container, url, scene, minScreenFraction }) => {
  const reports: [stage: string, time: number][] = [['start', performance.now()]];
  const map = await createMap(container, {
    source: url,
    value: { field: scene.field, per: 'area' },
    minScreenFraction,
    onProgress: ({ stage }) => reports.push([stage, performance.now()]),
  });
  const gl = map.canvas.getContext('webgl') as WebGLRenderingContext;
  readBack(gl);
  const stageMs = stageTimes(reports, performance.now());
  const framing = framingOf(map, scene);
  const viewOf = ({ center, zoom }: SceneView): View => ({ center, zoom: zoom * framing });
  const frames: (Frame & { scriptMs: number; allScriptMs: number })[] = [];
  takeBetweenMs();

  const nextFrame = (isWanted: (frame: Frame) => boolean): Promise<void> =>
    new Promise((resolve, reject) => {
      const stopErrors = map.on('error', reject);
      const stopFrames = map.on('frame', (frame) => {
        if (!isWanted(frame)) return;
        readBack(gl);
        stopErrors();
        stopFrames();
        resolve();
      });
    });

  return {
    async draw(sceneView) {
      const view = viewOf(sceneView);
      const jumpStart = performance.now();
      map.jumpTo(view);
      const jumpMs = performance.now() - jumpStart;
      let shownZoom = 0;
      await nextFrame((frame) => {
        const scriptMs = jumpMs + callbackMs();
        if (frames.length < KEPT_FRAMES)
          frames.push({ ...frame, scriptMs, allScriptMs: scriptMs + takeBetweenMs() });
        shownZoom = frame.view.zoom;
        return true;
      });
      if (Math.abs(shownZoom / view.zoom - 1) > 1e-3) {
        throw new Error(`The frame after a jump to zoom ${view.zoom} showed zoom ${shownZoom}.`);
      }
    },
    recolour(breaks) {
      const shown = nextFrame(() => String(map.legend.breaks) === String(breaks));
      const changed = map.set({ classification: { method: 'manual', breaks } });
      return Promise.race([shown, changed.then(() => shown)]);
    },
    settle: () => map.idle(),
    destroy: () => map.destroy(),
    details() {
      const spreadOf = (name: 'scriptMs' | 'allScriptMs'): Spread => {
        const times = frames.map((frame) => frame[name]);
        return { median: median(times), p95: percentile(times, 0.95) };
      };
      const meanOf = (name: 'areas' | 'triangles' | 'segments'): number => mean(frames.map((f) => f[name]));
      return {
        stageMs,
        framing,
        scriptMs: spreadOf('scriptMs'),
        allScriptMs: spreadOf('allScriptMs'),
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
        tallies.push(...judgeView(map, pictures, check.probes, view.zoom));
        if (check !== scene.checks.at(-1)) continue;
        const bare = await capture(map, gl, () => map.set({ borders: false }));
        tallies.push(judgeBorders(pictures.resting, bare.resting, view.zoom));
        await map.set({ borders: undefined });
      }
      return tallies;
    },
  };
};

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
async function capture(
  map: AmalgaMap,
  gl: WebGLRenderingContext,
  change: () => unknown,
): Promise<{ moving: Picture; resting: Picture }> {
  let moving: Picture | undefined;
  let resting: Picture | undefined;
  const stop = map.on('frame', ({ settled }) => {
    if (moving && !settled) return;
    const { drawingBufferWidth: width, drawingBufferHeight: height } = gl;
    const picture = { width, height, data: new Uint8Array(4 * width * height) };
    gl.readPixels(0, 0, width, height, gl.RGBA, gl.UNSIGNED_BYTE, picture.data);
    moving ??= picture;
    if (settled) resting = picture;
  });
  await change();
  await map.idle();
  stop();
  if (!moving || !resting) throw new Error('The map became idle without drawing a settled frame.');
  return { moving, resting };
}
