/** The page that holds one contestant. The command line and the benchmark's own page both drive it. */
import { SEA } from '../core/coverage.js';
import type { Entrant, Library } from '../core/entrants.js';
import {
  FLIGHT_MARK,
  type Flight,
  type FlightPlan,
  fly,
  STEPS,
  type StandIn,
  viewAt,
} from '../core/flight.js';
import type { Tally } from '../core/picture.js';
import type { Details, LongestTasks, Measurement, Phase } from '../core/result.js';
import type { Scene } from '../core/scene.js';
import { median } from '../core/statistics.js';
import type { Contestant, Start } from './contestant.js';
import { makeDrawingFree } from './free-drawing.js';
import { forgetSpans, longestScriptMs, seesLongTasks } from './main-thread.js';

const LIBRARIES: Record<Library, () => Promise<{ start: Start }>> = {
  empty: () => import('./contestants/empty.js'),
  tiles: () => import('./contestants/tiles.js'),
  maplibre: () => import('./contestants/maplibre.js'),
  deck: () => import('./contestants/deck.js'),
  ours: () => import('./contestants/ours.js'),
  entry: () => import('./contestants/entry.js'),
  'base-map': () => import('./contestants/base-map.js'),
  layer: () => import('./contestants/layer.js'),
};

/** A reader looks at a map before moving it. */
const READERS_PAUSE_MS = 1000;
/** A recolour this slow is not repeated. */
const SLOW_RECOLOUR_MS = 1500;

const pause = (ms: number): Promise<void> => new Promise((resolve) => setTimeout(resolve, ms));

async function timed(work: () => Promise<void>): Promise<number> {
  const begin = performance.now();
  await work();
  return performance.now() - begin;
}

export class Arena {
  private scene!: Scene;
  private start!: () => Promise<Contestant>;
  private contestant!: Contestant;
  private flightDetails?: Details;
  private library!: Library;
  private freeDrawCalls?: () => number;
  private roamed = 0;
  private readonly periods = new Map<Phase, [from: number, to: number]>();

  /** Fetches the contestant's script, which is no part of the load time. */
  async prepare(
    { library, minScreenFraction, labels }: Entrant,
    url: string,
    scene: Scene,
    tileLayer?: string,
  ): Promise<void> {
    const { start } = await LIBRARIES[library]();
    const container = document.getElementById('map') as HTMLElement;
    this.scene = scene;
    this.library = library;
    this.start = () => start({ container, url, tileLayer, scene, minScreenFraction, labels });
  }

  load(): Promise<number> {
    return this.during('load', () =>
      timed(async () => {
        this.contestant = await this.start();
      }),
    );
  }

  async makeDrawingFree(): Promise<void> {
    this.freeDrawCalls = makeDrawingFree();
  }

  async fly(plan: FlightPlan): Promise<Flight> {
    const draw = (step: number): Promise<StandIn> => this.contestant.draw(this.scene.views[step]);
    await pause(READERS_PAUSE_MS);
    const flight = await this.during('flight', () => {
      performance.mark(FLIGHT_MARK);
      return fly(draw, plan);
    });
    if (!['empty', 'base-map'].includes(this.library) && this.freeDrawCalls?.() === 0) {
      throw new Error('No draw call was caught: it drew nothing, or its drawing was not free.');
    }
    this.flightDetails = this.contestant.details?.();
    return flight;
  }

  /** How long a jump to a step of the flight takes to be complete. */
  arrive(step: number): Promise<number> {
    return timed(() => this.contestant.arrive(this.scene.views[step]));
  }

  /** The first change of method, and then the median of the scene's recolours, each from the map at rest. */
  recolour(): Promise<Pick<Measurement, 'firstChangeMs' | 'recolourMs'>> {
    const { contestant } = this;
    const { recolours } = this.scene;
    const fromRest = async (change: () => Promise<void>): Promise<number> => {
      await pause(100);
      const ms = await timed(change);
      await contestant.settle();
      return ms;
    };
    return this.during('recolour', async () => {
      const firstChangeMs = await fromRest(
        () => contestant.changeMethod?.() ?? contestant.recolour(recolours[recolours.length - 1]),
      );
      const times: number[] = [];
      for (const breaks of recolours) {
        times.push(await fromRest(() => contestant.recolour(breaks)));
        if (times[0] > SLOW_RECOLOUR_MS) break;
      }
      return { firstChangeMs, recolourMs: median(times) };
    });
  }

  async feed(count: number, auto: boolean): Promise<number> {
    return (await this.contestant.feed?.(count, auto)) ?? Number.NaN;
  }

  /** Comes to rest at a step of the flight. */
  async show(step: number): Promise<void> {
    await this.contestant.draw(this.scene.views[step]);
    await this.contestant.settle();
  }

  async details(): Promise<Details | undefined> {
    return this.flightDetails;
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
      const draw = (step: number): Promise<StandIn> =>
        this.contestant.draw({ ...whole, ...viewAt(step, whole.center, focus) });
      await fly(draw, { frames: STEPS });
    }
    await this.contestant.settle();
  }

  async destroy(): Promise<void> {
    this.contestant.destroy();
    forgetSpans();
  }

  async longestTasks(): Promise<LongestTasks> {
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
