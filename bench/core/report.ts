import { isPeer } from './entrants.js';
import { STEPS } from './flight.js';
import { figure, judged, type Target, table } from './markdown.js';
import { faultsOf } from './picture.js';
import type { Details, MapResults, Measurement, Phase, Result } from './result.js';

/** The least ratios of frame rates: at the default m and at m = 0 to the better peer, at 5% to an empty canvas. */
const FRAME_RATE_TARGETS = new Map([
  ['wales', [4, 2.5, 0.85]],
  ['france', [5, 3, 0.85]],
  ['japan', [3, 2.5, 0.8]],
]);
const LONG_TASK_MS = 50;

type Metric = (measurement: Measurement) => number | undefined;
const fps: Metric = ({ flight }) => flight.fps;

export const measurementOf = (map: MapResults, id: string): Measurement | undefined =>
  map.results.find(({ entrant }) => entrant.id === id)?.measurement;

function metricOf(measurement: Measurement | undefined, metric: Metric): number {
  return (measurement && metric(measurement)) ?? Number.NaN;
}

function againstBetterPeer(map: MapResults, id: string, metric: Metric, better = Math.min): number {
  const peers = map.results
    .filter(({ entrant }) => isPeer(entrant))
    .map(({ measurement }) => metricOf(measurement, metric))
    .filter(Number.isFinite);
  return peers.length ? metricOf(measurementOf(map, id), metric) / better(...peers) : Number.NaN;
}

function ratios(map: MapResults): Record<string, string> {
  const floors = FRAME_RATE_TARGETS.get(map.id);
  const atLeast = (index: number): Target | undefined => floors && ['≥', floors[index]];
  const cost = (metric: Metric, ceiling: number): string =>
    judged(againstBetterPeer(map, 'ours', metric), floors && ['≤', ceiling]);
  const coarse = metricOf(measurementOf(map, 'ours-5'), fps) / metricOf(measurementOf(map, 'empty'), fps);
  return {
    'Frame rate, default m': judged(againstBetterPeer(map, 'ours', fps, Math.max), atLeast(0)),
    'Frame rate, m = 0': judged(againstBetterPeer(map, 'ours-0', fps, Math.max), atLeast(1)),
    'Frame rate, m = 5%, against an empty canvas': judged(coarse, atLeast(2)),
    'Time to the first complete frame': cost(({ loadMs }) => loadMs, 0.8),
    'Time to the first frame of a recolour': cost(({ recolourMs }) => recolourMs, 0.2),
    'Peak memory': cost(({ peakMegabytes }) => peakMegabytes, 0.6),
  };
}

function figures({ entrant, measurement }: Result): Record<string, string> {
  const drawsMap = entrant.library === 'empty' ? undefined : measurement;
  return {
    fps: figure(measurement?.flight.fps, 1),
    '95th percentile, ms': figure(measurement?.flight.p95Ms),
    'First frame, s': figure(drawsMap && drawsMap.loadMs / 1000, 2),
    'Recolour, ms': figure(drawsMap?.recolourMs),
    'Peak memory, MB': figure(measurement?.peakMegabytes),
    [`Frames of ${STEPS}`]: figure(measurement?.flight.steps.length),
  };
}

function frameCosts(details: Details, hasTargets: boolean): Record<string, string> {
  const { scriptMs, allScriptMs, longestTaskMs, meanPerFrame } = details;
  const script = (ms: number, ceiling: number): string =>
    judged(ms, hasTargets ? ['≤', ceiling] : undefined, 1, '');
  const longest = (phase: Phase): string => {
    const ms = longestTaskMs?.[phase];
    if (ms === undefined) return figure(ms);
    return ms > LONG_TASK_MS ? `${figure(ms)} ✗` : `≤ ${LONG_TASK_MS}`;
  };
  return {
    'Script, median ms': script(scriptMs.median, 4),
    '95th percentile': script(scriptMs.p95, 12),
    'With work between frames, median': script(allScriptMs.median, 4),
    'The same, 95th percentile': script(allScriptMs.p95, 12),
    'Longest task, ms: load': longest('load'),
    Zoom: longest('flight'),
    Recolour: longest('recolour'),
    Areas: figure(meanPerFrame.areas),
    Triangles: figure(meanPerFrame.triangles),
    Segments: figure(meanPerFrame.segments),
  };
}

function stages({ stageMs }: Details, loadMs: number): Record<string, string> {
  const cell = (ms: number): string => `${figure(ms)} (${figure((100 * ms) / loadMs, 0, '%')})`;
  return Object.fromEntries(Object.entries(stageMs).map(([stage, ms]) => [stage, cell(ms)]));
}

type Row = [label: string, cells: Record<string, string>];

function grid(corner: string, rows: Row[]): string[][] {
  const columns = [...new Set(rows.flatMap(([, cells]) => Object.keys(cells)))];
  const body = rows.map(([label, cells]) => [label, ...columns.map((name) => cells[name] ?? figure(null))]);
  return [[corner, ...columns], ...body];
}

const transposed = (rows: string[][]): string[][] =>
  rows[0].map((_, column) => rows.map((row) => row[column]));

/** Contestants that did not finish, and pictures that are wrong. Any of them fails the run. */
export function failuresOf(maps: MapResults[]): string[] {
  return maps.flatMap((map) =>
    map.results.flatMap(({ entrant, measurement, error }) => {
      const faults = measurement?.picture ? faultsOf(measurement.picture) : [];
      const reasons = error ? [error] : faults.map((fault) => `the picture is wrong: ${fault}`);
      return reasons.map((reason) => `${map.label}, ${entrant.label}: ${reason}`);
    }),
  );
}

/** Markdown tables. */
export function report(maps: MapResults[]): string {
  const frameRows: Row[] = [];
  const stageRows: Row[] = [];
  for (const map of maps) {
    for (const { entrant, measurement } of map.results) {
      if (!measurement?.details) continue;
      const isDefault = entrant.id === 'ours';
      const label = entrant.label.replace('amalgamap', () => map.label);
      frameRows.push([label, frameCosts(measurement.details, isDefault && map.id === 'france')]);
      if (isDefault) stageRows.push([label, stages(measurement.details, measurement.loadMs)]);
    }
  }
  const grids = maps.map((map) =>
    grid(
      `${map.label}: ${figure(map.features)} features, ${figure(map.vertices)} vertices`,
      map.results.map((result) => [result.entrant.label, figures(result)]),
    ),
  );
  if (frameRows.length > 0) {
    const ratioRows = maps.map((map): Row => [map.label, ratios(map)]);
    const hasRatios = ratioRows.some(([, cells]) =>
      Object.values(cells).some((cell) => cell !== figure(null)),
    );
    if (hasRatios) grids.push(transposed(grid('amalgamap against the better peer (target)', ratioRows)));
    grids.push(grid("amalgamap's main thread and mean frame", frameRows));
  }
  if (stageRows.length > 0) grids.push(grid("amalgamap's load by stage, ms", stageRows));
  return grids.map(table).join('\n\n');
}
