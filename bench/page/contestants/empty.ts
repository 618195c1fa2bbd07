import { HEIGHT, WIDTH } from '../../core/flight.js';
import { nextAnimationFrame, type Start } from '../contestant.js';
import { readBack } from '../main-thread.js';

/** The most that this browser and machine allow, and the memory that they need for nothing. */
export const start: Start = async ({ container }) => {
  const canvas = container.appendChild(document.createElement('canvas'));
  canvas.width = WIDTH * devicePixelRatio;
  canvas.height = HEIGHT * devicePixelRatio;
  canvas.style.width = '100%';
  const gl = canvas.getContext('webgl', { antialias: false, depth: false });
  if (!gl) throw new Error('This browser has no WebGL.');
  const draw = (): Promise<void> =>
    nextAnimationFrame(() => {
      gl.clear(gl.COLOR_BUFFER_BIT);
      readBack(gl);
    });
  await draw();
  return {
    draw: () => draw().then(() => undefined),
    arrive: draw,
    recolour: draw,
    settle: async () => {},
    destroy: () => canvas.remove(),
  };
};
