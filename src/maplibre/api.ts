import type { CustomLayerInterface } from 'maplibre-gl';
import type { BaseMapLayerOptions } from '../base-map/api.js';
import type { Choropleth } from '../host/api.js';

export interface MapLibreLayerOptions extends BaseMapLayerOptions {
  /** Its name among the style's layers. Default: `'amalgamap'`. */
  id?: string;
}

export interface MapLibreLayer extends CustomLayerInterface, Choropleth<BaseMapLayerOptions> {}
