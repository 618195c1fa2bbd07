/** An outline crosses itself where the source's polygons overlap. A GIS would refuse it, so it is redrawn. */
import GeometryFactory from 'jsts/org/locationtech/jts/geom/GeometryFactory.js';
import GeoJSONReader from 'jsts/org/locationtech/jts/io/GeoJSONReader.js';
import GeoJSONWriter from 'jsts/org/locationtech/jts/io/GeoJSONWriter.js';
import BufferOp from 'jsts/org/locationtech/jts/operation/buffer/BufferOp.js';
import IsValidOp from 'jsts/org/locationtech/jts/operation/valid/IsValidOp.js';
import clipping, { type MultiPolygon } from 'polygon-clipping';
import type { AreaGeometry } from '../core.js';

const reader = new GeoJSONReader(new GeometryFactory());

/** The same object if it is valid already, and null if it cannot be made so. */
export function mend(geometry: AreaGeometry): AreaGeometry | null {
  try {
    if (isValid(geometry)) return geometry;
    const uncrossed = geometryOf(clipping.union(geometry.coordinates));
    // A buffer can lose most of a ring that crosses itself, but it does split what only holes hold together.
    const mended = isValid(uncrossed) ? uncrossed : buffered(uncrossed);
    return mended.coordinates.flat().length > 0 && isValid(mended) ? mended : null;
  } catch {
    // Both libraries throw on what is too degenerate for them.
    return null;
  }
}

function isValid(geometry: AreaGeometry): boolean {
  return new IsValidOp(reader.read(geometry)).isValid();
}

/** JTS winds its shells clockwise. */
function buffered(geometry: AreaGeometry): AreaGeometry {
  return new GeoJSONWriter().write(BufferOp.bufferOp(reader.read(geometry), 0).reverse()) as AreaGeometry;
}

export function geometryOf(polygons: MultiPolygon): AreaGeometry {
  return polygons.length === 1
    ? { type: 'Polygon', coordinates: polygons[0] }
    : { type: 'MultiPolygon', coordinates: polygons };
}
