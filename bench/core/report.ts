import { isGeoJsonPeer } from './entrants.js';
import { type Flight, STEPS } from './flight.js';
import { headline } from './headline.js';
import { figure, grid, judged, type Row, type Target, table, transposed } from './markdown.js';
import { faultsOf } from './picture.js';
import {
  type Details,
  type FreeFlight,
  figuresOf,
  type LongestTasks,
  type MapResults,
  type Measurement,
  type Phase,
  type Result,
  type Traffic,
  type Visit,
} from './result.js';

/** The least ratios of frame rates: at the default m and at m = 0 to the better peer, at 5% to an empty canvas. */
const FRAME_RATE_TARGETS = new Map([
  ['wales', [4, 2.5, 0.85]],
  ['france', [5, 3, 0.85]],
  ['japan', [3, 2.5, 0.8]],
]);
const LONG_TASK_MS = 50;

type Metric = (measurement: Measurement) => number | undefined;
const fps: Metric = ({ flight }) => flight.fps;
const firstChange: Metric = ({ firstChangeMs }) => firstChangeMs;
const recolour: Metric = ({ recolourMs }) => recolourMs;

export const measurementOf = (map: MapResults, id: string): Measurement | undefined =>
  figuresOf(map.results, id);

function metricOf(measurement: Measurement | undefined, metric: Metric): number {
  return (measurement && metric(measurement)) ?? Number.NaN;
}

function againstBetterPeer(
  map: MapResults,
  id: string,
  metric: Metric,
  better = Math.min,
  peerMetric = metric,
): number {
  const peers = map.results
    .filter(({ entrant }) => isGeoJsonPeer(entrant))
    .map(({ measurement }) => metricOf(measurement, peerMetric))
    .filter(Number.isFinite);
  return peers.length ? metricOf(measurementOf(map, id), metric) / better(...peers) : Number.NaN;
}

function ratios(map: MapResults): Record<string, string> {
  const floors = FRAME_RATE_TARGETS.get(map.id);
  const atLeast = (index: number): Target | undefined => floors && ['≥', floors[index]];
  const cost = (metric: Metric, ceiling: number, peerMetric = metric): string =>
    judged(againstBetterPeer(map, 'ours', metric, Math.min, peerMetric), floors && ['≤', ceiling]);
  const coarse = metricOf(measurementOf(map, 'ours-5'), fps) / metricOf(measurementOf(map, 'empty'), fps);
  return {
    'Frame rate, default m': judged(againstBetterPeer(map, 'ours', fps, Math.max), atLeast(0)),
    'Frame rate, m = 0': judged(againstBetterPeer(map, 'ours-0', fps, Math.max), atLeast(1)),
    'Frame rate, m = 5%, against an empty canvas': judged(coarse, atLeast(2)),
    'Time to the first complete frame': cost(({ loadMs }) => loadMs, 0.8),
    'Time to the first frame of a recolour': cost(recolour, 0.2),
    "First change of method, to the peer's first change": cost(firstChange, 0.15),
    "First change of method, to the peer's recolour": cost(firstChange, 0.15, recolour),
    'Peak memory': cost(({ peakMegabytes }) => peakMegabytes, 0.6),
  };
}

const flown = (flight?: Flight): Record<string, string> => ({
  fps: figure(flight?.fps, 1),
  '95th percentile, ms': figure(flight?.p95Ms),
  'Stand-ins': figure(flight?.standIns),
  [`Frames of ${STEPS}`]: figure(flight?.steps.length),
});

function longest(tasks: LongestTasks | undefined, phase: Phase): string {
  const ms = tasks?.[phase];
  if (ms === undefined) return figure(ms);
  return ms > LONG_TASK_MS ? `${figure(ms)} ✗` : `≤ ${LONG_TASK_MS}`;
}

function drawnFigures({ entrant, measurement }: Result): Record<string, string> {
  const drawsMap = entrant.library === 'empty' ? undefined : measurement;
  return {
    ...flown(measurement?.flight),
    'First frame, s': figure(drawsMap && drawsMap.loadMs / 1000, 2),
    'First change, ms': figure(drawsMap?.firstChangeMs),
    'Recolour, ms': figure(drawsMap?.recolourMs),
    'Peak memory, MB': figure(measurement?.peakMegabytes),
  };
}

const freeFigures = ({ measurement }: Result<FreeFlight>): Record<string, string> => ({
  Late: figure(measurement?.flight.late),
  ...flown(measurement?.flight),
  'Script, median ms': figure(measurement?.scriptMs?.median, 1),
  'Script, 95th percentile': figure(measurement?.scriptMs?.p95, 1),
  'Longest task, ms: load': longest(measurement?.longestTaskMs, 'load'),
  Flight: longest(measurement?.longestTaskMs, 'flight'),
});

