/** The order of one contestant's measurements, the same from the command line and in a page. */
import type { Arena } from '../page/arena.js';
import type { Entrant } from './entrants.js';
import { DEEPEST_STEP } from './flight.js';
import type { Measurement, Phase } from './result.js';
import type { Scene } from './scene.js';

/** An arena's methods, wherever it is. */
export type ArenaHandle = Pick<Arena, keyof Arena>;

export interface Contest {
  entrant: Entrant;
  url: string;
  /** The layer to draw, if the file holds tiles. */
  tileLayer?: string;
  scene: Scene;
  frames: number;
}

/** What only a driver outside the browser can do. */
export interface Observers {
  around?<T>(phase: Phase, work: () => Promise<T>): Promise<T>;
  peakMegabytes?(): number | undefined;
  savePicture?(name: string): Promise<void>;
}

export async function runContest(
  arena: ArenaHandle,
  { entrant, url, tileLayer, scene, frames }: Contest,
  { around = (_phase, work) => work(), peakMegabytes, savePicture }: Observers = {},
): Promise<Measurement> {
  await arena.prepare(entrant, url, scene, tileLayer);
  const loadMs = await around('load', () => arena.load());
  const flight = await around('flight', () => arena.fly({ frames, budgetMs: entrant.budgetMs }));
  await arena.show(0);
  const changes = await around('recolour', () => arena.recolour());
  const measured = { loadMs, flight, ...changes, peakMegabytes: peakMegabytes?.() };

  const longestTaskMs = await arena.longestTasks();
  const details = await arena.details();
  await savePicture?.('whole');
  if (savePicture) {
    await arena.show(DEEPEST_STEP);
    await savePicture('deepest');
  }
  return { ...measured, longestTaskMs, details, picture: await arena.checkPicture() };
}
