import { interpolateZoom } from 'd3-interpolate';
import { mat4 } from 'gl-matrix';
import type { Box, Point } from '../base/box.js';
import { clamp } from '../base/clamp.js';
import type { Transform } from '../layer/transform.js';
import type { Size } from '../mesh/viewport.js';
import { type CameraLimits, NO_LIMITS } from './limits.js';

/** A centre in the map's drawn coordinates, and a zoom. */
export interface Pose {
  x: number;
  y: number;
  zoom: number;
  /** The same centre as the user gave it, so that it reads back exactly. */
  center?: Point;
}

/** At zoom 1 the map takes this much of the canvas, so that its outline does not touch the edge. */
const FIT = 0.98;
/** Past these, 64 bits no longer place a vertex within a pixel. */
const [MIN_ZOOM, MAX_ZOOM] = [1e-6, 1e9];
/** How far a reader can zoom, unless the options say. */
const [READER_MIN_ZOOM, READER_MAX_ZOOM] = [0.5, 2 ** 22];
/** Padding shrinks where it would take more than this share of the canvas's width or height. */
const MOST_PADDING = 0.8;

/** Which part of the map is on the canvas. It never changes: a move makes a new one. */
export class Camera implements Transform {
  readonly pose: Pose;
  readonly width: number;
  readonly height: number;
  readonly pixelRatio: number;
  /** The pixel at which the pose's centre is, and the width and height round it, inside the padding. */
  readonly middle: Point;
  readonly room: Point;
  /** The scale at zoom 1. */
  readonly fitScale: number;
  readonly scale: number;
  readonly box: Box;
  readonly isUpright = true;

  /** With no pose, it shows the whole map. */
  constructor(
    readonly mapBox: Box,
    size: Size,
    pose: Pose = poseOfBox(mapBox, 1),
    readonly limits: CameraLimits = NO_LIMITS,
  ) {
    ({ width: this.width, height: this.height, pixelRatio: this.pixelRatio } = size);
    const { minZoom = 0, maxZoom = Infinity, padding } = limits;
    this.pose = { ...pose, zoom: clamp(clamp(pose.zoom, minZoom, maxZoom), MIN_ZOOM, MAX_ZOOM) };
    const [across, down] = [
      spanOf(this.width, padding[3], padding[1]),
      spanOf(this.height, padding[0], padding[2]),
    ];
    this.middle = [across.middle, down.middle];
    this.room = [across.room, down.room];
    this.fitScale = this.scaleToFit(mapBox);
    this.scale = this.fitScale * this.pose.zoom;
    const [left, top] = this.toMap([0, 0]);
    const [right, bottom] = this.toMap([this.width, this.height]);
    this.box = [left, bottom, right, top];
  }

  get matrix(): mat4 {
    const scaled = mat4.fromScaling([], [(2 * this.scale) / this.width, (2 * this.scale) / this.height, 1]);
    const [x, y] = this.toMap([this.width / 2, this.height / 2]);
    return mat4.translate(scaled, scaled, [-x, -y, 0]);
  }

  /** The least and the greatest zoom that gestures, keys and buttons reach. */
  get readerZooms(): [number, number] {
    const { minZoom, maxZoom = Math.max(READER_MAX_ZOOM, minZoom ?? 0) } = this.limits;
    return [minZoom ?? Math.min(READER_MIN_ZOOM, maxZoom), maxZoom];
  }

  at(pose?: Pose): Camera {
    return new Camera(this.mapBox, this, pose, this.limits);
  }

  within(limits: CameraLimits): Camera {
    return new Camera(this.mapBox, this, this.pose, limits);
  }

  toPixel([x, y]: Point): Point {
    return [this.middle[0] + (x - this.pose.x) * this.scale, this.middle[1] - (y - this.pose.y) * this.scale];
  }

  toMap([x, y]: Point): Point {
    return [this.pose.x + (x - this.middle[0]) / this.scale, this.pose.y - (y - this.middle[1]) / this.scale];
  }

  /** The pose that frames a box, which then takes this share of the canvas. */
  framing(box: Box, share: number): Pose {
    return poseOfBox(box, Math.max(1, (share * this.scaleToFit(box)) / this.fitScale));
  }

  /** The path of van Wijk and Nuij, which zooms out as far as the distance calls for. */
  pathTo(target: Pose): { duration: number; at(share: number): Pose } {
    // In pixels at the nearer zoom, since d3 takes any distance under 1e-6 for none.
    const { x, y, zoom } = this.pose;
    const nearer = Math.max(zoom, target.zoom);
    const scale = this.fitScale * nearer;
    const span = Math.max(this.width, this.height) * nearer;
    const path = interpolateZoom(
      [0, 0, span / zoom],
      [(target.x - x) * scale, (target.y - y) * scale, span / target.zoom],
    );
    return {
      duration: Math.abs(path.duration),
      at(share): Pose {
        const [dx, dy, width] = path(share);
        const pose = { x: x + dx / scale, y: y + dy / scale, zoom: span / width };
        return share < 1 && Number.isFinite(pose.x + pose.y + pose.zoom) ? pose : target;
      },
    };
  }

  private scaleToFit([left, bottom, right, top]: Box): number {
    const scale = FIT * Math.min(this.room[0] / (right - left), this.room[1] / (top - bottom));
    return Number.isFinite(scale) ? scale : 1;
  }
}

function spanOf(length: number, before: number, after: number): { middle: number; room: number } {
  const share = Math.min(1, (MOST_PADDING * length) / (before + after) || 1);
  const room = length - share * (before + after);
  return { middle: share * before + room / 2, room };
}

function poseOfBox(box: Box, zoom: number): Pose {
  return { x: (box[0] + box[2]) / 2, y: (box[1] + box[3]) / 2, zoom };
}
