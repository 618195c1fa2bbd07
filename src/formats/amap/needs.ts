/**
 * The section NEED. A reader passes over members of META that it does not know, and would then show other values
 * than were saved. So those that matter are named in a required section, which makes such a reader refuse the file.
 */
import { check, tooNew } from './faults.js';
import { ListReader, ListWriter } from './lists.js';
import type { Meta } from './meta.js';

const NEEDS: Record<string, (meta: Meta) => unknown> = {
  merge: ({ options }) => options.merge,
  minus: ({ options }) => options.value?.minus,
  times: ({ options }) => options.value?.times,
  minCoverage: ({ options }) => options.value?.minCoverage,
  fillWeights: ({ options }) => options.value?.fillWeights,
  axes: ({ projection }) => projection.kind === 'reprojected' && projection.crs.definition.includes('+axis='),
  insets: ({ projection }) => projection.kind === 'insets',
  yDown: ({ crs }) => crs.kind === 'unknown' && crs.yDown,
};

/** Null if every reader of version 1 understands the map. */
export function writeNeeds(meta: Meta): Uint8Array | null {
  const names = Object.keys(NEEDS).filter((name) => NEEDS[name](meta));
  return names.length > 0 ? new ListWriter().json(names).bytes : null;
}

export function checkNeeds(section: Uint8Array | undefined): void {
  if (!section) return;
  const reader = new ListReader(section, 'settings');
  const names = reader.json();
  reader.end();
  check(Array.isArray(names) && names.every((name) => typeof name === 'string'), 'settings');
  const unknown = names.find((name) => !Object.hasOwn(NEEDS, name));
  if (unknown !== undefined) throw tooNew(`uses ${JSON.stringify(unknown.slice(0, 60))}`);
}
