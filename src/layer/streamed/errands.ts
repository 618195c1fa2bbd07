/** An errand fetches the pages for a view, or for a leg of its path, and has an excerpt made of them. */
import type { PageAtlas, PageNeed } from '../../stream/atlas.js';
import { choosePages, type PageChoice, promiseOf, serves, widened } from '../../stream/choice.js';
import { type Forecast, legOf } from '../../stream/forecast.js';
import { MESHING_MS } from './succession.js';

/** One can be fetching while the other is with the worker. Two that fetch would only delay the more urgent. */
const MOST_AT_ONCE = 2;
/** In ms: how long an errand is supposed to take until one has ended, and how much earlier than needed one starts. */
const [FIRST_DELAY, SLACK] = [100, 120];
/** Where pages would pass in less time than an errand takes, coarser ones do: those for this share of the scale. */
const STAND_IN_SHARE = 0.5;
/** They are fetched only if nothing serves even this share. */
const WORST_SHARE = 1 / 3;

interface Errand {
  promised: PageChoice;
  isLeg: boolean;
  /** Null once it has its pages. */
  fetching: AbortController | null;
  done: Promise<void>;
}

export interface ErrandHooks {
  /** Of each page, those that the map shows. */
  layers(): string[];
  make(choice: PageChoice): Promise<void>;
  onFetchError(error: unknown): void;
  onEnd(): void;
}

export class Errands {
  private readonly running = new Set<Errand>();
  private delay = FIRST_DELAY;

  constructor(
    private readonly atlas: PageAtlas,
    private readonly forecast: Forecast,
    private readonly hooks: ErrandHooks,
  ) {}

  /** Settles when one has ended. Null if there is none. */
  get next(): Promise<void> | null {
    return this.running.size > 0 ? Promise.race(Array.from(this.running, ({ done }) => done)) : null;
  }

  /** Starts one for the first of the forecast's needs that nothing serves, or will. */
  plan(ready: PageChoice[]): void {
    const { forecast, running } = this;
    const { needs } = forecast;
    const isReady = (need: PageNeed): boolean => ready.some((choice) => serves(choice, need));
    // In the middle of a move nothing is called off, or on a slow network nothing would ever come.
    if (!forecast.isUnderWay && !isReady(needs[0]))
      this.callOff(({ isLeg, promised }) => isLeg || !serves(promised, needs[0]));
    if (running.size >= MOST_AT_ONCE || [...running].some(({ fetching }) => fetching)) return;
    const choices = [...ready, ...Array.from(running, ({ promised }) => promised)];
    const need = this.nextNeed((one) => !choices.some((choice) => serves(choice, one)));
    if (need)
      this.start(promiseOf(this.atlas, need), forecast.isUnderWay, (signal) => this.fetch(need, signal));
  }

  /** Has an excerpt made of pages that are here already. */
  makeDoWith(choice: PageChoice): void {
    this.start(choice, false, async () => choice);
  }

  /** Of those that are still fetching. What has come is kept. */
  callOff(isUseless: (errand: Errand) => boolean = () => true): void {
    for (const errand of this.running) {
      if (!errand.fetching || !isUseless(errand)) continue;
      errand.fetching.abort();
      this.running.delete(errand);
    }
  }

  private nextNeed(isLacking: (need: PageNeed) => boolean): PageNeed | null {
    const { atlas, forecast } = this;
    const { needs } = forecast;
    const delay = this.delay + MESHING_MS;
    // Pages that would come after their view has gone are of no use.
    const first = forecast.stepsIn(delay);
    // In a zoom out, pages that are late leave only far coarser ones to show.
    const last = forecast.stepsIn(delay + SLACK + (forecast.isZoomingOut ? delay : 0));
    for (let step = first; step <= last; step++) {
      if (!isLacking(needs[step])) continue;
      const leg = legOf(needs.slice(step));
      if (serves(promiseOf(atlas, leg), needs[step + first])) return leg;
    }
    if (!isLacking(forecast.coarserNeeds(WORST_SHARE)[first])) return null;
    return legOf(forecast.coarserNeeds(STAND_IN_SHARE).slice(first));
  }

  private start(
    promised: PageChoice,
    isLeg: boolean,
    choose: (signal: AbortSignal) => Promise<PageChoice>,
  ): void {
    const { hooks } = this;
    const fetching = new AbortController();
    const started = performance.now();
    const run = async (): Promise<void> => {
      const choice = await choose(fetching.signal).catch((error) => {
        if (!fetching.signal.aborted) hooks.onFetchError(error);
        fetching.abort();
      });
      errand.fetching = null;
      if (choice && !fetching.signal.aborted) {
        await hooks.make(choice);
        this.delay += (performance.now() - started - this.delay) / 2;
      }
      this.running.delete(errand);
      hooks.onEnd();
    };
    const errand: Errand = { promised, isLeg, fetching, done: run() };
    this.running.add(errand);
  }

  private async fetch(need: PageNeed, signal: AbortSignal): Promise<PageChoice> {
    const { atlas } = this;
    const layers = this.hooks.layers();
    const atHand = choosePages(atlas, need, layers);
    if (serves(atHand, need)) return atHand;
    // The coarsest band stands in wherever a move outruns its pages.
    const needs = this.forecast.isUnderWay ? [need, { band: 0, box: widened(need.box, 1) }] : [need];
    await Promise.all(needs.map((one) => atlas.fetch(one, layers, signal)));
    return choosePages(atlas, need, layers);
  }
}
