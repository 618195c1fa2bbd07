/** The page's WebGL contexts. A browser allows about 16, or 8 on Android, and evicts the oldest to make room. */
import { AmalgamapError } from '../base/errors.js';

/** With the shared context and one of the page's own, that makes Android's eight. */
const MOST_OWN = 6;

/** The canvases whose contexts count against the browser's limit. They may do so until they are collected. */
const holders = new Set<WeakRef<HTMLCanvasElement>>();
/** The canvases that were given a 2D context, and so can never have another kind. */
const sharingCanvases = new WeakSet<HTMLCanvasElement>();

export function openContext(canvas: HTMLCanvasElement, mayBeLost = false): WebGLRenderingContext {
  // Multisampling costs 40% of a frame in software; smooth borders hide the fills' edges instead.
  const gl = canvas.getContext('webgl', { antialias: false, depth: false, preserveDrawingBuffer: true });
  if (gl && (mayBeLost || !gl.isContextLost())) return gl;
  throw new AmalgamapError(
    'no-webgl',
    'The map needs WebGL, which is turned off or not available. Turn on graphics acceleration in the browser, ' +
      'and use a canvas that has no other kind of context.',
  );
}

/** A context for one map until `signal` ends it, or null if the map is to share one. `isOurs` if we made the canvas. */
export function claimContext(
  canvas: HTMLCanvasElement,
  isOurs: boolean,
  signal: AbortSignal,
): WebGLRenderingContext | null {
  for (const holder of holders) if (!holder.deref() || holder.deref() === canvas) holders.delete(holder);
  // A canvas that refuses a 2D context has a WebGL one already.
  if (sharingCanvases.has(canvas) || (holders.size >= MOST_OWN && canvas.getContext('2d'))) {
    sharingCanvases.add(canvas);
    return null;
  }
  const gl = openContext(canvas, true);
  const holder = new WeakRef(canvas);
  holders.add(holder);
  const giveBack = (): void => {
    gl.getExtension('WEBGL_lose_context')?.loseContext();
    // WebKit goes on counting a context that was given back.
    if (!navigator.vendor.startsWith('Apple')) holders.delete(holder);
  };
  if (isOurs) signal.addEventListener('abort', giveBack);
  return gl;
}
