/** A piece of work is its files and its link, which holds how they are read, every setting and the view. */
import { AmalgamapError } from '../../base/errors.js';
import { notice } from '../data/notices.js';
import { waitingLink } from '../data/open.js';
import type { Opening } from '../data/opening.js';
import { readLink } from '../settings/url.js';
import type { Work } from './project.js';

/** Makes the work's settings wait for its files, and gives those to be opened. */
export function openingOfWork({ source, tables, link: text }: Work): Opening {
  const { link, problem } = readLink(text);
  if (!link) {
    const message = 'Its settings cannot be read. If a later amalgamap saved it, update this one.';
    throw new AmalgamapError(problem ? 'newer-file' : 'damaged-file', message);
  }
  if (problem) notice.value = { kind: 'info', title: 'Not all of the settings could be used', text: problem };
  waitingLink.value = link;
  return { name: link.data, source, tables, reading: { tables: tables.map(({ name }) => ({ name })) } };
}
