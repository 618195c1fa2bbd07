import { join } from 'node:path';
import { type Observers, runContest } from '../core/contest.js';
import type { Entrant } from '../core/entrants.js';
import { figure } from '../core/markdown.js';
import type { MapResults, Measurement, Result } from '../core/result.js';
import { inFreshBrowser, type OpenArena } from './browser.js';
import type { SurveyedMap } from './maps.js';
import { watchPeak } from './memory.js';
import { profiler } from './profile.js';
import type { Server } from './server.js';

export interface RunnerOptions {
  server: Server;
  /** Where pictures and profiles go. */
  folder: string;
  frames: number;
  gpu: boolean;
  profile: boolean;
}

/** Runs contestants, each in a fresh browser, and keeps what they measured. */
export class Runner {
  readonly maps: MapResults[] = [];
  /** Summaries, in Markdown. */
  readonly profiles: string[] = [];
  browser = '';
  renderer = '';

  constructor(readonly options: RunnerOptions) {}

  async race(map: SurveyedMap, entrants: Entrant[]): Promise<MapResults> {
    const { id, label, scene } = map;
    const results = await this.measureAll(map, entrants);
    const mapResults = { id, label, features: scene.features, vertices: scene.vertices, results };
    this.maps.push(mapResults);
    return mapResults;
  }

  async measureAll(map: SurveyedMap, entrants: Entrant[]): Promise<Result[]> {
    const results: Result[] = [];
    for (const entrant of entrants) {
      const result = await this.measure(map, entrant).then(
        (measurement): Result => ({ entrant, measurement }),
        (error): Result => ({ entrant, error: error.message }),
      );
      const outcome = result.error ?? figure(result.measurement?.flight.fps, 1, ' fps');
      console.error(`${map.label}, ${entrant.label}: ${outcome}`);
      results.push(result);
    }
    return results;
  }

  inBrowser<T>(work: (open: OpenArena) => Promise<T>): Promise<T> {
    return inFreshBrowser(this.options.server.origin, this.options.gpu, async (open) => {
      this.browser = await open.page.browser().version();
      const outcome = await work(open);
      this.renderer ||= await open.arena.renderer();
      return outcome;
    });
  }

  private measure(map: SurveyedMap, entrant: Entrant): Promise<Measurement> {
    const { server, folder, frames, profile } = this.options;
    const stem = join(folder, `${map.id}-${entrant.id}`);
    return this.inBrowser(async ({ arena, page, pid }) => {
      const observers: Observers = {};
      if (entrant.library !== 'empty') {
        observers.savePicture = async (name) => void (await page.screenshot({ path: `${stem}-${name}.png` }));
      }
      if (profile && entrant.library === 'ours') {
        observers.around = await profiler(page, stem, (phase, summary) =>
          this.profiles.push(`### ${map.label}, ${entrant.label}: ${phase}\n\n${summary}`),
        );
      }
      const contest = { entrant, url: server.publish(map.path), scene: map.scene, frames };
      const peakMegabytes = watchPeak(pid);
      return runContest(arena, contest, { ...observers, peakMegabytes }).finally(peakMegabytes);
    });
  }
}
