/** Gathers features whose rings come one at a time, for the formats that are read record by record. */
import type { Point } from '../base/box.js';
import { checkLimit, limits } from '../base/limits.js';
import type { Task } from '../base/progress.js';
import { counted } from '../base/wording.js';
import type { Column } from '../columns/column.js';
import { PolygonBuilder } from '../rings/builder.js';
import { arcThrough } from './curves.js';
import type { FeatureSet, ReadOptions } from './reader.js';
import { reportLeftOut } from './skipped.js';

export class FeatureCollector {
  readonly builder: PolygonBuilder;
  /** The record of each feature that was kept. */
  readonly rows: number[] = [];
  recordCount = 0;
  private curveCount = 0;
  private readonly others = new Map<string, number>();

  constructor(
    readonly name: string,
    expectedVertices: number,
    options: ReadOptions,
    private readonly task: Task,
  ) {
    const capacity = Math.min(Math.floor(expectedVertices), limits.vertices);
    this.builder = new PolygonBuilder(capacity, options.projection !== 'none');
  }

  /** `points` has x and y of each vertex. */
  addRing(points: ArrayLike<number>): void {
    const count = Math.ceil(points.length / 2);
    const at = this.builder.reserve(count);
    this.builder.coords.set(points, at);
    this.builder.addRing(Math.floor(points.length / 2));
  }

  /** Adds a line to a ring in the making. In a circular one, each three points give an arc, and the third starts the next. */
  extend(ring: number[], points: ArrayLike<number>, isCircular: boolean): void {
    if (!isCircular) {
      for (let i = 0; i < points.length; i++) ring.push(points[i]);
      return;
    }
    if (points.length > 0 && points.length % 4 !== 2)
      throw new Error('a circular string has an even number of points');
    const pointAt = (i: number): Point => [points[i], points[i + 1]];
    for (let i = 0; i + 5 < points.length; i += 4)
      this.addCurve(ring, arcThrough(pointAt(i), pointAt(i + 2), pointAt(i + 4)));
  }

  addCurve(ring: number[], points: Point[]): void {
    this.curveCount++;
    for (const [x, y] of points) ring.push(x, y);
    checkLimit('vertices', ring.length / 2, this.name);
  }

  /** Counts a geometry that is not a polygon. */
  passOver(type: string): void {
    this.others.set(type, (this.others.get(type) ?? 0) + 1);
  }

  /** Ends a record, and tells whether it had a polygon. `share` is how much of the file has been read. */
  endRecord(share: number): boolean {
    checkLimit('features', this.recordCount + 1, this.name);
    if (this.recordCount % 512 === 0) this.task.report('read', Math.min(share, 1) * 0.9);
    const isKept = this.builder.endFeature();
    if (isKept) this.rows.push(this.recordCount);
    this.recordCount++;
    return isKept;
  }

  /** The columns have a row for each feature that was kept. */
  finish(columns: Column[], crs: string | null): FeatureSet {
    const { name, task } = this;
    reportLeftOut(this.rows.length, this.recordCount, this.others, name, task);
    if (this.curveCount > 0) {
      task.warn(
        'curves-approximated',
        `${name} has ${counted(this.curveCount, 'curved edge')}, which became short straight ones.`,
      );
    }
    return { polygons: this.builder.finish(task.warn), columns, featureCount: this.rows.length, crs };
  }
}
