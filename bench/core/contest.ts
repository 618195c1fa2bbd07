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
  { entrant, url, scene, frames }: Contest,
  { around = (_phase, work) => work(), peakMegabytes, savePicture }: Observers = {},
): Promise<Measurement> {
  await arena.prepare(entrant, url, scene);
  const loadMs = await around('load', () => arena.load());
  const flight = await around('flight', () => arena.fly({ frames, budgetMs: entrant.budgetMs }));
  await arena.show(0);
  const recolourMs = await around('recolour', () => arena.recolour());
  const measured = { loadMs, flight, recolourMs, peakMegabytes: peakMegabytes?.() };

  const details = await arena.details();
  await savePicture?.('whole');
  if (savePicture) {
    await arena.show(DEEPEST_STEP);
    await savePicture('deepest');
  }
  return { ...measured, details, picture: await arena.checkPicture() };
}
