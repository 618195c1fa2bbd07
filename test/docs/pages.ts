import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../support/site.js';

const FENCE = /^( *)(`{3,})(\w*).*\n([\s\S]*?)^\1\2$/gm;

/** A page's code blocks, and its text without them. */
export function readPage(path) {
  const text = readFileSync(join(root, path), 'utf8').replaceAll('\r\n', '\n');
  const blocks = [...text.matchAll(FENCE)].map(({ 3: language, 4: code, index }) => ({
    place: `${path}:${text.slice(0, index).split('\n').length}`,
    language: { javascript: 'js', typescript: 'ts' }[language] ?? language,
    code,
  }));
  return { path, blocks, prose: text.replace(FENCE, '') };
}

export const pages = ['README.md', ...readdirSync(join(root, 'docs')).map((name) => `docs/${name}`)]
  .filter((path) => path.endsWith('.md') && existsSync(join(root, path)))
  .map(readPage);

export const captures = (text, pattern) => [...text.matchAll(pattern)].map((match) => match[1]);
