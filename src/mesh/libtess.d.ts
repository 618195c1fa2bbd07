declare module 'libtess' {
  class GluTesselator {
    gluTessCallback(which: number, callback: (...values: never[]) => unknown): void;
    gluTessProperty(which: number, value: number): void;
    gluTessNormal(x: number, y: number, z: number): void;
    gluTessBeginPolygon(data: null): void;
    gluTessBeginContour(): void;
    gluTessVertex(coords: number[], data: number): void;
    gluTessEndContour(): void;
    gluTessEndPolygon(): void;
  }
  const libtess: {
    GluTesselator: typeof GluTesselator;
    gluEnum: Record<
      'GLU_TESS_VERTEX' | 'GLU_TESS_COMBINE' | 'GLU_TESS_EDGE_FLAG' | 'GLU_TESS_WINDING_RULE',
      number
    >;
    windingRule: Record<'GLU_TESS_WINDING_NONZERO', number>;
  };
  export default libtess;
}
