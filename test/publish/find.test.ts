import { expect, test } from 'vitest';
import { createFinder } from '../../src/publish/find.js';

test('it ignores accents and punctuation, and ranks whole names, beginnings and words first', () => {
  const names = ['Toussaint', 'Mont-Saint-Michel', 'Saint-Étienne', 'Saint', '新宿区'];
  const find = createFinder({ names, keys: [], regions: [] });
  expect(find('SAINT', 9)).toEqual([3, 2, 1, 0]);
  expect(find('SAINT', 2)).toEqual([3, 2]);
  expect(find('saint etienne', 9)).toEqual([2]);
  expect(find('新宿', 9)).toEqual([4]);
  expect(find(' - ', 9)).toEqual([]);
});

const find = createFinder({
  names: ['Cooke', 'Cook', 'Cook', 'Autauga', 'Carson City', 'Carson', 'Pike County'],
  keys: [['48097', '13075', '17031', '01001', '32510', '48065', '1109']],
  regions: ['Texas', 'Georgia', 'Illinois', 'Alabama', 'Nevada', 'Texas', 'Alabama'],
});

test.each([
  ['Cook County', [1, 2, 0]],
  ['cook coun', [1, 2, 0]],
  ['County of Cook', [1, 2, 0]],
  ['Cook County, Illinois', [2]],
  ['Carson City', [4, 5]],
  ['Pike', [6]],
  ['17031', [2]],
  ['1001', [3]],
  ['01109', [6]],
  ['480', [0, 5]],
  ['Cook Nevada', []],
  ['Texas County', []],
])('"%s" finds %j', (query, features) => {
  expect(find(query, 9)).toEqual(features);
});

test('equal matches come in the order that is given', () => {
  expect(
    createFinder({ names: ['Cook', 'Cooke', 'Cook'], keys: [], regions: [], order: [1, 2, 0] })('cook', 2),
  ).toEqual([2, 0]);
});
