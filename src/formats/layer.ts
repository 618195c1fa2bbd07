import type { Task } from '../base/progress.js';
import type { NamedLayer } from './choose.js';
import type { FeatureSet, ReadOptions } from './reader.js';

export interface ReadableLayer extends NamedLayer {
  /** Whether it may be TopoJSON, which has layers of its own. */
  hasLayers: boolean;
  read(options: ReadOptions): Promise<FeatureSet>;
}

/** A layer as the reader of a GeoPackage or the like gives it. With no name, it takes the file's. */
export interface FileLayer {
  name?: string;
  mayHavePolygons: boolean;
  read(): FeatureSet | Promise<FeatureSet>;
}

export type OpenFile = (bytes: Uint8Array, name: string, options: ReadOptions, task: Task) => FileLayer[];
