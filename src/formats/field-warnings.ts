/** What the readers of fields with declared types have in common. */
import type { Task } from '../base/progress.js';
import { counted, listed } from '../base/wording.js';
import type { FieldType } from '../columns/column.js';
import { claimNumbered, distinctNames } from '../columns/names.js';

/** Names are cut to ten bytes when a shapefile is written, so they often collide. */
export function uniqueNames(names: string[], task: Task): string[] {
  const unique = distinctNames(names, (_, taken) => claimNumbered('FIELD', 1, taken));
  const renamed = unique.filter((name, field) => name !== names[field]);
  if (renamed.length > 0)
    task.warn('fields-renamed', `Fields with a repeated or empty name are now called ${listed(renamed)}.`);
  return unique;
}

export function warnOfUnreadable(name: string, type: FieldType, cells: unknown[], task: Task): void {
  if (cells.length === 0) return;
  task.warn(
    'unreadable-values',
    `The ${type} field "${name}" has ${counted(cells.length, 'unreadable value')}, such as "${String(cells[0]).slice(0, 40)}", taken as no data.`,
  );
}
