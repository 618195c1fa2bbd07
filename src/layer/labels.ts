/** The option `labels`, and the names of `regions`. Their code loads only when it is used. */
import { onDemand } from '../base/on-demand.js';
import type { LayerOptions } from './api.js';
import type { LayerData } from './data.js';
import type { LabelPlan } from './label-plan.js';
import type { DrawnRegions } from './regions.js';

export function hasLabels({ labels, regions }: LayerOptions): boolean {
  return Boolean(labels || (regions && (typeof regions !== 'object' || regions.label !== false)));
}

export async function nextLabelling(
  options: LayerOptions,
  layerData: LayerData,
  regions: DrawnRegions | null,
  last: LabelPlan | null,
  signal: AbortSignal,
): Promise<LabelPlan | null> {
  if (!hasLabels(options)) return null;
  const code = await onDemand(import('./label-plan.js'), 'places labels');
  return code.LabelPlan.make(options, layerData, regions?.regions ?? null, last, signal);
}
