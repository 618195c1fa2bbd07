import { EMPTY, OURS } from '../core/entrants.js';
import { figure, judged, type Target, table } from '../core/markdown.js';
import { measurementOf } from '../core/report.js';
import type { Measurement } from '../core/result.js';
import { surveyMap } from '../node/maps.js';
import type { Suite } from './suite.js';

const DEFAULT_M = 0.0002;
const CLOSE_ENOUGH = 0.05;
const TRIES = 3;

const areasOf = (measurement?: Measurement): number => measurement?.details?.meanPerFrame.areas ?? Number.NaN;

/** How the costs grow from a map to one ten times as large. */
export const growth: Suite = async (runner) => {
  const smallMap = await surveyMap('clusters-35k', 'POP');
  const largeMap = await surveyMap('clusters-350k', 'POP');
  const smallResults = await runner.race(smallMap, [EMPTY, OURS]);
  const largeResults = await runner.race(largeMap, [OURS]);
  const [empty, small] = [EMPTY, OURS].map(({ id }) => measurementOf(smallResults, id));
  const large = measurementOf(largeResults, OURS.id);

  // At the same m the larger map draws more areas, since the smaller runs out of them as it is zoomed.
  let matched = large;
  let m = DEFAULT_M;
  for (
    let tries = 1;
    tries <= TRIES && Math.abs(areasOf(matched) / areasOf(small) - 1) > CLOSE_ENOUGH;
    tries++
  ) {
    m *= areasOf(matched) / areasOf(small);
    const label = `amalgamap, m = ${figure(100 * m, 3, '%')}`;
    const [result] = await runner.measureAll(largeMap, [
      { ...OURS, id: `ours-try-${tries}`, label, minScreenFraction: m },
    ]);
    largeResults.results.push(result);
    matched = result.measurement;
  }

  const baseline = empty?.peakMegabytes ?? Number.NaN;
  const peak = (measurement?: Measurement): number => measurement?.peakMegabytes ?? Number.NaN;
  const rows: [string, number | undefined, number | undefined, Target?][] = [
    ['First frame, ms', small?.loadMs, large?.loadMs, ['≤', 13]],
    ['Peak memory, MB', peak(small), peak(large), ['≤', 13]],
    ["Peak memory above an empty canvas's, MB", peak(small) - baseline, peak(large) - baseline, ['≤', 13]],
    ['Areas a frame, once matched', areasOf(small), areasOf(matched)],
    ['fps at equal numbers of areas', small?.flight.fps, matched?.flight.fps, ['≥', 0.7]],
  ];
  const figures = rows.map(([name, a = Number.NaN, b = Number.NaN, target]) => ({
    name,
    small: a,
    large: b,
    target,
  }));
  const cells = figures.map(({ name, small: a, large: b, target }) => [
    name,
    figure(a),
    figure(b),
    judged(b / a, target),
  ]);
  return {
    markdown: table([['Growth', smallMap.label, largeMap.label, 'Ratio (target)'], ...cells]),
    figures,
  };
};
