import { onDemand } from '../base/on-demand.js';
import { prepareLabels } from '../host/labels.js';
import type { LayerData } from '../layer/data.js';
import type { MapOptions } from './api.js';
import type { Fittings } from './fittings.js';

/** Absent until some map has needed it. */
export let LoadedFittings: typeof Fittings | undefined;

export function hasFittings({ controls, padding }: MapOptions, { data }: LayerData): boolean {
  return Boolean(controls) || padding === 'auto' || data.projection?.kind === 'insets';
}

/** Loads the code that a map's options need, so that its first frame with them is complete. */
export async function prepareMap(options: MapOptions, layerData: LayerData): Promise<void> {
  await prepareLabels(options);
  if (!hasFittings(options, layerData)) return;
  LoadedFittings ??= (await onDemand(import('./fittings.js'), 'shows controls')).Fittings;
  await LoadedFittings.prepare(options, layerData);
}
