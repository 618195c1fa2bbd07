/** The decimal grid on which coordinates are stored. */
import { boxOfVertices } from '../../base/box.js';

/** The position i on an axis is the coordinate (origin + i) / scale. */
export interface Grid {
  scale: number;
  origin: [x: number, y: number];
}

/** The most steps across the map: of a grid that we impose, and of any that 32 bits can count. */
const [ROUNDED_STEPS, MAX_STEPS] = [1e9, 4.2e9];
/** With more than this share of vertices off a grid, listing them costs more than it is worth. */
const MAX_STRAYS = 0.05;
const SAMPLES = 4096;

/** The source's own grid if it has one, on which nothing need be rounded. */
export function chooseGrid(coords: Float64Array): { grid: Grid; isOwn: boolean } {
  const [west, south, east, north] = boxOfVertices(coords);
  const extent = Math.max(east - west, north - south) || 1;
  const decimalsFor = (steps: number): number => Math.min(300, Math.floor(Math.log10(steps / extent)));
  const gridOf = (decimals: number): Grid => {
    const scale = Number(`1e${decimals}`);
    return {
      scale,
      origin: [Math.round(((west + east) / 2) * scale), Math.round(((south + north) / 2) * scale)],
    };
  };
  for (let decimals = 0; decimals <= Math.min(22, decimalsFor(MAX_STEPS)); decimals++) {
    const grid = gridOf(decimals);
    if (strayShare(coords, grid.scale) <= MAX_STRAYS) return { grid, isOwn: true };
  }
  return { grid: gridOf(decimalsFor(ROUNDED_STEPS)), isOwn: false };
}

function strayShare(coords: Float64Array, scale: number): number {
  const vertexCount = coords.length / 2;
  const samples = Math.min(SAMPLES, vertexCount);
  const isOn = (at: number): boolean => Math.round(coords[at] * scale) / scale === coords[at];
  let strays = 0;
  for (let sample = 0; sample < samples; sample++) {
    const vertex = Math.floor((sample * vertexCount) / samples);
    if (!isOn(2 * vertex) || !isOn(2 * vertex + 1)) strays++;
  }
  return strays / samples;
}
