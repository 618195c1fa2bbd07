import { OURS } from '../core/entrants.js';
import { figure, table } from '../core/markdown.js';
import { surveyMap, usualMapName } from '../node/maps.js';
import type { Suite } from './suite.js';

const UPDATES = 40;

/** How many times a second `setColumn` recolours a map, when each update waits for the last to be drawn. */
export const live: Suite = async (runner, { names, field }) => {
  const map = await surveyMap(names[0] ?? usualMapName(), field);
  const figures = { drawn: [] as number[], free: [] as number[] };
  await runner.inBrowser(async ({ arena }) => {
    await arena.prepare(OURS, runner.options.server.publish(map.path), map.scene);
    await arena.load();
    for (const rates of [figures.drawn, figures.free]) {
      if (rates === figures.free) await arena.makeDrawingFree();
      for (const auto of [false, true]) rates.push((1000 * UPDATES) / (await arena.feed(UPDATES, auto)));
    }
  });
  const markdown = table([
    [`${map.label}: updates a second`, 'At the defaults', 'Under `auto`'],
    ['Really drawn', ...figures.drawn.map((rate) => figure(rate, 1))],
    ['Free drawing', ...figures.free.map((rate) => figure(rate, 1))],
  ]);
  return { markdown, figures };
};
