import { AmalgamapError } from '../base/errors.js';
import type { Task } from '../base/progress.js';
import { listed } from '../base/wording.js';
import { baseName, withoutExtension } from '../io/paths.js';

export interface NamedLayer {
  name: string;
  /** False for a layer known to hold only points or lines. */
  mayHavePolygons: boolean;
}

/** The layer that `wanted` names, or else the only one that can be mapped. */
export function chooseLayer<T extends NamedLayer>(layers: T[], wanted: string | undefined, task: Task): T {
  const names = layers.map((layer) => layer.name);
  if (wanted) {
    const found = findByName(layers, String(wanted));
    if (found) return found;
    const message = `There is no layer "${wanted}". Choose one of ${listed(names)} (the layer option).`;
    throw Object.assign(new AmalgamapError('layer-not-found', message), { layers: names });
  }
  const usable = layers.filter((layer) => layer.mayHavePolygons);
  if (usable.length > 1) {
    const choices = usable.map((layer) => layer.name);
    const message = `There are ${choices.length} layers: ${listed(choices)}. Choose one to open (the layer option).`;
    throw Object.assign(new AmalgamapError('several-layers', message), { layers: choices });
  }
  if (usable.length === 1 && layers.length > 1) {
    task.warn(
      'layer-chosen',
      `Of the layers ${listed(names)}, only "${usable[0].name}" has polygons, so it was read.`,
    );
  }
  return usable[0] ?? layers[0];
}

/** An exact name wins. Failing that, case, extension and folders are forgiven where one layer is left. */
export function findByName<T extends NamedLayer>(layers: T[], wanted: string): T | undefined {
  const folded = (name: string): string => name.normalize().toLowerCase();
  const bare = (name: string): string =>
    /\.(shp|\w*json|fgb|kml|(geo)?parquet)$/i.test(name) ? withoutExtension(name) : name;
  for (const key of [
    String,
    folded,
    (name: string) => folded(bare(name)),
    (name: string) => folded(bare(baseName(name))),
  ]) {
    const matches = layers.filter((layer) => key(layer.name) === key(wanted));
    if (matches.length === 1) return matches[0];
  }
  return undefined;
}
