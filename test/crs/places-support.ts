import { boxOfVertices } from '../../src/base/box.js';
import { load } from '../../src/core.js';
import { toLonLat } from '../../src/crs/lon-lat.js';
import { internalsOf } from '../../src/dataset/dataset.js';
import { box, mapOf } from '../support/maps.js';

export function metresBetween([lon, lat], [otherLon, otherLat]) {
  const across = ((lon - otherLon + 540) % 360) - 180;
  return 111_200 * Math.hypot(across * Math.cos((lat * Math.PI) / 180), lat - otherLat);
}

export const squareAt = ([x, y], size) => mapOf([[box(x, y, x + size, y + size)]]);
export const named = (map, name) => ({ ...map, crs: { type: 'name', properties: { name } } });

/** What loading a map tells of its coordinates. */
export async function opened(source, options = {}) {
  const dataset = await load(source, options);
  const { crs, topology, partGround } = internalsOf(dataset);
  return {
    dataset,
    crs,
    codes: dataset.warnings.map(({ code }) => code),
    message: dataset.warnings.map(({ message }) => message).join(' '),
    area: partGround.reduce((sum, area) => sum + area, 0),
    place: await toLonLat(crs, boxOfVertices(topology.coords)),
  };
}
