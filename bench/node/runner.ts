import { statSync } from 'node:fs';
import { join } from 'node:path';
import { type Contest, type Observers, runContest } from '../core/contest.js';
import { type Entrant, isAmalgamap } from '../core/entrants.js';
import { figure } from '../core/markdown.js';
import type { Lineup } from '../core/plan.js';
import type { FreeFlight, MapResults, Result, Visit } from '../core/result.js';
import { inFreshBrowser, type OpenArena } from './browser.js';
import { Link } from './link.js';
import type { SurveyedMap } from './maps.js';
import { flyFreely, visit } from './measures.js';
import { watchPeak } from './memory.js';
import { fileFor } from './prepared.js';
import { profiler } from './profile.js';
import type { Server } from './server.js';

export interface RunnerOptions {
  server: Server;
  /** Where pictures and profiles go. */
  folder: string;
  frames: number;
  gpu: boolean;
  profile: boolean;
  reuse: boolean;
}

/** One contestant's turn in a browser. Its files are named from `stem`, and `path` is the map that it reads. */
interface Turn {
  open: OpenArena;
  contest: Contest;
  path: string;
  stem: string;
  profiled(): Promise<Observers['around']>;
}

interface Heat<Figures> {
  name: string;
  isThrottled?: boolean;
  run(turn: Turn): Promise<Figures>;
  summary(figures: Figures): string;
}

const PHONE_SLOWDOWN = 4;

/** Runs contestants, each in a fresh browser, and keeps what they measured. */
export class Runner {
  readonly maps: MapResults[] = [];
  /** Summaries, in Markdown. */
  readonly profiles: string[] = [];
  browser = '';
  renderer = '';

  constructor(readonly options: RunnerOptions) {}

  /** With everything really drawn. */
  race(map: SurveyedMap, entrants: Entrant[]): Promise<MapResults> {
    return this.run(map, { drawn: entrants });
  }

  async run(
    map: SurveyedMap,
    { free = [], slowed = [], visit = [], drawn = [] }: Lineup,
  ): Promise<MapResults> {
    const { id, label, scene } = map;
    const mapResults = {
      ...{ id, label, features: scene.features, vertices: scene.vertices },
      free: await this.flyAll(map, free, 'free', 1),
      slowed: await this.flyAll(map, slowed, 'slowed', PHONE_SLOWDOWN),
      visits: await this.visitAll(map, visit),
      results: await this.measureAll(map, drawn),
    };
    this.maps.push(mapResults);
    return mapResults;
  }

  measureAll(map: SurveyedMap, entrants: Entrant[]): Promise<Result[]> {
    return this.each(map, entrants, {
      name: 'drawn',
      async run({ open: { arena, page, pid }, contest, stem, profiled }) {
        const observers: Observers = { around: await profiled() };
        if (contest.entrant.library !== 'empty') {
          observers.savePicture = async (name) =>
            void (await page.screenshot({ path: `${stem}-${name}.png` }));
        }
        const peakMegabytes = watchPeak(pid);
        return runContest(arena, contest, { ...observers, peakMegabytes }).finally(peakMegabytes);
      },
      summary: ({ flight }) => figure(flight.fps, 1, ' fps'),
    });
  }

  inBrowser<T>(work: (open: OpenArena) => Promise<T>): Promise<T> {
    return inFreshBrowser(this.options.server.origin, this.options.gpu, async (open) => {
      this.browser = await open.page.browser().version();
      const outcome = await work(open);
      this.renderer ||= await open.arena.renderer();
      return outcome;
    });
  }

  private flyAll(
    map: SurveyedMap,
    entrants: Entrant[],
    name: string,
    slowdown: number,
  ): Promise<Result<FreeFlight>[]> {
    return this.each(map, entrants, {
      name,
      run: async ({ open, contest, profiled }) => flyFreely(open, contest, slowdown, await profiled()),
      summary: ({ flight }) => `${figure(flight.fps, 1, ' fps')}, ${flight.late} late`,
    });
  }

  private visitAll(map: SurveyedMap, entrants: Entrant[]): Promise<Result<Visit>[]> {
    return this.each(map, entrants, {
      name: 'visit',
      isThrottled: true,
      run: async ({ open, contest, path }) => ({
        ...(await visit(open, contest, this.options.server)),
        fileBytes: statSync(path).size,
      }),
      summary: ({ first }) => `${figure(first.ms / 1000, 2, ' s')}, ${figure(first.bytes / 1000, 0, ' KB')}`,
    });
  }

  private async each<Figures>(
    map: SurveyedMap,
    entrants: Entrant[],
    heat: Heat<Figures>,
  ): Promise<Result<Figures>[]> {
    const results: Result<Figures>[] = [];
    for (const entrant of entrants) {
      const title = `${map.label}, ${heat.name}, ${entrant.label}`;
      try {
        const measurement = await this.measure(map, entrant, heat, title);
        results.push({ entrant, measurement });
        console.error(`${title}: ${heat.summary(measurement)}`);
      } catch (error) {
        results.push({ entrant, error: (error as Error).message });
        console.error(`${title}: ${(error as Error).message}`);
      }
    }
    return results;
  }

  private async measure<Figures>(
    map: SurveyedMap,
    entrant: Entrant,
    heat: Heat<Figures>,
    title: string,
  ): Promise<Figures> {
    const { server, folder, frames, profile, reuse } = this.options;
    const { path, tileLayer } = await fileFor(map, entrant, reuse);
    const url = server.publish(path, { link: heat.isThrottled ? new Link() : undefined });
    const contest = { entrant, url, tileLayer, scene: map.scene, frames };
    const stem = join(folder, `${map.id}-${heat.name}-${entrant.id}`);
    return this.inBrowser((open) => {
      const profiled = async (): Promise<Observers['around']> =>
        profile && isAmalgamap(entrant)
          ? profiler(open.page, stem, (phase, summary) =>
              this.profiles.push(`### ${title}: ${phase}\n\n${summary}`),
            )
          : undefined;
      return heat.run({ open, contest, path, stem, profiled });
    });
  }
}
