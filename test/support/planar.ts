/** Plain geometry on GeoJSON, as an answer that shares no code with the library. */

export const polygonsOf = ({ type, coordinates }) => (type === 'Polygon' ? [coordinates] : coordinates);

export function signedArea(ring) {
  const [x, y] = ring[0];
  let sum = 0;
  for (let i = 0; i < ring.length; i++) {
    const [from, to] = [ring[i], ring[(i + 1) % ring.length]];
    sum += (from[0] - x) * (to[1] - y) - (to[0] - x) * (from[1] - y);
  }
  return sum / 2;
}

export const sumOf = (items, measure = (item) => item) => items.reduce((sum, item) => sum + measure(item), 0);

export const polygonArea = ([shell, ...holes]) =>
  Math.abs(signedArea(shell)) - sumOf(holes, (ring) => Math.abs(signedArea(ring)));

export function distanceToSegment([x, y], [x0, y0], [x1, y1]) {
  const [dx, dy] = [x1 - x0, y1 - y0];
  const along = Math.max(0, Math.min(1, ((x - x0) * dx + (y - y0) * dy) / (dx * dx + dy * dy) || 0));
  return Math.hypot(x - x0 - along * dx, y - y0 - along * dy);
}

export function distanceToLine(point, line) {
  let least = Number.POSITIVE_INFINITY;
  for (let i = 1; i < line.length; i++)
    least = Math.min(least, distanceToSegment(point, line[i - 1], line[i]));
  return least;
}

/** By the even-odd rule. */
export function holds(rings, [x, y]) {
  let isInside = false;
  for (const ring of rings) {
    for (let i = 0; i < ring.length; i++) {
      const from = ring[i];
      const to = ring[(i + 1) % ring.length];
      if (from[1] > y !== to[1] > y && x < from[0] + ((y - from[1]) / (to[1] - from[1])) * (to[0] - from[0]))
        isInside = !isInside;
    }
  }
  return isInside;
}
