import { existsSync } from 'node:fs';
import { join, posix } from 'node:path';
import { expect, it } from 'vitest';
import { ATTRIBUTES } from '../../src/element/attributes.js';
import { root } from '../support/site.js';
import { captures, pages, readPage } from './pages.js';

/** As GitHub makes them from headings. */
const anchorsOf = ({ prose }) =>
  captures(prose, /^#+ (.*)/gm).map((heading) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, '')
      .replaceAll(' ', '-'),
  );

function resolves(link, from) {
  const [file, anchor] = decodeURI(link).split('#');
  const path = file ? posix.join(posix.dirname(from), file) : from;
  if (path.startsWith('..') || !existsSync(join(root, path))) return false;
  return !anchor || !path.endsWith('.md') || anchorsOf(readPage(path)).includes(anchor);
}

it.each(pages)('the relative links of $path resolve', ({ path, prose }) => {
  const links = captures(
    prose.replace(/`[^`\n]*`/g, ''),
    /(?:\]\(|^\[[^\]^]+\]: |\b(?:src|href)=")([^\s)"]+)/gm,
  );
  expect(links.filter((link) => !/^[a-z]+:/.test(link) && !resolves(link, path))).toEqual([]);
});

it('the README leads to every page', () => {
  const { prose } = readPage('README.md');
  expect(pages.map(({ path }) => path).filter((path) => !prose.includes(`(${path})`))).toEqual(['README.md']);
});

it('docs/element.md names every attribute of the element', () => {
  const { prose } = readPage('docs/element.md');
  expect([...ATTRIBUTES.values()].filter((name) => !prose.includes(`\`${name}\``))).toEqual([]);
});
