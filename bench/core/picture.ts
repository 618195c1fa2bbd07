/** Judges a picture against the source's geometry and against `pick`. */
import { type Probe, SEA } from './coverage.js';
import { HEIGHT, type Point, type StandIn, WIDTH } from './flight.js';

/** RGBA from the bottom row up, as WebGL gives it. */
export interface Picture {
  width: number;
  height: number;
  data: Uint8Array;
}

/** `moving` is the first frame after a jump to a view, and `resting` the last. */
export interface Pictures {
  moving: Picture;
  resting: Picture;
  /** Of `moving`. Unless it is known to be none, it is allowed what a stand-in is. */
  standIn?: StandIn;
}

export interface PickableMap {
  project(point: Point): Point;
  pick(x: number, y: number): { id: number; color: string; features: number[] } | null;
  /** Where a map has this, it is asked, since a streamed map has to fetch them. */
  featuresOf?(area: { id: number }): Promise<ArrayLike<number>>;
  outline(area: { id: number }): Point[][];
}

/** How often one claim about a picture was tested, and how often it was false. */
export interface Tally {
  claim: string;
  zoom: number;
  tested: number;
  wrong: number;
}

export const CLAIMS = {
  framing: "the view is the peers' view",
  land: 'land is painted',
  sea: 'sea is clear',
  movingLand: 'land is painted in motion',
  movingSea: 'sea is clear in motion',
  feature: '`pick` finds the source feature',
  color: 'pixels have the colour of `pick`',
  borders: 'borders are drawn',
};

const TOLERATED_SHARE = 0.02;
/** A border may tint the pixels this close to it. */
const BORDER_REACH = 1.75;

const LEAST_CLEARANCE = 2.25;

/** The probe's margin on this map's screen, in pixels, the narrower way. */
function clearance(map: PickableMap, point: Point, margin: Point[]): number {
  const [x, y] = map.project(point);
  const [[ax, ay], [bx, by]] = margin.map((edge) => map.project(edge)).map(([ex, ey]) => [ex - x, ey - y]);
  return Math.abs(ax * by - ay * bx) / Math.max(Math.hypot(ax, ay), Math.hypot(bx, by));
}

function isNearOutline(rings: Point[][], [x, y]: Point): boolean {
  return rings.some((ring) =>
    ring.some(([x0, y0], i) => {
      const [x1, y1] = ring[(i + 1) % ring.length];
      const [dx, dy] = [x1 - x0, y1 - y0];
      const along = Math.max(0, Math.min(1, ((x - x0) * dx + (y - y0) * dy) / (dx * dx + dy * dy) || 0));
      return (x0 + along * dx - x) ** 2 + (y0 + along * dy - y) ** 2 < BORDER_REACH ** 2;
    }),
  );
}

function pixelAt({ width, height, data }: Picture, [x, y]: Point): Uint8Array {
  const row = height - 1 - Math.floor((y * height) / HEIGHT);
  const start = 4 * (row * width + Math.floor((x * width) / WIDTH));
  return data.subarray(start, start + 4);
}

function hasColor(pixel: Uint8Array, color: string): boolean {
  const rgb = Number.parseInt(color.slice(1), 16);
  return [rgb >> 16, (rgb >> 8) & 255, rgb & 255, 255].every((byte, i) => Math.abs(byte - pixel[i]) <= 1);
}

export async function judgeView(
  map: PickableMap,
  { moving, resting, standIn }: Pictures,
  probes: Probe[],
  zoom: number,
): Promise<Tally[]> {
  const tallies = new Map<string, Tally>();
  const expect = (claim: string, holds: boolean): void => {
    const tally = tallies.get(claim) ?? { claim, zoom, tested: 0, wrong: 0 };
    tally.tested++;
    if (!holds) tally.wrong++;
    tallies.set(claim, tally);
  };
  const outlines = new Map<number, Point[][]>();
  let offScreen = 0;
  for (const { point, margin, feature, isFarFromShore } of probes) {
    const [x, y] = map.project(point).map((position) => Math.floor(position) + 0.5);
    if (!(x > 2 && x < WIDTH - 2 && y > 2 && y < HEIGHT - 2)) {
      offScreen++;
      continue;
    }
    if (clearance(map, point, margin) < LEAST_CLEARANCE) continue;
    const pixel = pixelAt(resting, [x, y]);
    if (standIn === false || isFarFromShore) {
      const alpha = pixelAt(moving, [x, y])[3];
      if (feature === SEA) expect(CLAIMS.movingSea, alpha === 0);
      else expect(CLAIMS.movingLand, alpha === 255);
    }
    if (feature === SEA) {
      expect(CLAIMS.sea, pixel[3] === 0);
      continue;
    }
    expect(CLAIMS.land, pixel[3] === 255);
    const area = map.pick(x, y);
    if (feature >= 0) {
      const features = area ? await (map.featuresOf?.(area) ?? area.features) : [];
      expect(CLAIMS.feature, Array.from(features).includes(feature));
    }
    if (!area) continue;
    const outline = outlines.get(area.id) ?? map.outline(area);
    outlines.set(area.id, outline);
    if (!isNearOutline(outline, [x, y])) expect(CLAIMS.color, hasColor(pixel, area.color));
  }
  // The projections differ, so some probes fall outside.
  expect(CLAIMS.framing, offScreen <= probes.length / 2);
  return [...tallies.values()];
}

export function judgeBorders(withBorders: Picture, without: Picture, zoom: number): Tally {
  const same = withBorders.data.every((byte, index) => byte === without.data[index]);
  return { claim: CLAIMS.borders, zoom, tested: 1, wrong: same ? 1 : 0 };
}

/**
 * What is wrong with the picture, in words. A claim that could not be tested anywhere is a fault too.
 * A streamed map has not yet fetched what a jump shows, so it is judged at rest alone.
 */
export function faultsOf(tallies: Tally[], isStreamed = false): string[] {
  const isPromised = (claim: string): boolean =>
    !isStreamed || ![CLAIMS.movingLand, CLAIMS.movingSea].includes(claim);
  const untested = [CLAIMS.land, CLAIMS.movingLand, CLAIMS.feature, CLAIMS.color, CLAIMS.borders]
    .filter(isPromised)
    .filter((claim) => !tallies.some((tally) => tally.claim === claim))
    .map((claim) => `no pixel could show that ${claim}`);
  const failed = tallies
    .filter(({ claim }) => isPromised(claim))
    .filter(({ tested, wrong }) => wrong === tested || wrong > Math.max(1, TOLERATED_SHARE * tested))
    .map(({ claim, zoom, tested, wrong }) => `"${claim}" fails ${wrong} of ${tested} times at zoom ${zoom}`);
  return [...failed, ...untested];
}
