/** Which source feature lies under each pixel of a view, by the even-odd rule on the source's own rings. */
import { HEIGHT, type Point, WIDTH } from './flight.js';

export const SEA = -1;
/** Land, but of more than one feature. */
export const MIXED = -2;
/** Sea with a vertex in it: there may be an islet too small to hold the pixel's centre. */
const SHORE = -3;

/** Pixels this close to a shore or a border prove nothing. */
const MARGIN = 3;
const PROBE_SPACING = 7;
const PROBES_OF_A_KIND = 300;

export interface Probe {
  point: Point;
  /** A feature's index, `SEA` or `MIXED`. */
  feature: number;
}

export class Coverage {
  private readonly cells = new Int32Array(WIDTH * HEIGHT).fill(SEA);

  /** `rings` are closed, and in pixels. */
  add(feature: number, rings: Point[][]): void {
    const crossings = new Map<number, number[]>();
    for (const ring of rings) {
      for (let i = 1; i < ring.length; i++) {
        const [x0, y0] = ring[i - 1];
        const [x1, y1] = ring[i];
        this.markShore(x1, y1);
        const end = Math.min(HEIGHT, Math.round(Math.max(y0, y1)));
        for (let row = Math.max(0, Math.round(Math.min(y0, y1))); row < end; row++) {
          const xs = crossings.get(row) ?? [];
          xs.push(x0 + ((row + 0.5 - y0) / (y1 - y0)) * (x1 - x0));
          crossings.set(row, xs);
        }
      }
    }
    for (const [row, xs] of crossings) {
      xs.sort((a, b) => a - b);
      for (let i = 1; i < xs.length; i += 2) this.fill(feature, row, xs[i - 1], xs[i]);
    }
  }

  /** Pixels' centres, spread over the land and over the sea. */
  probes(): Probe[] {
    const land: Probe[] = [];
    const sea: Probe[] = [];
    for (let y = MARGIN; y < HEIGHT - MARGIN; y += PROBE_SPACING) {
      for (let x = MARGIN; x < WIDTH - MARGIN; x += PROBE_SPACING) {
        const feature = this.featureAround(x, y);
        if (feature !== SHORE) (feature === SEA ? sea : land).push({ point: [x + 0.5, y + 0.5], feature });
      }
    }
    return [land, sea].flatMap((probes) => {
      const stride = Math.ceil(probes.length / PROBES_OF_A_KIND);
      return probes.filter((_, index) => index % stride === 0);
    });
  }

  private markShore(x: number, y: number): void {
    if (!(x >= 0 && x < WIDTH && y >= 0 && y < HEIGHT)) return;
    const cell = Math.floor(y) * WIDTH + Math.floor(x);
    if (this.cells[cell] === SEA) this.cells[cell] = SHORE;
  }

  private fill(feature: number, row: number, from: number, to: number): void {
    const end = row * WIDTH + Math.min(WIDTH, Math.round(to));
    for (let cell = row * WIDTH + Math.max(0, Math.round(from)); cell < end; cell++) {
      this.cells[cell] = isLand(this.cells[cell]) ? MIXED : feature;
    }
  }

  private featureAround(x: number, y: number): number {
    let found = this.cells[y * WIDTH + x];
    for (let row = y - MARGIN; row <= y + MARGIN; row++) {
      for (const cell of this.cells.subarray(row * WIDTH + x - MARGIN, row * WIDTH + x + MARGIN + 1)) {
        if (cell === found) continue;
        if (!isLand(cell) || !isLand(found)) return SHORE;
        found = MIXED;
      }
    }
    return found;
  }
}

const isLand = (cell: number): boolean => cell >= 0 || cell === MIXED;
