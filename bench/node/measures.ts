/** What is done with one contestant in a fresh browser, for free drawing and for a visit. */
import type { Contest, Observers } from '../core/contest.js';
import { DEEPEST_STEP, type Flight } from '../core/flight.js';
import type { FreeFlight, Leg, Visit } from '../core/result.js';
import { SCRIPT_CATEGORIES, scriptPerFrame } from '../core/script-time.js';
import { median, percentile } from '../core/statistics.js';
import type { OpenArena } from './browser.js';
import { gzippedTraffic, type Sent, type Server } from './server.js';

/** `slowdown` is that of the page's thread in flight. A profiler takes the trace, and leaves no script times. */
export async function flyFreely(
  { arena, page }: OpenArena,
  { entrant, url, scene, frames, tileLayer }: Contest,
  slowdown: number,
  profiled?: Observers['around'],
): Promise<FreeFlight> {
  await arena.prepare(entrant, url, scene, tileLayer);
  await (profiled ? profiled('load', () => arena.load()) : arena.load());
  await arena.makeDrawingFree();
  if (slowdown > 1) await page.emulateCPUThrottling(slowdown);
  const fly = (): Promise<Flight> => arena.fly({ frames, budgetMs: entrant.budgetMs });
  if (profiled) return { flight: await profiled('flight', fly), longestTaskMs: await arena.longestTasks() };

  await page.tracing.start({ categories: SCRIPT_CATEGORIES });
  const flight = await fly();
  const { traceEvents } = JSON.parse(new TextDecoder().decode(await page.tracing.stop()));
  const times = scriptPerFrame(traceEvents, flight.frameMs);
  const scriptMs = { median: median(times), p95: percentile(times, 0.95) };
  return { flight, scriptMs, longestTaskMs: await arena.longestTasks() };
}

export async function visit(
  { arena }: OpenArena,
  { entrant, url, scene, tileLayer }: Contest,
  server: Server,
): Promise<Omit<Visit, 'fileBytes'>> {
  await arena.prepare(entrant, url, scene, tileLayer);
  server.takeSent();
  const first = { ms: await arena.load(), ...server.takeSent() };
  const city = { ms: await arena.arrive(DEEPEST_STEP), ...server.takeSent() };
  const legOf = (leg: Sent & { ms: number }): Leg => ({ ...leg, scripts: gzippedTraffic(leg.scripts) });
  return { first: legOf(first), city: legOf(city) };
}
