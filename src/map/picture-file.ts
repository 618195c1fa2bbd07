/** `toBlob`: the picture at rest, as a file. */
import { AmalgamapError } from '../base/errors.js';
import { nextTask } from '../base/next-task.js';
import { badOption, positive, upTo } from '../base/options.js';
import { destroyedError } from '../layer/layer.js';
import type { PictureOptions } from './api.js';
import type { MapHost } from './host.js';
import { loadSharing } from './surface.js';

export async function pictureFile(host: MapHost, type: string, options: PictureOptions): Promise<Blob> {
  const { surface, mapCanvas, lifetime } = host;
  if (typeof options !== 'object' || !options) throw badOption('options', '{ pixelRatio, quality }', options);
  const { pixelRatio } = options;
  if (pixelRatio !== undefined) positive('pixelRatio', pixelRatio);
  const quality = upTo('quality', options.quality, 1) ?? undefined;
  const sharing = pixelRatio || surface.isLost ? await loadSharing() : null;
  mapCanvas.measure();
  const blob = await atRest(host, () => {
    if (lifetime.signal.aborted) throw destroyedError();
    let canvas = surface.isLost ? null : surface.picture;
    if (sharing && surface.frame) {
      canvas = sharing.drawStill(surface.frame, mapCanvas.size, pixelRatio ?? mapCanvas.size.pixelRatio);
      if (!canvas) throw badOption('pixelRatio', 'smaller, for this browser to draw the picture', pixelRatio);
    }
    canvas &&= host.controls.fittings?.insetFrames?.paintedOn(canvas) ?? canvas;
    canvas &&= host.labels.sheet?.paintedOn(canvas) ?? canvas;
    return new Promise<Blob | null>((resolve) =>
      canvas ? canvas.toBlob(resolve, type, quality) : resolve(null),
    );
  });
  if (blob) return blob;
  throw new AmalgamapError(
    'no-webgl',
    'The browser has taken the picture away. Try again when the map is back.',
  );
}

/**
 * Calls `take` once the picture is at rest. Under a steady feed it never would be, so later changes wait meanwhile. They
 * do not wait for a move, which may last for any time.
 */
async function atRest<Taken>(host: MapHost, take: () => Promise<Taken>): Promise<Taken> {
  const { layer } = host;
  let onFrame = (): void => {};
  const stopListening = layer.events.on('frame', () => onFrame());
  const attempt = async (): Promise<[Promise<Taken>] | null> => {
    for (let busy = host.settling(); busy; busy = host.settling()) {
      if (host.isAnimated || layer.isMoving(host.transform)) return null;
      await Promise.race([
        busy,
        new Promise<void>((resolve) => {
          onFrame = resolve;
        }),
      ]);
    }
    return [take()];
  };
  try {
    for (; ; await host.nextFrame()) {
      // What the page changes in the same task still counts.
      await nextTask();
      const taken = await layer.holding(attempt);
      if (taken) return await taken[0];
    }
  } finally {
    stopListening();
  }
}
