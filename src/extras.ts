/** The code that many maps do without. The worker imports it only from here, so it loads only when used. */
import { AmalgamapError, messageOf } from './errors.js';

export type Proj4 = typeof import('proj4');
export type SpreadsheetReader = typeof import('read-excel-file/universal')['default'];

export async function loadProj4(): Promise<Proj4> {
  return (await orExplain(import('proj4'), 'reads projected coordinates')).default;
}

export async function loadSpreadsheetReader(): Promise<SpreadsheetReader> {
  return (await orExplain(import('read-excel-file/universal'), 'reads .xlsx files')).default;
}

export function loadJoin(): Promise<typeof import('./table/join.js')> {
  return orExplain(import('./table/join.js'), 'joins tables');
}

export function loadCrsCodes(): Promise<typeof import('./geometry/crs-codes.js')> {
  return orExplain(import('./geometry/crs-codes.js'), 'knows EPSG codes');
}

export function loadScaleCorrection(): Promise<typeof import('./geometry/ground-scale.js')> {
  return orExplain(import('./geometry/ground-scale.js'), 'measures projected areas');
}

export function loadReprojection(): Promise<typeof import('./geometry/projection-reproject.js')> {
  return orExplain(import('./geometry/projection-reproject.js'), 'changes projections');
}

export function loadCustomProjection(): Promise<typeof import('./geometry/projection-custom.js')> {
  return orExplain(import('./geometry/projection-custom.js'), 'applies a projection function');
}

export function loadJsonReader(): Promise<typeof import('./read/json.js')> {
  return orExplain(import('./read/json.js'), 'reads GeoJSON and TopoJSON');
}

export function loadDiagnosis(): Promise<typeof import('./read/no-map.js')> {
  return orExplain(import('./read/no-map.js'), 'tells why a file is not a map');
}

/** Where an address tells which reader it needs, that arrives while the file does. */
export function fetchReaderEarly(source: unknown): void {
  const [, saved, json] =
    /\.(amap)\b|\.\w*(json)\b/i.exec(typeof source === 'string' ? source.slice(0, 2000) : '') ?? [];
  // A failure is reported when the reader is needed.
  if (saved || json) (saved ? loadSavedReader() : loadJsonReader()).catch(() => {});
}

export function loadSavedReader(): Promise<typeof import('./saved/open.js')> {
  return orExplain(import('./saved/open.js'), 'reads saved maps');
}

/** The page has a copy of its own, and calls on the worker only for very many values. */
export function loadClassifier(): Promise<typeof import('./classify/scheme.js')> {
  return orExplain(import('./classify/scheme.js'), 'classifies many values');
}

export function loadWriter(): Promise<typeof import('./saved/write.js')> {
  return orExplain(import('./saved/write.js'), 'saves maps');
}

async function orExplain<Module>(module: Promise<Module>, purpose: string): Promise<Module> {
  try {
    return await module;
  } catch (cause) {
    throw new AmalgamapError(
      'extra-unavailable',
      `The code that ${purpose} could not be loaded (${messageOf(cause)}). Check the connection, and that all of the library's files are served.`,
      { cause },
    );
  }
}
