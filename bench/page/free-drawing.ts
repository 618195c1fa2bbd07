/** Takes the rasteriser's work out of a page, which stands in for a GPU. */

const DRAW_CALL = /^(multiDraw|draw)(Arrays|Elements|RangeElements)/;

/** Makes every draw call and `readPixels` do nothing, for good. Returns a count of the draw calls since. */
export function makeDrawingFree(): () => number {
  let calls = 0;
  const gl = document.createElement('canvas').getContext('webgl');
  // An extension's prototype has no global name.
  const extensions = ['ANGLE_instanced_arrays', 'WEBGL_multi_draw'].flatMap(
    (name) => gl?.getExtension(name) ?? [],
  );
  const contexts = [WebGLRenderingContext.prototype, WebGL2RenderingContext.prototype];
  for (const prototype of [...contexts, ...extensions.map(Object.getPrototypeOf)]) {
    for (const name of Object.getOwnPropertyNames(prototype)) {
      if (DRAW_CALL.test(name)) prototype[name] = (): void => void calls++;
      if (name === 'readPixels') prototype[name] = (): void => {};
    }
  }
  gl?.getExtension('WEBGL_lose_context')?.loseContext();
  return () => calls;
}
