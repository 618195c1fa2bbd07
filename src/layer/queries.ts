/** What a layer's state shows under a transform, in the terms of the public interface. */
import type { Point } from '../base/box.js';
import { areaOf } from '../dataset/hierarchy.js';
import type { MapArea, Sample } from './api.js';
import { Picker } from './picker.js';
import type { LayerState } from './state.js';
import type { Transform } from './transform.js';

export function pickerOf({ frames, resolved }: LayerState, transform: Transform): Picker {
  return new Picker(frames, transform, resolved.minScreenFraction);
}

export function areasOnScreen(state: LayerState, transform: Transform): MapArea[] {
  const { nodes } = pickerOf(state, transform).onScreen();
  return nodes.map((node) => mapAreaOf(state, transform, node));
}

export function areaAt(state: LayerState, transform: Transform, pixel: Point): MapArea | null {
  const node = pickerOf(state, transform).nodeAt(pixel);
  return node < 0 ? null : mapAreaOf(state, transform, node);
}

export function classifiedSample({ layerData, symbology }: LayerState, { scale }: Transform): Sample {
  const { values, areas } = symbology.classes.sample;
  return {
    values: Array.from(values, layerData.variable.decode),
    areas: Array.from(areas, (area) => area * scale ** 2),
  };
}

function mapAreaOf({ layerData, symbology }: LayerState, { scale }: Transform, node: number): MapArea {
  return Object.assign(areaOf(layerData, node), {
    pixels: layerData.tree.area[node] * scale ** 2,
    class: symbology.classOf(node),
    color: `#${symbology.colorOf(node).toString(16).padStart(6, '0')}`,
    opacity: symbology.opacityOf(node),
  });
}
