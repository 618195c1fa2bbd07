/**
 * Ground areas under any projection, without converting every vertex. A small part takes its area on
 * the map times the scale at its middle. A large one is measured on the globe through a vertex every
 * few kilometres, and only the slight area that this leaves out goes by the scale.
 */

import type { Point } from '../base/box.js';
import { type ArcLines, partBoxes } from '../topology/part-boxes.js';
import { unshiftedConverter } from './definition.js';
import { authalicLatitude, authalicRadius, RADIANS } from './ellipsoid.js';
import type { ProjectedCrs } from './system.js';

type Vector = [number, number, number];
type ToSphere = (x: number, y: number) => Vector;

/** In metres on the map. */
const SMALL_PART = 20_000;
const STRIDE = 4000;
const GRID_CELL = 25_000;
const PROBE = 500;

/** Limits the work on a segment whose coordinates are absurd. */
const MAX_STRIDES = 2000;

/** Turns signed areas in squared source units into square metres of ground, in place. */
export async function correctForScale(
  areas: Float64Array,
  arcs: ArcLines,
  { ellipsoid, metresPerUnit, definition }: ProjectedCrs,
): Promise<void> {
  const converter = await unshiftedConverter(definition);
  const toSphere: ToSphere = (x, y) => {
    const [lon, lat] = converter?.toLonLat([x, y]) ?? [Number.NaN, Number.NaN];
    const beta = authalicLatitude(lat, ellipsoid);
    return [
      Math.cos(beta) * Math.cos(lon * RADIANS),
      Math.cos(beta) * Math.sin(lon * RADIANS),
      Math.sin(beta),
    ];
  };
  const squaredRadius = authalicRadius(ellipsoid) ** 2;
  const boxes = partBoxes(arcs);
  const isLarge = (part: number): boolean =>
    Math.max(boxes[4 * part + 2] - boxes[4 * part], boxes[4 * part + 3] - boxes[4 * part + 1]) *
      metresPerUnit >
    SMALL_PART;
  const outlines = measureOutlines(arcs, isLarge, STRIDE / metresPerUnit, toSphere);
  const scaleAt = scaleGrid(toSphere, metresPerUnit);
  for (let part = 0; part < areas.length; part++) {
    const x = (boxes[4 * part] + boxes[4 * part + 2]) / 2;
    const y = (boxes[4 * part + 1] + boxes[4 * part + 3]) / 2;
    // Where the projection has no answer, the map's own scale is the best that is known.
    const scale = scaleAt(x, y) * squaredRadius || metresPerUnit ** 2;
    const outline = outlines.get(part);
    areas[part] =
      outline && Number.isFinite(outline.onSphere)
        ? enclosed(outline) * squaredRadius + Math.sign(outline.onMap) * (areas[part] - outline.onMap) * scale
        : areas[part] * scale;
  }
}

interface Outline {
  /** The vertex from which the part is cut into a fan of triangles. */
  hub: Point;
  hubVector: Vector;
  onMap: number;
  onSphere: number;
}

/** A fan counts a part that holds its hub's antipode one whole sphere short. */
function enclosed({ onSphere, onMap }: Outline): number {
  const area = onSphere * Math.sign(onMap);
  return area < -1 ? area + 4 * Math.PI : area;
}

function measureOutlines(
  { coords, arcStart, edgePart }: ArcLines,
  isLarge: (part: number) => boolean,
  stride: number,
  toSphere: ToSphere,
): Map<number, Outline> {
  const outlines = new Map<number, Outline>();
  for (let arc = 0; arc + 1 < arcStart.length; arc++) {
    let points: Point[] | undefined;
    let vectors: Vector[] | undefined;
    for (let side = 0; side < 2; side++) {
      const part = edgePart[2 * arc + side];
      if (part < 0 || !isLarge(part)) continue;
      points ??= resample(coords, arcStart[arc], arcStart[arc + 1], stride);
      vectors ??= points.map(([x, y]) => toSphere(x, y));
      const outline = outlines.get(part) ?? { hub: points[0], hubVector: vectors[0], onMap: 0, onSphere: 0 };
      outlines.set(part, outline);
      const [x, y] = outline.hub;
      const sign = side ? -1 : 1;
      for (let i = 1; i < points.length; i++) {
        const [from, to] = [points[i - 1], points[i]];
        outline.onMap += (sign * ((from[0] - x) * (to[1] - y) - (from[1] - y) * (to[0] - x))) / 2;
        outline.onSphere += sign * triangleOnSphere(outline.hubVector, vectors[i - 1], vectors[i]);
      }
    }
  }
  return outlines;
}

/** Points along an arc, its ends included, about a stride apart. */
function resample(coords: Float64Array, start: number, end: number, stride: number): Point[] {
  let x = coords[2 * start];
  let y = coords[2 * start + 1];
  const points: Point[] = [[x, y]];
  for (let vertex = start + 1; vertex < end; vertex++) {
    const dx = coords[2 * vertex] - x;
    const dy = coords[2 * vertex + 1] - y;
    const strides = Math.floor((Math.abs(dx) + Math.abs(dy)) / stride);
    if (strides === 0 && vertex < end - 1) continue;
    const steps = Math.min(strides, MAX_STRIDES);
    for (let step = 1; step < steps; step++) points.push([x + (dx * step) / steps, y + (dy * step) / steps]);
    x = coords[2 * vertex];
    y = coords[2 * vertex + 1];
    points.push([x, y]);
  }
  return points;
}

/** Steradians per squared source unit, interpolated between grid nodes that are measured on first use. */
function scaleGrid(toSphere: ToSphere, metresPerUnit: number): (x: number, y: number) => number {
  const cell = GRID_CELL / metresPerUnit;
  const probe = PROBE / metresPerUnit;
  const nodes = new Map<number, number>();
  const node = (column: number, row: number): number => {
    const key = column * 65536 + row;
    let scale = nodes.get(key);
    if (scale === undefined) {
      const [x, y] = [column * cell, row * cell];
      // On the globe a square's sides curve, but what one side gains the opposite side loses.
      const [a, c] = [toSphere(x - probe, y - probe), toSphere(x + probe, y + probe)];
      const [b, d] = [toSphere(x + probe, y - probe), toSphere(x - probe, y + probe)];
      scale = Math.abs(triangleOnSphere(a, b, c) + triangleOnSphere(a, c, d)) / (2 * probe) ** 2;
      nodes.set(key, scale);
    }
    return scale;
  };
  return (x, y) => {
    const column = Math.floor(x / cell);
    const row = Math.floor(y / cell);
    const u = x / cell - column;
    const v = y / cell - row;
    return (
      (1 - v) * ((1 - u) * node(column, row) + u * node(column + 1, row)) +
      v * ((1 - u) * node(column, row + 1) + u * node(column + 1, row + 1))
    );
  };
}

/** Van Oosterom and Strackee's solid angle, from differences so that small triangles stay precise. */
function triangleOnSphere(a: Vector, b: Vector, c: Vector): number {
  const [ux, uy, uz] = [b[0] - a[0], b[1] - a[1], b[2] - a[2]];
  const [vx, vy, vz] = [c[0] - a[0], c[1] - a[1], c[2] - a[2]];
  const volume = a[0] * (uy * vz - uz * vy) + a[1] * (uz * vx - ux * vz) + a[2] * (ux * vy - uy * vx);
  return 2 * Math.atan2(volume, 1 + dot(a, b) + dot(b, c) + dot(c, a));
}

function dot(a: Vector, b: Vector): number {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}
