import { AmalgamapError } from './errors.js';

/** Past these, input is refused before it can exhaust time or memory. docs/limits.md states them. */
export const limits = {
  /** One file, as downloaded or once unzipped. */
  fileBytes: 2_000_000_000,
  /** JSON is parsed from one string, and V8's strings end just above this. */
  jsonBytes: 500_000_000,
  /** The same holds for KML. */
  xmlBytes: 500_000_000,
  /** All the text of one field. */
  textBytes: 500_000_000,
  /** Unzipped size over zipped size, for a large file. Only a run of one byte comes near deflate's 1,032. */
  compression: 700,
  vertices: 100_000_000,
  features: 5_000_000,
  /** Rows times fields. */
  cells: 250_000_000,
  /** Archives inside archives. */
  archiveDepth: 4,
  /** Files in all archives together. */
  archiveFiles: 100_000,
  /** Geometry collections inside collections. */
  collectionDepth: 64,
  /** Rings inside rings. */
  ringDepth: 1000,
};

type Limit = keyof typeof limits;

const simplify = 'Simplify it or split it, with mapshaper or QGIS for example.';
const wording: Record<Limit, [unit: string, advice: string]> = {
  fileBytes: ['bytes', simplify],
  jsonBytes: ['bytes of JSON', 'Save it as a shapefile, which may be larger.'],
  xmlBytes: ['bytes of KML', 'Save it as a GeoPackage or a shapefile, which may be larger.'],
  textBytes: ['bytes of text', 'Remove that field.'],
  compression: ['times its zipped size', 'If it really is a map, unpack it and open the files inside.'],
  vertices: ['vertices', simplify],
  features: ['features', 'Split it, or dissolve its smallest areas.'],
  cells: ['table cells', 'Remove the fields that you do not need.'],
  archiveDepth: ['levels of archives inside archives', 'Unpack it and open the map itself.'],
  archiveFiles: ['files', 'Unpack it and open the map itself.'],
  collectionDepth: ['levels of collections inside collections', 'Save it as plain polygons.'],
  ringDepth: ['levels of rings inside rings', 'Split its multi-part features into single parts.'],
};

export function checkLimit(limit: Limit, amount: number, subject: string): void {
  if (amount <= limits[limit]) return;
  const [unit, advice] = wording[limit];
  throw new AmalgamapError(
    'too-large',
    `${subject} is over the limit of ${limits[limit].toLocaleString('en')} ${unit}. ${advice}`,
  );
}
