/** The lines between regions, for a picture. */
import type { Dataset, Point } from 'amalgamap';
import { amalgamate } from 'amalgamap/core';

/** In source coordinates. Each border is given once, and coasts are not. */
export function regionBorders(dataset: Dataset, field: string): Point[][] {
  const cells = dataset.column(field);
  // Merged as far as the field allows, each area is one block of a region.
  const blocks = amalgamate(dataset, { value: null, merge: null, within: field }).toGeoJSON(1).features;
  const regionBeside = new Map<string, unknown>();
  const lines: Point[][] = [];
  for (const { geometry, properties } of blocks) {
    if (!geometry) continue;
    const region = cells[properties.features[0]]?.valueOf() ?? null;
    const rings = geometry.type === 'Polygon' ? geometry.coordinates : geometry.coordinates.flat();
    for (const ring of rings as Point[][]) {
      for (let at = 1; at < ring.length; at++) {
        const [from, to] = [ring[at - 1], ring[at]];
        // Neighbours walk their border in opposite directions.
        const other = regionBeside.get(`${to} ${from}`);
        if (other === undefined) regionBeside.set(`${from} ${to}`, region);
        else if (other === region) continue;
        else if (lines.at(-1)?.at(-1) === from) lines[lines.length - 1].push(to);
        else lines.push([from, to]);
      }
    }
  }
  return lines;
}
