import type { Layer } from 'leaflet';
import type { BaseMapLayerOptions } from '../base-map/api.js';
import type { Choropleth } from '../host/api.js';

export interface LeafletLayerOptions extends BaseMapLayerOptions {
  /** The pane that it is drawn in. Default: `'overlayPane'`. */
  pane?: string;
  /** HTML for Leaflet's attribution control. */
  attribution?: string;
}

export type LeafletLayer = Choropleth<BaseMapLayerOptions> & Layer;
