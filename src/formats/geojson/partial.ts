import type { Task } from '../../base/progress.js';
import { counted } from '../../base/wording.js';
import type { JsonObject } from '../features.js';

/** A server gives so many features at a time, and says in one of these ways that there are more. */
export function warnIfPartial(root: JsonObject, name: string, task: Task): void {
  if (!Array.isArray(root.features)) return;
  const count = root.features.length;
  // ArcGIS puts its mark at the top of Esri JSON, and among the properties of GeoJSON.
  const marks = { ...Object(root.metadata), ...Object(root.properties), ...root };
  // WFS and OGC API count the matches, unless they say "unknown". GeoServer has an older name for it.
  const total = [root.numberMatched, root.totalFeatures]
    .map((each) => Number(each ?? undefined))
    .find((each) => each >= 0);
  const isLinked = Array.isArray(root.links) && root.links.some((link) => link?.rel === 'next');
  const hasNext = isLinked || typeof (root.next ?? root['@odata.nextLink']) === 'string';
  // Some servers link to a next page even from the last.
  const isCut =
    String(marks.exceededTransferLimit) === 'true' || (total === undefined ? hasNext : total > count);
  if (!isCut) return;
  const share =
    total !== undefined && total > count
      ? `${count.toLocaleString('en')} of its ${counted(total, 'feature')}`
      : `its first ${counted(count, 'feature')}`;
  task.warn(
    'partial-download',
    `The server cut the layer short: ${name} has only ${share}, so part of the map is missing. Download the whole layer as a file, or fetch every page and pass them as one collection.`,
  );
}
