import type { LayerOptions } from '../layer/api.js';

/** A map's options, less those of its canvas and camera. The projection is the base map's. */
export interface BaseMapLayerOptions extends Omit<LayerOptions, 'projection'> {
  projection?: 'mercator';
}
