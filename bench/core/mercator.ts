/** The peers' projection. The world is a unit square, and y runs south. */
import { HEIGHT, type Point, WIDTH } from './flight.js';

const RADIANS = Math.PI / 180;
const LAST_LATITUDE = 85.05;

export function toMercator([lon, lat]: number[]): Point {
  const clamped = Math.max(-LAST_LATITUDE, Math.min(LAST_LATITUDE, lat));
  return [0.5 + lon / 360, 0.5 - Math.asinh(Math.tan(clamped * RADIANS)) / (2 * Math.PI)];
}

export function fromMercator([x, y]: Point): Point {
  return [(x - 0.5) * 360, Math.atan(Math.sinh((0.5 - y) * 2 * Math.PI)) / RADIANS];
}

/** A view of the canvas: what is at its centre, and how many pixels wide the whole world is. */
export class Viewport {
  private readonly center: Point;

  constructor(
    lonLat: Point,
    private readonly worldPixels: number,
  ) {
    this.center = toMercator(lonLat);
  }

  pixelOf([x, y]: Point): Point {
    const { center, worldPixels } = this;
    return [WIDTH / 2 + (x - center[0]) * worldPixels, HEIGHT / 2 + (y - center[1]) * worldPixels];
  }

  lonLatAt([x, y]: Point): Point {
    const { center, worldPixels } = this;
    return fromMercator([
      center[0] + (x - WIDTH / 2) / worldPixels,
      center[1] + (y - HEIGHT / 2) / worldPixels,
    ]);
  }
}
