import { OURS } from '../core/entrants.js';
import { DEEPEST_STEP } from '../core/flight.js';
import { figure, judged, table } from '../core/markdown.js';
import { median } from '../core/statistics.js';
import type { OpenArena } from '../node/browser.js';
import { defaultMapNames, surveyMap } from '../node/maps.js';
import { allocatedMegabytes } from '../node/memory.js';
import type { Suite } from './suite.js';

const ZOOMING_SAMPLES = 20;
const MAPS = 50;
const LEVEL = 1.1;

interface Reading {
  megabytes: number;
  heapMegabytes: number;
  workers: number;
}

export async function readAfterCollecting({ page, pid }: OpenArena): Promise<Reading> {
  const session = await page.createCDPSession();
  const clients = [session, ...page.workers().map((worker) => worker.client)];
  // A worker may be ending just now.
  await Promise.allSettled(clients.map((client) => client.send('HeapProfiler.collectGarbage')));
  const { usedSize, backingStorageSize = 0 } = await session.send('Runtime.getHeapUsage');
  await session.detach();
  return {
    megabytes: allocatedMegabytes(pid) ?? Number.NaN,
    heapMegabytes: (usedSize + backingStorageSize) / 1e6,
    workers: page.workers().length,
  };
}

/** The first quarter is left out of the verdict, since caches are still filling. */
function row(label: string, values: number[]): string[] {
  const quarters = [0, 1, 2, 3].map((quarter) =>
    median(values.slice((quarter * values.length) / 4, ((quarter + 1) * values.length) / 4)),
  );
  return [
    label,
    ...quarters.map((value) => figure(value, 1)),
    judged(quarters[3] / quarters[1], ['≤', LEVEL]),
  ];
}

/** Whether memory stays level through a long time of zooming, and through many maps. */
export const soak: Suite = async (runner, { names, field, minutes }) => {
  const { label, path, scene } = await surveyMap(names[0] ?? defaultMapNames()[0], field);
  const url = runner.options.server.publish(path);
  const repeat = (
    what: string,
    times: number,
    round: (open: OpenArena, index: number) => Promise<void>,
  ): Promise<Reading[]> =>
    runner.inBrowser(async (open) => {
      const readings: Reading[] = [];
      await open.arena.prepare(OURS, url, scene);
      for (let index = 0; index < times; index++) {
        await round(open, index);
        readings.push(await readAfterCollecting(open));
        console.error(
          `${label}, ${what} ${index + 1} of ${times}: ${figure(readings[index].megabytes, 0, ' MB')}`,
        );
      }
      return readings;
    });

  const zooming = await repeat('zooming', ZOOMING_SAMPLES, async ({ arena }, index) => {
    if (index === 0) await arena.load();
    await arena.roam((minutes * 60_000) / ZOOMING_SAMPLES);
  });
  const recreating = await repeat('map', MAPS, async ({ arena }) => {
    await arena.load();
    await arena.show(DEEPEST_STEP);
    await arena.destroy();
  });

  const rows = (what: string, readings: Reading[]): string[][] => [
    row(
      `${what}: all processes`,
      readings.map(({ megabytes }) => megabytes),
    ),
    row(
      `${what}: the page's heap and arrays`,
      readings.map(({ heapMegabytes }) => heapMegabytes),
    ),
  ];
  const grid = table([
    [`${label}: median MB in each quarter`, '1st', '2nd', '3rd', '4th', '4th to 2nd (target)'],
    ...rows(`${minutes} min of zooming`, zooming),
    ...rows(`${MAPS} maps`, recreating),
  ]);
  const markdown = `${grid}\n\nWorkers alive after the last map was destroyed: ${recreating[MAPS - 1].workers}.`;
  return { markdown, figures: { zooming, recreating } };
};
