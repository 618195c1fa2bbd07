import { boxOfVertices } from '../base/box.js';
import type { Warn } from '../base/errors.js';
import type { Crs } from '../crs/system.js';
import type { Polygons } from '../rings/polygons.js';
import { meridiansOf } from './fit.js';

/** In degrees. Less than this is a file's rounding. */
const OVERHANG = 0.01;

/**
 * A ring that crosses 180° runs on to 190°, say, while its neighbour starts at -170°. Where that happens
 * in a region, this moves parts by whole turns, in place, so that topology finds their common border.
 * A world map must be cut somewhere, and stays as it is.
 */
export function unwrapAntimeridian(polygons: Polygons, crs: Crs, warn: Warn): Polygons {
  if (crs.kind !== 'geographic' || crs.degreesPerUnit !== 1) return polygons;
  const { coords, ringStart, partStart } = polygons;
  const [west, , east] = boxOfVertices(coords);
  if (east - west > 180) warnOfLongEdges(polygons, warn);
  const middle = 180 * Math.round((west + east) / 360);
  if (east - west < 180 || Math.max(east - middle, middle - west) < 180 + OVERHANG) return polygons;

  const starts = partStart.map((ring) => ringStart[ring]);
  const boxes = new Float64Array(4 * (starts.length - 1));
  for (let part = 0; part + 1 < starts.length; part++) {
    boxes.set(boxOfVertices(coords, starts[part], starts[part + 1]), 4 * part);
  }
  const { seam } = meridiansOf(boxes);
  if (seam === null) return polygons;
  for (let part = 0; part + 1 < starts.length; part++) {
    const shift = 360 * Math.floor((boxes[4 * part] - seam) / 360);
    for (let i = 2 * starts[part]; i < 2 * starts[part + 1]; i += 2) coords[i] -= shift;
  }
  return polygons;
}

/** GeoJSON means such an edge to go the long way round, but spherical tools mean the short way. */
function warnOfLongEdges({ coords, ringStart }: Polygons, warn: Warn): void {
  for (let ring = 0; ring + 1 < ringStart.length; ring++) {
    const end = 2 * ringStart[ring + 1];
    for (let to = 2 * ringStart[ring], from = end - 2; to < end; from = to, to += 2) {
      const width = Math.abs(coords[to] - coords[from]);
      // An edge right across the world, or along a pole, can mean only one thing.
      if (width <= 180 || width > 359 || Math.abs(coords[to + 1] + coords[from + 1]) > 179.9) continue;
      warn(
        'long-edges',
        `An edge from longitude ${coords[from]} to ${coords[to]} is drawn the long way round the world. If it should go the short way, cut its polygon at 180°.`,
      );
      return;
    }
  }
}
