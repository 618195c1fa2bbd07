import { expect, it } from 'vitest';
import { conditionsOf } from '../../src/columns/where.js';

const day = new Date('2024-02-29');

it.each([
  [6, [6, '6', '06', ' 6.0 '], [60, '6a', '', null, true]],
  ['06', ['06', 6], ['6', '006']],
  [
    ['T', 'F'],
    ['T', 'F '],
    ['t', 'M', null],
  ],
  [null, [null, undefined, '', Number.NaN], [0, 'null']],
  [0, [0, '0'], ['', null, false]],
  [true, [true, 'TRUE'], [false, 1]],
  ['2024-02-29', [day, '2024-02-29'], [new Date(0), 'x']],
  [day, [new Date(day), '2024-02-29'], [+day, '', null]],
  [[], [], ['a', null]],
])('where %j keeps %j and not %j', (wanted, kept, others) => {
  const [{ accepts }] = conditionsOf({ field: wanted }, 'where');
  expect([...kept, ...others].filter(accepts)).toEqual(kept);
});

it.each(['a=1', ['a'], { a: { over: 1 } }])('where %j is refused', (where) =>
  expect(() => conditionsOf(where, 'where')).toThrow(/"where/),
);
