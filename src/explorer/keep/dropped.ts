/** Knows a project or a published page among the files that were dropped. */
import { strFromU8 } from 'fflate';
import { AmalgamapError } from '../../base/errors.js';
import { fromBase64 } from '../../publish/base64.js';
import { damagedPage, dataOf, FOLDER_FILES, IDS, recordOf } from '../../publish/format.js';
import { readLink, writeLink } from '../settings/url.js';
import { linkOfPage } from './page-link.js';
import { MANIFEST, PROJECT_EXTENSION, readProject, unpack, type Work } from './project.js';

/** A zip lists its entries at its end. */
const LISTING_BYTES = 8192;
const PAGE_NAME = /\.html?$/i;

/** Null for any other files. */
export async function workIn(files: File[]): Promise<Work | null> {
  const beside = files.find(({ name }) => name === FOLDER_FILES.map);
  for (const file of files) {
    const work = await workOf(file, beside);
    if (!work) continue;
    const isFolder = beside && work.source[0].size === beside.size;
    if (files.length === 1 || isFolder) return work;
    throw new AmalgamapError(
      'invalid-source',
      `${file.name} is complete in itself. Open it alone, and then add any other table.`,
    );
  }
  if (files.length === 1 && PAGE_NAME.test(files[0].name))
    throw new AmalgamapError('invalid-source', 'It is a web page, but not one that amalgamap published.');
  return null;
}

async function workOf(file: File, beside: Blob | undefined): Promise<Work | null> {
  if (file.name.toLowerCase().endsWith(PROJECT_EXTENSION)) return readProject(file);
  const start = await file.slice(0, 100).text();
  if (PAGE_NAME.test(file.name) || /^\s*<!doctype html/i.test(start))
    return workOfPage(await file.text(), file.name, beside);
  if (!start.startsWith('PK')) return null;
  const listing = await file.slice(-LISTING_BYTES).text();
  if (listing.includes(MANIFEST)) return readProject(file);
  if (!listing.includes(FOLDER_FILES.index)) return null;
  const entries = Object.entries(await unpack(file, damagedPage));
  const [page, map] = [FOLDER_FILES.page, FOLDER_FILES.map].map(
    (name) => entries.find(([path]) => path.split('/').at(-1) === name)?.[1],
  );
  return page ? workOfPage(strFromU8(page), file.name, map && new Blob([map])) : null;
}

function workOfPage(html: string, fileName: string, beside: Blob | undefined): Work | null {
  const record = recordOf(html);
  if (!record) return null;
  const inline = dataOf(html, IDS.map);
  // A page that ends before its data is not one of a folder.
  if (inline === null && !html.includes('</html>')) throw damagedPage();
  const map = inline === null ? beside : decoded(inline);
  if (!map) {
    const message = `It is the page of a published folder, whose data is in ${FOLDER_FILES.map}. Drop the whole folder.`;
    throw new AmalgamapError('invalid-source', message);
  }
  const name = `${fileName.replace(/\.\w+$/, '')}.amap`;
  // Settings of a later version give way to the options, which hold the same picture.
  const link = readLink(record.link ?? '').link ?? linkOfPage(record);
  return { source: [new File([map], name)], tables: [], link: writeLink({ ...link, data: name }) };
}

function decoded(text: string): Uint8Array<ArrayBuffer> {
  try {
    return fromBase64(text);
  } catch {
    throw damagedPage();
  }
}
