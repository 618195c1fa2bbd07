import Orientation from 'jsts/org/locationtech/jts/algorithm/Orientation.js';
import GeometryFactory from 'jsts/org/locationtech/jts/geom/GeometryFactory.js';
import GeoJSONReader from 'jsts/org/locationtech/jts/io/GeoJSONReader.js';
import IsValidOp from 'jsts/org/locationtech/jts/operation/valid/IsValidOp.js';

const reader = new GeoJSONReader(new GeometryFactory());

export const planarArea = (geometry) => reader.read(geometry).getArea();

/** What JTS finds wrong with each feature, by the rules of Simple Features and the winding of RFC 7946. */
export function faultsOf(collection) {
  return collection.features.flatMap(({ id, geometry }) => {
    const shape = reader.read(geometry);
    const error = new IsValidOp(shape).getValidationError();
    if (error) return `${id}: ${error.getMessage()} at ${error.getCoordinate()}`;
    if (shape.isEmpty()) return `${id}: empty`;
    for (let i = 0; i < shape.getNumGeometries(); i++) {
      const polygon = shape.getGeometryN(i);
      const holes = Array.from({ length: polygon.getNumInteriorRing() }, (_, k) =>
        polygon.getInteriorRingN(k),
      );
      const turns = [polygon.getExteriorRing(), ...holes].map((ring) =>
        Orientation.isCCW(ring.getCoordinates()),
      );
      if (turns.some((isLeft, k) => isLeft !== (k === 0))) return `${id}: wrong winding`;
    }
    return [];
  });
}
