import { expect, it } from 'vitest';
import { readDeclaredNumber } from '../../src/columns/numbers.js';

it.each([
  ['-1.5e3', -1500],
  ['007', 7],
  ['1.234', 1.234],
  ['1,234', 1.234],
  ['-1,5E+02', -150],
  ['1.234,5', 1234.5],
  ['1,234.5', 1234.5],
  ['', Number.NaN],
  ['\t', Number.NaN],
  ['1,2**', Number.NaN],
  ['1,2,3', Number.NaN],
])('a declared number %j is %d', (text, number) => expect(readDeclaredNumber(text)).toBe(number));
