/** A ring that is being built: the numbers of `coords` from `start` up to `end`. */
export interface Ring {
  start: number;
  end: number;
  /** Positive if it runs counter-clockwise with y up. */
  area: number;
  /** Split from a ring that crossed itself, so that its winding means nothing. */
  isLoop: boolean;
}

export interface Box {
  minX: number;
  minY: number;
  maxX: number;
  maxY: number;
}

/** The shoelace formula, about the first point so that large coordinates lose no digits. */
export function signedArea(coords: Float64Array, start: number, end: number): number {
  const originX = coords[start];
  const originY = coords[start + 1];
  let sum = 0;
  for (let i = start + 2, x0 = 0, y0 = 0; i < end; i += 2) {
    const x1 = coords[i] - originX;
    const y1 = coords[i + 1] - originY;
    sum += x0 * y1 - x1 * y0;
    x0 = x1;
    y0 = y1;
  }
  return sum / 2;
}

export function boxOf(coords: Float64Array, start: number, end: number): Box {
  let minX = coords[start];
  let minY = coords[start + 1];
  let maxX = minX;
  let maxY = minY;
  for (let i = start + 2; i < end; i += 2) {
    const x = coords[i];
    const y = coords[i + 1];
    if (x < minX) minX = x;
    if (x > maxX) maxX = x;
    if (y < minY) minY = y;
    if (y > maxY) maxY = y;
  }
  return { minX, minY, maxX, maxY };
}

/** Keeps the first point first, so that a ring reads the same whichever way it was stored. */
export function reverseRing(coords: Float64Array, start: number, end: number): void {
  for (let i = start + 2, j = end - 2; i < j; i += 2, j -= 2) {
    const x = coords[i];
    const y = coords[i + 1];
    coords[i] = coords[j];
    coords[i + 1] = coords[j + 1];
    coords[j] = x;
    coords[j + 1] = y;
  }
}
