/** Which source feature lies under each pixel of a view, by the even-odd rule on the source's own rings. */
import { HEIGHT, type Point, WIDTH } from './flight.js';
import { LandShare } from './land-share.js';

export const SEA = -1;
/** Land, but of more than one feature. */
export const MIXED = -2;
const SHORE = -3;

/** Pixels this close to a shore or a border prove nothing. */
const MARGIN = 3;
/** The same in a frame whose outlines may be 3 px out. */
const WIDE_MARGIN = 5;
const ROUNDING = 1e-9;
/** Real files have hairline gaps between neighbours. */
const SOLID = 0.99;
const PROBE_SPACING = 7;
const PROBES_OF_A_KIND = 300;

export interface Probe {
  point: Point;
  /** The margin's edge to the east and to the south. Another projection may bring them closer. */
  margin: Point[];
  /** A feature's index, `SEA` or `MIXED`. */
  feature: number;
  /** Whether it is clear of the shore by the wide margin too. */
  isFarFromShore: boolean;
}

export class Coverage {
  private readonly cells = new Int32Array(WIDTH * HEIGHT).fill(SEA);
  private readonly land = new LandShare();

  /** Each polygon is its shell and then its holes: closed, and in pixels. */
  add(feature: number, polygons: Point[][][]): void {
    for (const rings of polygons) {
      for (const [index, ring] of rings.entries()) this.land.add(ring, index > 0);
    }
    const crossings = new Map<number, number[]>();
    for (const ring of polygons.flat()) {
      for (let i = 1; i < ring.length; i++) {
        const [x0, y0] = ring[i - 1];
        const [x1, y1] = ring[i];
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
    const shares = this.land.shares();
    const land: Probe[] = [];
    const sea: Probe[] = [];
    for (let y = WIDE_MARGIN; y < HEIGHT - WIDE_MARGIN; y += PROBE_SPACING) {
      for (let x = WIDE_MARGIN; x < WIDTH - WIDE_MARGIN; x += PROBE_SPACING) {
        const feature = this.featureAround(x, y, MARGIN, shares);
        if (feature === SHORE) continue;
        const at = (dx: number, dy: number): Point => [x + 0.5 + dx, y + 0.5 + dy];
        (feature === SEA ? sea : land).push({
          point: at(0, 0),
          margin: [at(MARGIN, 0), at(0, MARGIN)],
          feature,
          isFarFromShore: this.featureAround(x, y, WIDE_MARGIN, shares) !== SHORE,
        });
      }
    }
    return [land, sea].flatMap((probes) => {
      const stride = Math.ceil(probes.length / PROBES_OF_A_KIND);
      return probes.filter((_, index) => index % stride === 0);
    });
  }

  private fill(feature: number, row: number, from: number, to: number): void {
    const end = row * WIDTH + Math.min(WIDTH, Math.round(to));
    for (let cell = row * WIDTH + Math.max(0, Math.round(from)); cell < end; cell++) {
      this.cells[cell] = this.cells[cell] === SEA ? feature : MIXED;
    }
  }

  private featureAround(x: number, y: number, margin: number, shares: Float64Array): number {
    let found = this.cells[y * WIDTH + x];
    for (let row = y - margin; row <= y + margin; row++) {
      for (let cell = row * WIDTH + x - margin; cell <= row * WIDTH + x + margin; cell++) {
        if (found === SEA ? Math.abs(shares[cell]) > ROUNDING : shares[cell] < SOLID) return SHORE;
        if (found !== SEA && this.cells[cell] !== found) found = MIXED;
      }
    }
    return found;
  }
}
