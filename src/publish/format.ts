/** What a published page stores. docs/kept-formats.md specifies it, and version 1 is read for good. */
import { AmalgamapError } from '../base/errors.js';
import type { MapOptions } from '../map/api.js';
import type { Searchable } from './find.js';

export const PAGE_VERSION = 1;

/** The ids of the page's script elements that hold data, and in a folder the files that stand for two of them. */
export const IDS = { record: 'amalgamap-page', map: 'amalgamap-data', index: 'amalgamap-index' };
export const FOLDER_FILES = { page: 'index.html', map: 'map.amap', index: 'areas.index' };

/** A reader waits for all of a page, and in base64 it must fit in one string. */
export const PAGE_BYTES = { advised: 10e6, most: 300e6 };

/** Any options of a map that JSON can hold. */
export type PageOptions = Omit<MapOptions, 'source'>;

export interface PageRecord {
  version: number;
  title: string;
  credit: string;
  options: PageOptions;
  /** The explorer's settings, as the fragment of an address. Absent if the command line made the page. */
  link?: string;
}

/** The areas by name, for the search and the table. It is apart from the map, so they need neither WebGL nor all of a streamed map. */
export interface AreaIndex extends Searchable {
  /** Written out, with their unit. */
  values: string[];
  /** The features in the table's order. */
  order: number[];
  /** The centre and the zoom that frame each feature, or null for one with no shape. */
  views: ([x: number, y: number, zoom: number] | null)[];
}

/** The text of one of the page's data elements. Users' text cannot pass for one, since its `<` are escaped. */
export function dataOf(html: string, id: string): string | null {
  const tag = new RegExp(`<script[^<>]* id="${id}"[^<>]*>`).exec(html);
  if (!tag) return null;
  const start = tag.index + tag[0].length;
  const end = html.indexOf('</script>', start);
  if (end < 0) throw damagedPage();
  return html.slice(start, end);
}

/** Null if the page is not a published map. */
export function recordOf(html: string): PageRecord | null {
  const text = dataOf(html, IDS.record);
  if (text === null) return null;
  let record: PageRecord;
  try {
    record = JSON.parse(text);
  } catch {
    throw damagedPage();
  }
  if (record?.version > PAGE_VERSION) {
    const message = `The page is of version ${record.version}, and this release reads version ${PAGE_VERSION}. Update amalgamap to open it.`;
    throw new AmalgamapError('newer-file', message);
  }
  const areTexts = [record?.title, record?.credit, record?.link ?? ''].every(
    (one) => typeof one === 'string',
  );
  if (!areTexts || typeof record.options !== 'object' || !record.options) throw damagedPage();
  return record;
}

export function damagedPage(): AmalgamapError {
  return new AmalgamapError(
    'damaged-file',
    'The published page is cut short or was altered. Download it again, or publish it anew.',
  );
}
