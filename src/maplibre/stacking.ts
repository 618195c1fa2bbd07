import type { CustomLayerInterface, Map as MapLibreMap } from 'maplibre-gl';

/** Keeps a custom layer's place among the others. A new style drops the layer, or leaves it under its own layers. */
export class Stacking {
  private above: string[] = [];

  constructor(
    private readonly map: MapLibreMap,
    private readonly layer: CustomLayerInterface,
  ) {}

  remember(): void {
    const order = this.map.getLayersOrder();
    this.above = order.slice(order.indexOf(this.layer.id) + 1);
  }

  /** Under the first of the layers that lay above it. If all have gone, it goes under the new style's names. */
  restore(): void {
    const { map, layer, above } = this;
    const order = map.getLayersOrder();
    const isNames = (id: string): boolean => above.length > 0 && map.getLayer(id)?.type === 'symbol';
    const before = above.find((id) => order.includes(id)) ?? order.find(isNames);
    if (map.getLayer(layer.id)) map.moveLayer(layer.id, before);
    else map.addLayer(layer, before);
  }
}
