import type { LayerState } from '../layer/state.js';
import type { LegendBox } from '../overlay/legend-box.js';

/** Shows a state's legend, if it has one. The samples of colour in `holders` take its opacity. */
export function showLegend(
  box: LegendBox,
  { options, layerData, symbology }: LayerState,
  ...holders: HTMLElement[]
): void {
  const { legend, words } = symbology.coloring;
  if (options.legend !== false && layerData.variable.options) box.show(legend, words);
  else box.hide();
  for (const { style } of holders) style.setProperty('--amalgamap-opacity', String(options.opacity ?? 1));
}
