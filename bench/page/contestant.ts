import type { Tally } from '../core/picture.js';
import type { Details } from '../core/result.js';
import type { Scene, SceneView } from '../core/scene.js';

export interface Setup {
  container: HTMLElement;
  url: string;
  scene: Scene;
  minScreenFraction?: number;
}

/** A loaded map. Whatever draws resolves once the frame is drawn and a pixel has been read back. */
export interface Contestant {
  draw(view: SceneView): Promise<void>;
  recolour(breaks: number[]): Promise<void>;
  /** Resolves once nothing more will be drawn. */
  settle(): Promise<void>;
  destroy(): void;
  details?(): Omit<Details, 'longestTaskMs'>;
  checkPicture?(): Promise<Tally[]>;
}

/** Resolves once the first complete frame is drawn. */
export type Start = (setup: Setup) => Promise<Contestant>;

export function nextAnimationFrame(draw: () => void): Promise<void> {
  return new Promise((resolve) => requestAnimationFrame(() => resolve(draw())));
}
