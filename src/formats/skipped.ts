import { AmalgamapError } from '../base/errors.js';
import type { Task } from '../base/progress.js';
import { counted } from '../base/wording.js';

export function noPolygons(name: string): AmalgamapError {
  return new AmalgamapError(
    'no-polygons',
    `${name} has no polygons: it is empty, or none of its shapes encloses an area. Check that the right layer was exported.`,
  );
}

export function notPolygons(name: string, found: string): AmalgamapError {
  return new AmalgamapError(
    'not-polygons',
    `${name} holds ${found}, but polygons are needed. Open a file of area boundaries.`,
  );
}

export function warnOfSkipped(count: number, name: string, task: Task): void {
  if (count === 0) return;
  task.warn(
    'features-skipped',
    `${name}: skipped ${counted(count, 'feature')} with a null or empty shape, or with no polygon.`,
  );
}

/** `others` counts the geometries that are not polygons, by type. It throws if nothing was kept. */
export function reportLeftOut(
  kept: number,
  total: number,
  others: Map<string, number>,
  name: string,
  task: Task,
): void {
  const found = [...others].map(([type, count]) => counted(count, type)).join(', ');
  const kind = others.has('TIN') || others.has('PolyhedralSurface') ? '3D surfaces' : 'points or lines';
  if (kept === 0) throw found ? notPolygons(name, `only ${kind} (${found})`) : noPolygons(name);
  if (found)
    task.warn('other-geometry', `Only polygons are mapped, so ${name} was read without its ${found}.`);
  warnOfSkipped(total - kept, name, task);
}
