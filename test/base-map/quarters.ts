export const COLORS = ['#ff0000', '#00ff00', '#0000ff', '#ffff00'];

/** Four squares that meet at a corner: south-west, south-east, north-west and north-east. */
export function quarters([x, y], side) {
  const features = [0, 1, 2, 3].map((index) => {
    const [west, east] = index & 1 ? [x, x + side] : [x - side, x];
    const [south, north] = index & 2 ? [y, y + side] : [y - side, y];
    const ring = [
      [west, south],
      [east, south],
      [east, north],
      [west, north],
      [west, south],
    ];
    const properties = { NAME: `Quarter ${index}`, RANK: index };
    return { type: 'Feature', properties, geometry: { type: 'Polygon', coordinates: [ring] } };
  });
  return { type: 'FeatureCollection', features };
}

/** The index of the square that holds a point, or -1. */
export function quarterAt([x, y], corner, side) {
  if (Math.max(Math.abs(x - corner[0]), Math.abs(y - corner[1])) > side) return -1;
  return Number(x > corner[0]) + 2 * Number(y > corner[1]);
}
