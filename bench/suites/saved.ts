import { statSync } from 'node:fs';
import { OURS, WHOLE } from '../core/entrants.js';
import { figure, table } from '../core/markdown.js';
import { median } from '../core/statistics.js';
import { surveyMap, usualMapName } from '../node/maps.js';
import { fileFor } from '../node/prepared.js';
import type { Suite } from './suite.js';

const RUNS = 3;

/** A saved `.amap` against the file that it was built from. */
export const saved: Suite = async (runner, { names, field }) => {
  const map = await surveyMap(names[0] ?? usualMapName(), field);
  const { path: amap } = await fileFor(map, WHOLE, runner.options.reuse);
  // A saved map that opens quickly must also be right.
  await runner.race(map, [WHOLE]);

  const figures = [map.path, amap].map((path) => ({ bytes: statSync(path).size, loadMs: [] as number[] }));
  for (let run = 0; run < RUNS; run++) {
    for (const [index, path] of [map.path, amap].entries()) {
      await runner.inBrowser(async ({ arena }) => {
        await arena.prepare(OURS, runner.options.server.publish(path), map.scene);
        figures[index].loadMs.push(await arena.load());
      });
    }
  }
  const row = (label: string, [before, after]: number[]): string[] => [
    label,
    ...[before, after].map((value) => figure(value, 2)),
    figure(after / before, 2, '×'),
  ];
  const markdown = table([
    [map.label, 'Source', '.amap', 'Ratio'],
    row(
      'Size, MB',
      figures.map(({ bytes }) => bytes / 1e6),
    ),
    row(
      `First frame, s (median of ${RUNS})`,
      figures.map(({ loadMs }) => median(loadMs) / 1000),
    ),
  ]);
  return { markdown, figures: { source: figures[0], saved: figures[1] } };
};
