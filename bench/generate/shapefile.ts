import { writeShapefile, zipFiles } from '../../test/support/shapefile.js';

export interface SyntheticArea {
  /** Each is closed: longitude, latitude, longitude… Shells run clockwise. */
  rings: ArrayLike<number>[];
  population: number | null;
}

/** A zipped shapefile with the field POP. The same areas always give the same bytes. */
export function zipShapefile(name: string, source: Iterable<SyntheticArea>): Uint8Array {
  const areas = [...source];
  const rings = areas.flatMap((area) => area.rings);
  const ringStart = [0];
  for (const [index, ring] of rings.entries()) ringStart.push(ringStart[index] + ring.length / 2);
  const shapeStart = [0];
  for (const [index, area] of areas.entries()) shapeStart.push(shapeStart[index] + area.rings.length);
  const coords = new Float64Array(2 * ringStart[rings.length]);
  for (const [index, ring] of rings.entries()) coords.set(ring, 2 * ringStart[index]);
  const fields = { POP: areas.map(({ population }) => population) };
  return zipFiles(writeShapefile({ coords, ringStart, shapeStart, close: false }, { name, fields }), 1);
}