function visitFigures({ measurement }: Result<Visit>): Record<string, string> {
  const { first, city, fileBytes } = measurement ?? {};
  const traffic = (sent?: Traffic): string =>
    sent ? `${figure(sent.bytes / 1000)} (${sent.requests})` : figure(null);
  return {
    'First frame, s': figure(first && first.ms / 1000, 2),
    'KB (requests)': traffic(first),
    'The city, s': figure(city && city.ms / 1000, 2),
    'Its KB (requests)': traffic(city),
    'File, MB': figure(fileBytes && fileBytes / 1e6, 1),
    'Scripts apart, KB: first frame': traffic(first?.scripts),
    City: traffic(city?.scripts),
  };
}

const frameCosts = ({ meanPerFrame }: Details, tasks: LongestTasks): Record<string, string> => ({
  'Longest task, ms: load': longest(tasks, 'load'),
  Zoom: longest(tasks, 'flight'),
  Recolour: longest(tasks, 'recolour'),
  Areas: figure(meanPerFrame.areas),
  Triangles: figure(meanPerFrame.triangles),
  Segments: figure(meanPerFrame.segments),
});

function stages({ stageMs }: Details, loadMs: number): Record<string, string> {
  const cell = (ms: number): string => `${figure(ms)} (${figure((100 * ms) / loadMs, 0, '%')})`;
  return Object.fromEntries(Object.entries(stageMs).map(([stage, ms]) => [stage, cell(ms)]));
}

/** Contestants that did not finish, and pictures that are wrong. Any of them fails the run. */
export function failuresOf(maps: MapResults[]): string[] {
  const failures = maps.flatMap(({ label, results, free = [], slowed = [], visits = [] }) => [
    ...[...free, ...slowed, ...visits, ...results].flatMap(({ entrant, error }) =>
      error ? `${label}, ${entrant.label}: ${error}` : [],
    ),
    ...results.flatMap(({ entrant, measurement }) =>
      (measurement?.picture ? faultsOf(measurement.picture, entrant.prepared === 'streamed') : []).map(
        (fault) => `${label}, ${entrant.label}: the picture is wrong: ${fault}`,
      ),
    ),
  ]);
  return [...new Set(failures)];
}

function gridsOf({ label, features, vertices, results, free, slowed, visits }: MapResults): string[][][] {
  const gridOf = <Figures>(
    corner: string,
    rows: Result<Figures>[] | undefined,
    cellsOf: (result: Result<Figures>) => Record<string, string>,
  ): string[][][] =>
    rows?.length
      ? [
          grid(
            corner,
            rows.map((row) => [row.entrant.label, cellsOf(row)]),
          ),
        ]
      : [];
  return [
    ...gridOf(`${label}: free drawing`, free, freeFigures),
    ...gridOf(`${label}: free drawing, slowed four times`, slowed, freeFigures),
    ...gridOf(`${label}: a visit`, visits, visitFigures),
    ...gridOf(
      `${label}, really drawn: ${figure(features)} features, ${figure(vertices)} vertices`,
      results,
      drawnFigures,
    ),
  ];
}

/** Markdown tables. */
export function report(maps: MapResults[]): string {
  const frameRows: Row[] = [];
  const stageRows: Row[] = [];
  for (const map of maps) {
    for (const { entrant, measurement } of map.results) {
      if (!measurement?.details) continue;
      const isDefault = entrant.id === 'ours';
      const label = entrant.label.replace(/^amalgamap|^(?=Other)/, (name) =>
        name ? map.label : `${map.label}: `,
      );
      frameRows.push([label, frameCosts(measurement.details, measurement.longestTaskMs)]);
      if (isDefault) stageRows.push([label, stages(measurement.details, measurement.loadMs)]);
    }
  }
  const first = headline(maps);
  const grids = [...(first ? [first] : []), ...maps.flatMap(gridsOf)];
  if (frameRows.length > 0) {
    const ratioRows = maps.map((map): Row => [map.label, ratios(map)]);
    const hasRatios = ratioRows.some(([, cells]) =>
      Object.values(cells).some((cell) => cell !== figure(null)),
    );
    if (hasRatios)
      grids.push(transposed(grid('amalgamap against the better peer on GeoJSON (target)', ratioRows)));
    grids.push(grid("amalgamap's main thread and mean frame", frameRows));
  }
  if (stageRows.length > 0) grids.push(grid("amalgamap's load by stage, ms", stageRows));
  return grids.map(table).join('\n\n');
}
