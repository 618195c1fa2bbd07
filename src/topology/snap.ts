import { AmalgamapError } from '../base/errors.js';
import type { Polygons } from '../rings/polygons.js';
import { distance } from './rings.js';

const SAMPLE_SIZE = 1000;
const TWO_METRES_IN_DEGREES = 1.8e-5;

/** The widest gap or overlap to close, in source units. 0 means no repairs. */
export function snapDistance(snap: unknown, polygons: Polygons, geographic: boolean): number {
  if (snap === undefined || snap === true) return automaticDistance(polygons, geographic);
  if (snap === false) return 0;
  if (typeof snap === 'number' && snap >= 0 && Number.isFinite(snap)) return snap;
  const given =
    typeof snap === 'string' ? `the text "${snap}"` : snap instanceof Object ? 'an object' : String(snap);
  throw new AmalgamapError(
    'bad-option',
    `snap is ${given}. Give a distance of 0 or more in the units of the file, true to choose one automatically, or false for no repairs.`,
  );
}

/**
 * A gap is an error if it is far finer than the detail that the file draws. It must also be too narrow to be
 * real water or a street, unless the map is so coarse that it could show nothing of the kind.
 */
function automaticDistance({ coords, ringStart }: Polygons, geographic: boolean): number {
  const count = coords.length / 2;
  const lengths = new Float64Array(Math.min(count, SAMPLE_SIZE));
  if (count === 0) return 0;
  let span = 0;
  for (let i = 0, ring = 0; i < lengths.length; i++) {
    const vertex = Math.floor((i * count) / lengths.length);
    while (ringStart[ring + 1] <= vertex) ring++;
    lengths[i] = distance(coords, vertex, vertex + 1 < ringStart[ring + 1] ? vertex + 1 : ringStart[ring]);
    span = Math.max(span, distance(coords, 0, vertex));
  }
  const segment = lengths.sort()[lengths.length >> 1];
  // Projected units are nearly always metres or feet. The span guards against those that are not.
  const narrow = Math.min(geographic ? TWO_METRES_IN_DEGREES : 2, span / 5000);
  return Number(Math.min(segment / 20, Math.max(narrow, segment / 2000)).toPrecision(2));
}
