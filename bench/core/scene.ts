/** Surveys a file before anything is timed, so that every contestant flies the same views. */
import { Coverage, type Probe } from './coverage.js';
import { densityOf, quintileBreaks } from './density.js';
import { type FeatureSource, openFeatures, polygonsOf } from './features.js';
import { DEEPEST_STEP, HEIGHT, type Point, STEPS, viewAt, WIDTH } from './flight.js';
import { fromMercator, toMercator, Viewport } from './mercator.js';

export interface SceneView {
  /** In source coordinates. */
  center: Point;
  lonLat: Point;
  /** 1 fits the whole map. */
  zoom: number;
  /** The same scale as the peers name it: 0 makes the world 512 pixels wide. */
  level: number;
}

export interface Scene {
  field: string;
  features: number;
  vertices: number;
  /** One for each step of the flight. */
  views: SceneView[];
  /** The focus, and the points one pixel east and one south of it at zoom 1, in source coordinates. */
  pixel: [Point, Point, Point];
  /** The quintiles of the densities. */
  breaks: number[];
  /** The breaks of each recolour. */
  recolours: number[][];
  /** Where the picture is checked. The probes are in source coordinates. */
  checks: { step: number; probes: Probe[] }[];
}

const CHECKED_STEPS = [DEEPEST_STEP / 2, 0, DEEPEST_STEP];
/** The share of the canvas that the whole map spans. */
const FIT = 0.96;

export async function surveyScene(bytes: Uint8Array, field: string, givenFocus?: Point): Promise<Scene> {
  const source = await openFeatures(bytes);
  const { corners, unwrap, starts, densities, features, vertices } = await measure(source, field);
  const [[left, top], [right, bottom]] = corners.map(toMercator);
  const worldPixels = FIT * Math.min(WIDTH / (right - left), HEIGHT / (bottom - top));
  const mapCenter = fromMercator([(left + right) / 2, (top + bottom) / 2]);
  const focus = givenFocus ?? densestSpot(starts.map(unwrap), (corners[1][0] - corners[0][0]) / 64);

  const views = Array.from({ length: STEPS + 1 }, (_, step): SceneView => {
    const { center, zoom } = viewAt(step, mapCenter, focus);
    return {
      center: source.toSource(center),
      lonLat: center,
      zoom,
      level: Math.log2((worldPixels * zoom) / 512),
    };
  });
  const atFocus = new Viewport(focus, worldPixels);
  const besideFocus = (dx: number, dy: number): Point =>
    source.toSource(atFocus.lonLatAt([WIDTH / 2 + dx, HEIGHT / 2 + dy]));
  const viewports = CHECKED_STEPS.map(
    (step) => new Viewport(views[step].lonLat, worldPixels * views[step].zoom),
  );
  const probes = await probe(source, viewports, unwrap, corners);

  return {
    field,
    features,
    vertices,
    views,
    pixel: [besideFocus(0, 0), besideFocus(1, 0), besideFocus(0, 1)],
    breaks: quintileBreaks(densities),
    recolours: [0.1, -0.1, 0.05].map((shift) => quintileBreaks(densities, shift)),
    checks: CHECKED_STEPS.map((step, index) => ({ step, probes: probes[index] })),
  };
}

type Unwrap = (lonLat: number[]) => Point;

interface Measures {
  /** North-west and south-east. */
  corners: Point[];
  /** Puts a map that crosses 180° on one side of it. */
  unwrap: Unwrap;
  /** Each polygon's first vertex. */
  starts: number[][];
  densities: number[];
  features: number;
  vertices: number;
}

class Range {
  min = Number.POSITIVE_INFINITY;
  max = Number.NEGATIVE_INFINITY;

  add(value: number): void {
    if (value < this.min) this.min = value;
    if (value > this.max) this.max = value;
  }
}

const westward = (lon: number): number => (lon > 0 ? lon - 360 : lon);

async function measure(source: FeatureSource, field: string): Promise<Measures> {
  const [lons, westwardLons, lats] = [new Range(), new Range(), new Range()];
  const starts: number[][] = [];
  const densities: number[] = [];
  const numericFields = new Set<string>();
  let features = 0;
  let vertices = 0;
  for await (const feature of source.features()) {
    features++;
    const density = densityOf(feature, field);
    if (density !== null) densities.push(density);
    for (const [name, value] of Object.entries(feature.properties ?? {})) {
      if (typeof value === 'number') numericFields.add(name);
    }
    for (const rings of polygonsOf(feature.geometry)) {
      if (rings.length > 0) starts.push(rings[0][0]);
      for (const ring of rings) {
        vertices += ring.length;
        for (const point of ring) {
          lons.add(point[0]);
          westwardLons.add(westward(point[0]));
          lats.add(point[1]);
        }
      }
    }
  }
  if (vertices === 0) throw new Error('The file has no polygons.');
  if (lats.min < -90.1 || lats.max > 90.1 || lons.min < -360 || lons.max > 360) {
    throw new Error('The peers need longitude and latitude. Give a shapefile with its .prj.');
  }
  if (densities.length === 0) {
    const choices = [...numericFields].join(', ') || 'none';
    throw new Error(`The file has no numbers in a field "${field}". Its numeric fields: ${choices}.`);
  }
  const crosses180 = westwardLons.max - westwardLons.min < lons.max - lons.min - 90;
  const { min: west, max: east } = crosses180 ? westwardLons : lons;
  const corners: Point[] = [
    [west, lats.max],
    [east, lats.min],
  ];
  const unwrap: Unwrap = ([lon, lat]) => [crosses180 ? westward(lon) : lon, lat];
  return { corners, unwrap, starts, densities, features, vertices };
}

/** The middle one of the points in the fullest cell of a grid. */
function densestSpot(points: Point[], cellSize: number): Point {
  const cells = new Map<string, Point[]>();
  let fullest: Point[] = [];
  for (const point of points) {
    const key = `${Math.floor(point[0] / cellSize)} ${Math.floor(point[1] / cellSize)}`;
    const cell = cells.get(key) ?? [];
    cells.set(key, cell);
    if (cell.push(point) > fullest.length) fullest = cell;
  }
  return fullest[fullest.length >> 1];
}

function mapPoints<From>(polygons: From[][][], move: (point: From) => Point): Point[][][] {
  return polygons.map((rings) => rings.map((ring) => ring.map(move)));
}

function moved({ point, margin, ...rest }: Probe, move: (point: Point) => Point): Probe {
  return { point: move(point), margin: margin.map((edge) => move(edge)), ...rest };
}

async function probe(
  source: FeatureSource,
  viewports: Viewport[],
  unwrap: Unwrap,
  [[west, north], [east, south]]: Point[],
): Promise<Probe[][]> {
  const coverages = viewports.map(() => new Coverage());
  let index = 0;
  for await (const feature of source.features()) {
    const polygons = mapPoints(polygonsOf(feature.geometry), (point) => toMercator(unwrap(point)));
    for (const [view, viewport] of viewports.entries()) {
      coverages[view].add(
        index,
        mapPoints(polygons, (point) => viewport.pixelOf(point)),
      );
    }
    index++;
  }
  // Far outside the map a projection may fold over itself.
  const withinMap = ({ point: [lon, lat] }: Probe): boolean =>
    lon >= west && lon <= east && lat >= south && lat <= north;
  return coverages.map((coverage, view) =>
    coverage
      .probes()
      .map((inPixels) => moved(inPixels, (point) => viewports[view].lonLatAt(point)))
      .filter(withinMap)
      .map((inDegrees) => moved(inDegrees, source.toSource)),
  );
}
