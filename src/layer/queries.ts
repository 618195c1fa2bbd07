/** What a layer's state shows under a transform, in the terms of the public interface. */
import type { Point } from '../base/box.js';
import { areaOf } from '../dataset/hierarchy.js';
import { notStreamed } from '../io/streamed.js';
import type { Words } from '../style/words.js';
import type { MapArea, Sample } from './api.js';
import type { LayerData } from './data.js';
import { labelOf } from './names.js';
import { Picker } from './picker.js';
import type { LayerState } from './state.js';
import type { Transform } from './transform.js';

export function pickerOf({ frames, resolved }: LayerState, transform: Transform): Picker {
  return new Picker(frames, transform, resolved.minScreenFraction);
}

/** The node of an area's id, which differs from it on a streamed map. -1 if there is none. */
export function nodeOf({ excerpt, tree }: LayerData, id: number): number {
  return excerpt?.nodeOf(id) ?? (tree.area[id] === undefined ? -1 : id);
}

export function nameOf({ excerpt, label }: LayerData, feature: number, words: Words): string {
  const name = excerpt ? label && excerpt.nameOf(feature) : labelOf(label, feature);
  return name ?? words.say('unnamed', { number: String(feature + 1) });
}

export function outlineOf(state: LayerState, transform: Transform, id: number): Point[][] {
  return pickerOf(state, transform).ringsOf(nodeOf(state.layerData, id));
}

export function areasOnScreen(state: LayerState, transform: Transform): MapArea[] {
  const { nodes } = pickerOf(state, transform).onScreen();
  // While pages are on their way, an area can be on screen twice: in part, and as a coarser stand-in.
  const areas = new Map(
    nodes.map((node) => mapAreaOf(state, transform, node)).map((area) => [area.id, area]),
  );
  return [...areas.values()];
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
  const area = areaOf(layerData, node);
  const { excerpt } = layerData;
  const featureCount = excerpt?.countOf(node) ?? area.features.length;
  if (excerpt) {
    const only = excerpt.onlyFeatureOf(node);
    const get = (): never => {
      throw notStreamed("The list of an area's features, which `await map.featuresOf(area)` gives,");
    };
    area.id = excerpt.ids[node];
    // It is not enumerable, so that the area can still be copied and printed.
    Object.defineProperty(area, 'features', only === null ? { get, enumerable: false } : { value: [only] });
  }
  return Object.assign(area, {
    featureCount,
    pixels: layerData.tree.area[node] * scale ** 2,
    class: symbology.classOf(node),
    color: `#${symbology.colorOf(node).toString(16).padStart(6, '0')}`,
    opacity: symbology.opacityOf(node),
  });
}
