import type { StandIn } from '../core/flight.js';
import type { Tally } from '../core/picture.js';
import type { Details } from '../core/result.js';
import type { Scene, SceneView } from '../core/scene.js';

export interface Setup {
  container: HTMLElement;
  url: string;
  tileLayer?: string;
  scene: Scene;
  minScreenFraction?: number;
  labels?: boolean;
}

/** A loaded map. Whatever draws resolves once the frame is drawn and a pixel has been read back. */
export interface Contestant {
  draw(view: SceneView): Promise<StandIn>;
  /** Jumps to a view, and resolves once it is drawn complete. */
  arrive(view: SceneView): Promise<void>;
  /** Classifies anew by another method. A contestant that has no methods is given new breaks instead. */
  changeMethod?(): Promise<void>;
  recolour(breaks: number[]): Promise<void>;
  /** Shows so many new sets of values, one after another, and gives the ms that they took. */
  feed?(count: number, auto: boolean): Promise<number>;
  /** Resolves once nothing more will be drawn. */
  settle(): Promise<void>;
  destroy(): void;
  details?(): Details;
  checkPicture?(): Promise<Tally[]>;
}

/** Resolves once the first complete frame is drawn. */
export type Start = (setup: Setup) => Promise<Contestant>;

export function nextAnimationFrame(draw: () => void): Promise<void> {
  return new Promise((resolve) => requestAnimationFrame(() => resolve(draw())));
}
