import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, rmSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { EMPTY, type Entrant, STREAMED } from '../core/entrants.js';
import { figure, judged, table } from '../core/markdown.js';
import type { Scene } from '../core/scene.js';
import { median } from '../core/statistics.js';
import { builtCommandLine } from '../node/build.js';
import { cached } from '../node/cache.js';
import { Link } from '../node/link.js';
import { surveyMap, usualMapName } from '../node/maps.js';
import { watchPeak } from '../node/memory.js';
import { BENCH, CACHE } from '../node/paths.js';
import { fileFor } from '../node/prepared.js';
import type { Runner } from '../node/runner.js';
import { readAfterCollecting } from './soak.js';
import type { Suite } from './suite.js';

const AREAS = '5000000';
const OPENINGS = 3;
/** No call into the page may take long, so a flight has many rounds. */
const ROUNDS = 20;
const EMPTY_MINUTES = 0.1;

interface Effort {
  seconds: number;
  megabytes: number | undefined;
}

interface Opening {
  ms: number;
  bytes: number;
}

async function runNode(args: string[]): Promise<Effort> {
  const start = performance.now();
  const child = spawn(process.execPath, args, { stdio: ['ignore', 2, 2] });
  const peakMegabytes = watchPeak(child.pid as number);
  const [status] = await once(child, 'exit');
  const megabytes = peakMegabytes();
  if (status !== 0) throw new Error(`node ${args.join(' ')} failed.`);
  return { seconds: (performance.now() - start) / 1000, megabytes };
}

/** `given` is a number of areas, or a file that was built before. A file from the cache has no figures of its build. */
async function largeMap(given: string, reuse: boolean): Promise<{ path: string; build?: Effort }> {
  if (!/^\d+$/.test(given)) {
    const path = resolve(process.env.INIT_CWD ?? '', given);
    if (!existsSync(path))
      throw new Error(`There is no file ${path}. Give a number of areas, or a streamed map.`);
    return { path };
  }
  let build: Effort | undefined;
  const sources = ['large-map', 'noise', 'shapes'].map((file) => `generate/${file}`);
  const path = await cached(`generated-${given}.amap`, given, sources, async (output) => {
    const folder = join(CACHE, `generated-${given}`);
    await runNode(['--import', 'tsx', join(BENCH, 'generate/large-map.ts'), folder, given]);
    const flags = ['--stream', '--value', 'POP', '--per', 'area', '-o', output];
    build = await runNode([builtCommandLine(reuse), 'build', join(folder, 'generated.shp'), ...flags]);
    rmSync(folder, { recursive: true });
    return undefined;
  });
  return { path, build };
}

function opening(runner: Runner, path: string, scene: Scene): Promise<Opening> {
  const { server } = runner.options;
  return runner.inBrowser(async ({ arena }) => {
    await arena.prepare(STREAMED, server.publish(path, { link: new Link() }), scene);
    server.takeSent();
    return { ms: await arena.load(), bytes: server.takeSent().bytes };
  });
}

/** In MB: the peak of each round, and what is left once the garbage is collected. */
function flight(
  runner: Runner,
  entrant: Entrant,
  path: string,
  scene: Scene,
  minutes: number,
): Promise<{ peaks: number[]; kept: number }> {
  return runner.inBrowser(async (open) => {
    const { arena, pid } = open;
    const peaks: number[] = [];
    await arena.prepare(entrant, runner.options.server.publish(path), scene);
    for (const end = performance.now() + 60_000 * minutes; peaks.length === 0 || performance.now() < end; ) {
      const peakMegabytes = watchPeak(pid);
      const round = async (): Promise<void> => {
        if (peaks.length === 0) await arena.load();
        await arena.roam((60_000 * minutes) / ROUNDS);
      };
      await round().finally(() => peaks.push(peakMegabytes() ?? Number.NaN));
      console.error(`${entrant.label}, round ${peaks.length}: ${figure(peaks.at(-1), 0, ' MB')}`);
    }
    return { peaks, kept: (await readAfterCollecting(open)).megabytes };
  });
}

/** A streamed map of millions of areas: building it, opening it beside a usual one, and its memory in a long flight. */
export const scale: Suite = async (runner, { names, minutes }) => {
  const { reuse } = runner.options;
  const { path, build } = await largeMap(names[0] ?? AREAS, reuse);
  // Generated maps of every size lie on the same ground, and a small one is quick to survey.
  const { scene } = await surveyMap('clusters-10k', 'POP');
  const usual = await surveyMap(usualMapName(), 'POP');
  const usualPath = (await fileFor(usual, STREAMED, reuse)).path;

  const openings: { large: Opening; usual: Opening }[] = [];
  for (let run = 0; run < OPENINGS; run++)
    openings.push({
      large: await opening(runner, path, scene),
      usual: await opening(runner, usualPath, usual.scene),
    });
  const [largeMs, usualMs] = [openings.map((run) => run.large.ms), openings.map((run) => run.usual.ms)].map(
    median,
  );
  const empty = await flight(runner, EMPTY, path, scene, EMPTY_MINUTES);
  const ours = await flight(runner, STREAMED, path, scene, minutes);

  const markdown = table([
    ['A large generated map, streamed', 'Figure (target)'],
    ['File, MB', figure(statSync(path).size / 1e6)],
    ['Build, s', judged(build?.seconds, ['≤', 360], 0, '')],
    ['Build, peak MB', judged(build?.megabytes, ['≤', 10_000], 0, '')],
    ['KB before the first frame', judged(openings[0].large.bytes / 1000, ['≤', 300], 0, '')],
    [`First frame, s (median of ${OPENINGS})`, figure(largeMs / 1000, 2)],
    [`The same, against ${usual.label}`, judged(largeMs / usualMs, ['≤', 1.3])],
    [
      `Peak MB over an empty canvas, in ${minutes} min of flying`,
      judged(Math.max(...ours.peaks) - Math.max(...empty.peaks), ['≤', 300], 0, ''),
    ],
    ['The same at its end, after garbage collection', figure(ours.kept - empty.kept)],
  ]);
  return { markdown, figures: { build, openings, empty, ours } };
};
