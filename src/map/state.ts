/** Everything that a map shows. The next state is made whole beside the last, so a failure changes nothing. */

import { AmalgamapError, throwIfAborted } from '../base/errors.js';
import { nextTask } from '../base/next-task.js';
import { badOption } from '../base/options.js';
import { progressAt, steadily } from '../base/progress.js';
import { WorkerClient } from '../worker/client.js';
import type { MapOptions, View } from './api.js';
import { Camera, type Pose, type Size } from './camera.js';
import type { Request } from './changes.js';
import { makeClasses } from './classes.js';
import { createLook, type Look } from './look.js';
import { type Model, nextModel } from './model.js';
import { checkView, type Settings, settingsOf } from './options.js';
import { Scene } from './scene.js';

export interface State {
  options: MapOptions;
  settings: Settings;
  model: Model;
  scene: Scene;
  look: Look;
}

export interface Surroundings {
  last: State | null;
  /** The camera now, which may move while the state is made. */
  camera(): Camera | null;
  size(): Size;
  /** Called whenever the worker tells of its progress. */
  onWork?(): void;
}

type Name = keyof MapOptions;

/** These are compared by what they say. Others that are objects count as changed whenever they are given. */
const PLAIN_OPTIONS: Name[] = ['value', 'weights', 'classification', 'palette'];
const CLASS_OPTIONS: Name[] = ['classification', 'minScreenFraction'];
const LOOK_OPTIONS: Name[] = ['palette', 'noDataColor', 'legend', 'alpha', 'highlight'];

/** The camera is null where the change leaves it alone. */
export async function nextState(
  { patch, rebuild }: Request,
  signal: AbortSignal,
  { last, camera: currentCamera, size, onWork }: Surroundings,
): Promise<{ state: State; camera: Camera | null }> {
  const options = { ...last?.options, ...snapshot(patch), signal: undefined, view: patch.view } as MapOptions;
  const settings = settingsOf(options);
  if (options.source === undefined || options.source === null) {
    throw new AmalgamapError(
      'invalid-source',
      'The option "source" is missing. Give a URL, a file or GeoJSON.',
    );
  }
  const changed = new Set(
    (Object.keys(patch) as Name[]).filter((name) => !last || differs(name, last.options, options)),
  );
  const onProgress = steadily((progress) => {
    onWork?.();
    options.onProgress?.(progress);
  });
  const worker = new WorkerClient(options.workerUrl, { signal, onProgress });
  try {
    const onMerge = (): void => onProgress(progressAt('merge', 0));
    const model = await nextModel(last?.model ?? null, { options, changed, rebuild }, worker, onMerge);
    const { data, tree, outlines } = model;
    const isSameMap = data.shapes === last?.model.data.shapes;
    let camera = (isSameMap && currentCamera()) || new Camera(data.shapes.box, size());
    if ('view' in patch) camera = camera.at(patch.view ? poseOfView(patch.view, camera, model) : undefined);

    const { topology, shapes } = data;
    const scene =
      last && isSameMap && tree === last.model.tree
        ? last.scene
        : new Scene({ topology, shapes, tree, outlines });
    const isNewScene = scene !== last?.scene;
    if (isNewScene) await meshInSlices(scene, camera, settings, signal);
    const kept = model.hierarchy === last?.model.hierarchy ? last.look : null;
    const classes =
      kept && !CLASS_OPTIONS.some((name) => changed.has(name))
        ? kept.classes
        : await makeClasses(model, options.classification, { scene, camera, settings }, worker);
    if (isNewScene) await nextTask();
    const isSameLook = classes === kept?.classes && !LOOK_OPTIONS.some((name) => changed.has(name));
    const look = isSameLook ? kept : createLook(model, options, classes);
    if (model.data !== last?.model.data || tree !== last.model.tree) onProgress(progressAt('merge', 1));
    if (isNewScene) await nextTask();
    throwIfAborted(signal);
    // No error, since a reader who tries one method after another should not be stopped by it.
    if (lacksConsensus(options, look) && !(last && lacksConsensus(last.options, last.look)))
      console.warn("amalgamap: alpha 'resiliency' needs the method 'resiliency'. Try alpha 'agreement'.");
    return {
      state: { options, settings, model, scene, look },
      camera: isSameMap && !('view' in patch) ? null : camera,
    };
  } finally {
    worker.close();
  }
}

function lacksConsensus({ alpha }: MapOptions, look: Look): boolean {
  return alpha === 'resiliency' && look.coloring.legend.method !== alpha;
}

async function meshInSlices(
  scene: Scene,
  camera: Camera,
  settings: Settings,
  signal: AbortSignal,
): Promise<void> {
  do {
    await nextTask();
    throwIfAborted(signal);
  } while (!scene.refine(camera, settings));
  await nextTask();
}

/** What a view leaves out stays as the camera has it. */
export function poseOfView(view: Partial<View>, camera: Camera, model: Model): Pose {
  checkView(view);
  const { center, zoom = camera.pose.zoom } = view;
  if (!center) return { ...camera.pose, zoom };
  const [x, y] = model.projector.forward([center[0], center[1]]);
  if (!Number.isFinite(x + y)) throw badOption('center', 'a place that the projection covers', center);
  return { x, y, zoom, center: [center[0], center[1]] };
}

/** Copies the plain options, so that a caller who edits an object and sets it again is seen to have changed it. */
function snapshot(patch: Partial<MapOptions>): Partial<MapOptions> {
  const copy = (value: unknown): unknown => {
    if (ArrayBuffer.isView(value) || Array.isArray(value)) return Array.from(value as unknown[], copy);
    if (typeof value !== 'object' || value === null || value instanceof Date) return value;
    return Object.fromEntries(Object.entries(value).map(([key, member]) => [key, copy(member)]));
  };
  const names = PLAIN_OPTIONS.filter((name) => name in patch);
  return { ...patch, ...Object.fromEntries(names.map((name) => [name, copy(patch[name])])) };
}

function differs(name: Name, before: MapOptions, after: MapOptions): boolean {
  if (PLAIN_OPTIONS.includes(name)) return JSON.stringify(before[name]) !== JSON.stringify(after[name]);
  const isObject = typeof after[name] === 'object' && after[name] !== null;
  return before[name] !== after[name] || (isObject && name !== 'source');
}
