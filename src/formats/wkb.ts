/** Well-known binary, as ISO 13249 and PostGIS write it, in either byte order. Z and M are passed over. */
import { checkLimit } from '../base/limits.js';
import { viewOf } from '../io/bytes.js';
import type { FeatureCollector } from './collector.js';
import { geometryTypeOf, isSurface } from './geometry-types.js';

/** PostGIS sets these bits of the type, where ISO adds 1000 for Z and 2000 for M. */
const flags = { z: 0x8000_0000, m: 0x4000_0000, srid: 0x2000_0000 };

class WkbCursor {
  private readonly view: DataView;
  private at = 0;
  private isLittle = true;
  private pointLength = 16;

  constructor(bytes: Uint8Array) {
    this.view = viewOf(bytes);
  }

  /** Reads the start of a geometry. */
  type(): string {
    const order = this.view.getUint8(this.at++);
    if (order > 1) throw new Error('a geometry is not well-known binary');
    this.isLittle = order === 1;
    const word = this.count();
    const code = word & 0x0fff_ffff;
    const extra = [0, 1, 1, 2][Math.floor(code / 1000)];
    this.pointLength = 8 * (2 + (extra || Number(!!(word & flags.z)) + Number(!!(word & flags.m))));
    if (word & flags.srid) this.at += 4;
    return geometryTypeOf(extra === undefined ? code : code % 1000);
  }

  count(): number {
    this.at += 4;
    return this.view.getUint32(this.at - 4, this.isLittle);
  }

  pointCount(): number {
    const count = this.count();
    if (this.at + count * this.pointLength > this.view.byteLength) throw new Error('a geometry ends early');
    return count;
  }

  skipPoints(count: number): void {
    this.at += count * this.pointLength;
  }

  readPoints(count: number, coords: Float64Array, start: number): Float64Array {
    const { view, isLittle, pointLength } = this;
    for (let to = start, from = this.at; to < start + 2 * count; to += 2, from += pointLength) {
      coords[to] = view.getFloat64(from, isLittle);
      coords[to + 1] = view.getFloat64(from + 8, isLittle);
    }
    this.skipPoints(count);
    return coords;
  }
}

export function wkbType(bytes: Uint8Array): string {
  return new WkbCursor(bytes).type();
}

export function addWkb(bytes: Uint8Array, features: FeatureCollector): void {
  addGeometry(new WkbCursor(bytes), features, 0);
}

function addGeometry(wkb: WkbCursor, features: FeatureCollector, depth: number): void {
  checkLimit('collectionDepth', depth, features.name);
  const { builder } = features;
  const type = wkb.type();
  if (!isSurface(type)) {
    features.passOver(type);
    skip(wkb, type, depth, features.name);
    return;
  }
  for (let left = wkb.count(); left > 0; left--) {
    if (type === 'Polygon' || type === 'Triangle') {
      const count = wkb.pointCount();
      const at = builder.reserve(count);
      wkb.readPoints(count, builder.coords, at);
      builder.addRing(count);
    } else if (type === 'CurvePolygon') {
      features.addRing(readCurve(wkb, features, [], true));
    } else {
      addGeometry(wkb, features, depth + 1);
    }
  }
  builder.nestRings();
}

function readCurve(wkb: WkbCursor, features: FeatureCollector, ring: number[], isWhole: boolean): number[] {
  const type = wkb.type();
  if (type === 'CompoundCurve' && isWhole) {
    for (let left = wkb.count(); left > 0; left--) readCurve(wkb, features, ring, false);
  } else if (type === 'LineString' || type === 'CircularString') {
    const count = wkb.pointCount();
    features.extend(ring, wkb.readPoints(count, new Float64Array(2 * count), 0), type === 'CircularString');
  } else {
    throw new Error(`a ring is made of a ${type}`);
  }
  return ring;
}

function skip(wkb: WkbCursor, type: string, depth: number, name: string): void {
  checkLimit('collectionDepth', depth, name);
  if (type === 'Point') wkb.skipPoints(1);
  else if (type === 'LineString' || type === 'CircularString') wkb.skipPoints(wkb.pointCount());
  else {
    const hasRings = type === 'Polygon' || type === 'Triangle';
    for (let left = wkb.count(); left > 0; left--)
      skip(wkb, hasRings ? 'LineString' : wkb.type(), depth + 1, name);
  }
}
