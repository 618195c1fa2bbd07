/** What differs between WebGL 1 and 2, and between drivers. */

export type GlContext = WebGLRenderingContext | WebGL2RenderingContext;

export function isWebGL2(gl: GlContext): gl is WebGL2RenderingContext {
  return 'bindVertexArray' in gl;
}

export function isSoftware(gl: GlContext): boolean {
  const info = gl.getExtension('WEBGL_debug_renderer_info');
  const name = String(gl.getParameter(info ? info.UNMASKED_RENDERER_WEBGL : gl.RENDERER));
  return /swiftshader|llvmpipe|softpipe|software|basic render/i.test(name);
}

/** The same in WebGL 2 and in the extension of WebGL 1. */
const VERTEX_ARRAY_BINDING = 0x85b5;

/**
 * Holds our attributes and our element buffer apart from the host's. As nobody else changes it, what regl remembers
 * of the attributes stays true.
 */
export class VertexArray {
  readonly destroy: () => void;
  private readonly array: WebGLVertexArrayObject;
  private readonly bind: (array: WebGLVertexArrayObject | null) => void;

  constructor(private readonly gl: GlContext) {
    if (isWebGL2(gl)) {
      this.array = gl.createVertexArray();
      this.bind = (array) => gl.bindVertexArray(array);
      this.destroy = () => gl.deleteVertexArray(this.array);
    } else {
      const extension = gl.getExtension('OES_vertex_array_object');
      if (!extension) throw new Error('it lacks OES_vertex_array_object');
      this.array = extension.createVertexArrayOES();
      this.bind = (array) => extension.bindVertexArrayOES(array);
      this.destroy = () => extension.deleteVertexArrayOES(this.array);
    }
  }

  /** Binds it for the time of `work`. A browser knows these two bindings without asking the GPU. */
  during<Result>(work: () => Result): Result {
    const { gl } = this;
    const array = gl.getParameter(VERTEX_ARRAY_BINDING);
    const buffer = gl.getParameter(gl.ARRAY_BUFFER_BINDING);
    this.bind(this.array);
    try {
      return work();
    } finally {
      this.bind(array);
      gl.bindBuffer(gl.ARRAY_BUFFER, buffer);
    }
  }
}
