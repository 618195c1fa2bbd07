import type { LayerState } from '../layer/state.js';
import type { LegendBox } from '../overlay/legend-box.js';

/** Shows a state's legend, if it has one. */
export function showLegend(box: LegendBox, { options, layerData, symbology }: LayerState): void {
  box.show(options.legend !== false && layerData.variable.options ? symbology.coloring.legend : null);
}
