/**
 * How far each node has split. That is the share of the last moments in which it was above the level, so a
 * fade needs no state for each node, and one that is interrupted simply turns back.
 */
import { levelFor, splitArea } from '../hierarchy/cut.js';
import type { Tree } from '../hierarchy/tree.js';

/** In a fast zoom out, an area has finished merging when it is this many times too small, whatever the clock says. */
export const MAX_LAG = 1.5;

interface Step {
  since: number;
  level: number;
  minArea: number;
  minPixels: number;
}

export class Splits {
  /** Nodes below this are whole. */
  finest = 0;
  /** Nodes from this on are fully split. */
  coarsest = 0;
  /** The level that the fade leads to. */
  level = 0;
  private steps: Step[] = [];
  private shares: number[] = [];
  private floorArea = 0;

  constructor(private readonly tree: Tree) {}

  get isFading(): boolean {
    return this.finest < this.coarsest;
  }

  /** Goes on with the fades of another tree that has the same merges, or some of them. */
  succeed({ steps }: Splits): void {
    this.steps = steps.map((step) => ({ ...step, level: levelFor(this.tree, step.minArea) }));
  }

  /** `since` is when the view took this scale, which is a little before `now`. */
  update(minPixels: number, scale: number, since: number, now: number, duration: number): void {
    const { tree } = this;
    const minArea = minPixels / (scale * scale);
    this.level = levelFor(tree, minArea);
    const last = this.steps.at(-1);
    if (last?.level !== this.level || last.minPixels !== minPixels) {
      this.steps.push({
        since: last ? since : Number.NEGATIVE_INFINITY,
        level: this.level,
        minArea,
        minPixels,
      });
    }
    const start = now - duration;
    while (this.steps.length > 1 && this.steps[1].since <= start) this.steps.shift();
    if (duration === 0) this.steps = this.steps.slice(-1);

    const { steps } = this;
    this.shares = steps.map(
      (step, i) => ((steps[i + 1]?.since ?? now) - Math.max(step.since, start)) / duration,
    );
    this.floorArea = Math.min(...steps.map((step) => step.minPixels)) / MAX_LAG / (scale * scale);
    this.finest = Math.max(Math.min(...steps.map((step) => step.level)), levelFor(tree, this.floorArea));
    this.coarsest = Math.max(...steps.map((step) => step.level));
  }

  /** From 0, for a node that is drawn whole, to 1. */
  amount(node: number): number {
    if (node >= this.coarsest) return 1;
    if (node < this.finest) return 0;
    const { steps, shares } = this;
    let amount = 0;
    for (let i = 0; i < steps.length; i++) if (steps[i].level <= node) amount += shares[i];
    if (node >= this.level || this.floorArea === 0) return amount;
    return Math.min(amount, (splitArea(this.tree, node) / this.floorArea - 1) / (MAX_LAG - 1));
  }
}
