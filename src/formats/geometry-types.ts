/** The types of geometry of ISO 13249, by the numbers that WKB and FlatGeobuf give them. */
const names = `Geometry Point LineString Polygon MultiPoint MultiLineString MultiPolygon GeometryCollection
  CircularString CompoundCurve CurvePolygon MultiCurve MultiSurface Curve Surface PolyhedralSurface TIN Triangle`.split(
  /\s+/,
);

export function geometryTypeOf(code: number): string {
  if (!names[code]) throw new Error(`${code} is not a type of geometry`);
  return names[code];
}

/** The name may be in any case, and have a Z or an M after it. */
export function isPointOrLine(type: string): boolean {
  return /point|string|curve\b/i.test(type);
}

/** Polygons, or what may hold some. The faces of a solid are left out, as a shapefile's multipatches are. */
export function isSurface(type: string): boolean {
  return !isPointOrLine(type) && !/^(polyhedralsurface|tin)\b/i.test(type);
}
