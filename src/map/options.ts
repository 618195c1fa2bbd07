/** The options that are the map's own, and not its layer's. */
import { badOption, oneOf } from '../base/options.js';
import { isSame } from '../base/plain.js';
import type { LayerOptions } from '../layer/api.js';
import type { LayerData } from '../layer/data.js';
import { checkSwitch, type Rgba, rgbaOf } from '../layer/options.js';
import type { Size } from '../mesh/viewport.js';
import type { MapOptions, View } from './api.js';
import { Camera, type Pose } from './camera.js';
import { limitsOf } from './limits.js';

const OWN: Record<Exclude<keyof MapOptions, keyof LayerOptions>, 0> = {
  background: 0,
  interactive: 0,
  wheel: 0,
  view: 0,
  controls: 0,
  minZoom: 0,
  maxZoom: 0,
  padding: 0,
};
export const MAP_OPTION_NAMES = Object.keys(OWN);

export function checkMapOptions(options: MapOptions): void {
  checkSwitch('interactive', options.interactive);
  oneOf('wheel', options.wheel ?? undefined, ['zoom', 'modifier']);
  checkView(options.view ?? {});
  backgroundOf(options);
  limitsOf(options);
  const { controls } = options;
  checkSwitch('controls', controls, 'object');
  const { zoom, scale, ...others } = Object(controls);
  if (Object.keys(others).length > 0) throw badOption('controls', 'true, false or { zoom, scale }', controls);
  checkSwitch('controls.zoom', zoom);
  if (typeof (scale ?? true) !== 'boolean') oneOf('controls.scale', scale, ['metric', 'imperial']);
}

/** Multiplied by its opacity. */
export function backgroundOf({ background }: MapOptions): Rgba {
  const [red, green, blue, opacity] = rgbaOf('background', background ?? 'transparent');
  return [red * opacity, green * opacity, blue * opacity, opacity];
}

/** The camera after a change. It stays where it is, unless the change brings another map or a view. */
export function cameraFor(
  layerData: LayerData,
  patch: Partial<MapOptions>,
  size: Size,
  now?: Camera,
): Camera {
  const { box } = layerData.data.shapes;
  const limits = limitsOf(patch, now?.limits);
  let camera = now?.mapBox === box ? now : new Camera(box, size, undefined, limits);
  if (!isSame(limits, camera.limits)) camera = camera.within(limits);
  return 'view' in patch
    ? camera.at(patch.view ? poseOfView(patch.view, camera, layerData) : undefined)
    : camera;
}

/** What a view leaves out stays as the camera has it. */
export function poseOfView(view: Partial<View>, camera: Camera, { projector }: LayerData): Pose {
  checkView(view);
  const { center, zoom = camera.pose.zoom } = view;
  if (!center) return { ...camera.pose, zoom };
  const [x, y] = projector.forward([center[0], center[1]]);
  if (!Number.isFinite(x + y)) throw badOption('center', 'a place that the projection covers', center);
  return { x, y, zoom, center: [center[0], center[1]] };
}

function checkView(view: Partial<View>): void {
  if (typeof view !== 'object' || view === null) throw badOption('view', '{ center: [x, y], zoom }', view);
  const { center, zoom } = view;
  if (zoom !== undefined && !(Number.isFinite(zoom) && zoom > 0))
    throw badOption('zoom', 'a number above 0', zoom);
  if (center !== undefined && !(Number.isFinite(center?.[0]) && Number.isFinite(center[1]))) {
    throw badOption('center', '[x, y] in source coordinates', center);
  }
}
