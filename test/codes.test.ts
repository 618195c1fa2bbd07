import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { limits } from '../src/base/limits.js';

const root = new URL('../', import.meta.url);
const pageOf = (name) => readFileSync(new URL(`docs/${name}.md`, root), 'utf8');
const sources = readdirSync(new URL('src/', root), { recursive: true })
  .filter((path) => /\.tsx?$/.test(path))
  .map((path) => readFileSync(new URL(`src/${path}`, root), 'utf8'));

const captures = (text, pattern) => [...text.matchAll(pattern)].map((match) => match[1]);

/** A code is the first argument of the error, of `warn`, or of a local helper whose first parameter is `code`, or a key of `ADVICE`. */
function codesIn(source) {
  const helpers = ['warn', ...captures(source, /(\w+)(?: = )?\(\s*code: string/g)];
  const direct = captures(source, /\b(?:AmalgamapError|warn)\(\s*'([a-z-]+)'/g);
  const helped = captures(source, new RegExp(`(?<![.\\w])(?:${helpers.join('|')})\\(\\s*'([a-z-]+)'`, 'g'));
  const assigned = captures(source, /\bcode(?::| =) ([^;,\n]*)/g).flatMap((value) =>
    captures(value, /'([a-z]+-[a-z-]+)'/g),
  );
  const tabled = captures(captures(source, /const ADVICE = (.*?)\n};/gs).join(), /'([a-z-]+)': /g);
  return [...direct, ...helped, ...assigned, ...tabled];
}

const codes = new Set(sources.flatMap(codesIn));

const firstCells = captures(pageOf('codes'), /^\| (`[^|]*)/gm);
const documented = new Set(captures(firstCells.join(), /`([a-z-]+)`/g));

describe('the manual', () => {
  it('lists every error and warning code', () => {
    expect([...codes].filter((code) => !documented.has(code))).toEqual([]);
  });

  it('lists no code that is never given', () => {
    expect([...documented].filter((code) => !codes.has(code))).toEqual([]);
  });

  it('states every limit', () => {
    const stated = captures(pageOf('limits'), /\| ([\d,]+) *\|$/gm);
    expect(stated).toEqual(
      expect.arrayContaining(Object.values(limits).map((limit) => limit.toLocaleString('en'))),
    );
  });
});
