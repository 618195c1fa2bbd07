import { roughlyWithin, type Sampled, sampleOfLevel } from '../frame/sample.js';
import type { Scope } from './api.js';
import type { LayerData } from './data.js';
import type { Picker } from './picker.js';

/** The values that a scope classifies. `isRough` allows areas at the canvas's edge to be judged by their boxes. */
export function sampleInScope(layerData: LayerData, scope: Scope, picker: Picker, isRough: boolean): Sampled {
  const { tree, values, variable, data } = layerData;
  const { transform, level } = picker;
  if (scope === 'units') {
    const areas = new Float64Array(data.featureCount);
    data.topology.partFeature.forEach((feature, part) => {
      areas[feature] += tree.area[part];
    });
    const counted = { values: variable.own, areas };
    return { counted, classified: counted };
  }
  const seen =
    scope === 'level' ? null : isRough ? roughlyWithin(tree, level, transform.box) : picker.onScreen();
  return sampleOfLevel(tree, values.value, { level, scale: transform.scale }, seen);
}
