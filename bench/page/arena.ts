/** The page that holds one contestant. The command line and the benchmark's own page both drive it. */
import { SEA } from '../core/coverage.js';
import type { Entrant, Library } from '../core/entrants.js';
import { type Flight, type FlightPlan, fly, STEPS, viewAt } from '../core/flight.js';
import type { Tally } from '../core/picture.js';
import type { Details, Phase } from '../core/result.js';
import type { Scene } from '../core/scene.js';
import { median } from '../core/statistics.js';
import type { Contestant, Start } from './contestant.js';
import { forgetSpans, longestScriptMs, seesLongTasks } from './main-thread.js';

const LIBRARIES: Record<Library, () => Promise<{ start: Start }>> = {
  empty: () => import('./contestants/empty.js'),
  maplibre: () => import('./contestants/maplibre.js'),
  deck: () => import('./contestants/deck.js'),
  ours: () => import('./contestants/ours.js'),
};

/** A recolour this slow is not repeated. */
const SLOW_RECOLOUR_MS = 1500;

const pause = (ms: number): Promise<void> => new Promise((resolve) => setTimeout(resolve, ms));

export class Arena {
  private scene!: Scene;
  private start!: () => Promise<Contestant>;
  private contestant!: Contestant;
  private flightDetails?: Omit<Details, 'longestTaskMs'>;
  private roamed = 0;
  private readonly periods = new Map<Phase, [from: number, to: number]>();

  /** Fetches the contestant's script, which is no part of the load time. */
  async prepare({ library, minScreenFraction }: Entrant, url: string, scene: Scene): Promise<void> {
    const { start } = await LIBRARIES[library]();
    const container = document.getElementById('map') as HTMLElement;
    this.scene = scene;
    this.start = () => start({ container, url, scene, minScreenFraction });
  }

  load(): Promise<number> {
    return this.during('load', async () => {
      const begin = performance.now();
      this.contestant = await this.start();
      return performance.now() - begin;
    });
  }

  async fly(plan: FlightPlan): Promise<Flight> {
    const draw = (step: number): Promise<void> => this.contestant.draw(this.scene.views[step]);
    const flight = await this.during('flight', () => fly(draw, plan));
    this.flightDetails = this.contestant.details?.();
    return flight;
  }

  /** The median of the scene's recolours, each from the whole map at rest. */
  recolour(): Promise<number> {
    return this.during('recolour', async () => {
      const times: number[] = [];
      for (const breaks of this.scene.recolours) {
        await pause(100);
        const begin = performance.now();
        await this.contestant.recolour(breaks);
        times.push(performance.now() - begin);
        await this.contestant.settle();
        if (times[0] > SLOW_RECOLOUR_MS) break;
      }
      return median(times);
    });
  }

  /** Comes to rest at a step of the flight. */
  async show(step: number): Promise<void> {
    await this.contestant.draw(this.scene.views[step]);
    await this.contestant.settle();
  }

  async details(): Promise<Details | undefined> {
    return this.flightDetails && { ...this.flightDetails, longestTaskMs: await this.longestTasks() };
  }

  async checkPicture(): Promise<Tally[] | undefined> {
    return this.contestant.checkPicture?.();
  }

  async renderer(): Promise<string> {
    const gl = document.createElement('canvas').getContext('webgl');
    if (!gl) return 'no WebGL';
    return gl.getParameter(
      gl.getExtension('WEBGL_debug_renderer_info')?.UNMASKED_RENDERER_WEBGL ?? gl.RENDERER,
    );
  }

  /** Flies in and out again and again, each time towards another spot on land. */
  async roam(ms: number): Promise<void> {
    const spots = this.scene.checks.flatMap(({ probes }) => probes.filter(({ feature }) => feature !== SEA));
    const [whole] = this.scene.views;
    for (const end = performance.now() + ms; performance.now() < end; forgetSpans()) {
      const focus = spots[(this.roamed++ * 7919) % spots.length].point;
      const draw = (step: number): Promise<void> =>
        this.contestant.draw({ ...whole, ...viewAt(step, whole.center, focus) });
      await fly(draw, { frames: STEPS });
    }
    await this.contestant.settle();
  }

  async destroy(): Promise<void> {
    this.contestant.destroy();
    forgetSpans();
  }

  private async longestTasks(): Promise<Details['longestTaskMs']> {
    if (!seesLongTasks) return null;
    // The browser tells of long frames a little later.
    await pause(100);
    const longest = (phase: Phase): number => longestScriptMs(...(this.periods.get(phase) ?? [0, 0]));
    return { load: longest('load'), flight: longest('flight'), recolour: longest('recolour') };
  }

  private async during<T>(phase: Phase, work: () => Promise<T>): Promise<T> {
    const from = performance.now();
    // The browser does not time a script that the debugger began.
    await pause(0);
    const result = await work();
    this.periods.set(phase, [from, performance.now()]);
    return result;
  }
}

Object.assign(window, { arena: new Arena() });
