import type { Box, Ring } from './ring.js';

/** Indexing costs about as much as this many plain tests. */
const testsBeforeIndexing = 16;

/** Tests points against one ring. A ring that is asked often sorts its edges into horizontal bands. */
export class RingLocator {
  /** Edges looked at so far. */
  work = 0;
  private tests = 0;
  private bandStart?: Uint32Array;
  private bandEdges?: Uint32Array;
  private bandsPerUnit = 0;

  constructor(
    private readonly coords: Float64Array,
    private readonly ring: Ring,
    private readonly box: Box,
  ) {}

  /** 1 inside, 0 on the boundary, -1 outside. */
  locate(x: number, y: number): number {
    const { coords, box } = this;
    const { start, end } = this.ring;
    if (x < box.minX || x > box.maxX || y < box.minY || y > box.maxY) return -1;
    if (++this.tests === testsBeforeIndexing && end - start > 64) this.index();
    const { bandStart, bandEdges } = this;
    const from = bandStart ? bandStart[this.bandOf(y)] : 0;
    const to = bandStart ? bandStart[this.bandOf(y) + 1] : (end - start) / 2;
    this.work += to - from;
    let side = -1;
    for (let k = from; k < to; k++) {
      const i = bandEdges ? bandEdges[k] : start + 2 * k;
      const j = i + 2 < end ? i + 2 : start;
      const y0 = coords[i + 1] - y;
      const y1 = coords[j + 1] - y;
      if (y0 * y1 > 0) continue;
      const x0 = coords[i] - x;
      const x1 = coords[j] - x;
      const cross = x0 * y1 - x1 * y0;
      if (cross === 0 && x0 * x1 <= 0) return 0;
      if (y0 > 0 !== y1 > 0 && cross > 0 === y1 > 0) side = -side;
    }
    return side;
  }

  private bandOf(y: number): number {
    return Math.floor((y - this.box.minY) * this.bandsPerUnit);
  }

  private index(): void {
    const { coords } = this;
    const { start, end } = this.ring;
    const nextY = (i: number): number => coords[i + 2 < end ? i + 3 : start + 1];
    // Bands as tall as the mean edge hold each edge about twice, whatever the shape.
    let climb = 0;
    for (let i = start; i < end; i += 2) climb += Math.abs(nextY(i) - coords[i + 1]);
    this.bandsPerUnit = (end - start) / 2 / climb;
    const bandStart = new Uint32Array(this.bandOf(this.box.maxY) + 2);
    const eachEntry = (visit: (band: number, edge: number) => void): void => {
      for (let i = start; i < end; i += 2) {
        const a = this.bandOf(coords[i + 1]);
        const b = this.bandOf(nextY(i));
        for (let band = Math.min(a, b); band <= Math.max(a, b); band++) visit(band, i);
      }
    };
    eachEntry((band) => bandStart[band]++);
    for (let band = 1; band < bandStart.length; band++) bandStart[band] += bandStart[band - 1];
    const bandEdges = new Uint32Array(bandStart[bandStart.length - 1]);
    eachEntry((band, edge) => {
      bandEdges[--bandStart[band]] = edge;
    });
    this.bandStart = bandStart;
    this.bandEdges = bandEdges;
  }
}
