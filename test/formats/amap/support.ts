import { expect } from 'vitest';
import { amalgamate, load, save } from '../../../src/core.js';
import { internalsOf } from '../../../src/dataset/dataset.js';
import { hierarchyInternals } from '../../../src/dataset/hierarchy.js';

export const density = { value: { field: 'POP', per: 'area' } };

export async function roundTrip(source, options = density, loadOptions = {}) {
  const dataset = await load(source, loadOptions);
  const hierarchy = amalgamate(dataset, options);
  const bytes = await save(hierarchy);
  return { dataset, hierarchy, bytes, opened: await load(bytes) };
}

export const coordsOf = (dataset) => internalsOf(dataset).topology.coords;

/** The most that any coordinate differs. */
export function drift(one, other) {
  const theirs = coordsOf(other);
  expect(theirs.length).toBe(coordsOf(one).length);
  return coordsOf(one).reduce((most, value, at) => Math.max(most, Math.abs(value - theirs[at])), 0);
}

/** Equal trees and equal areas give equal cuts at every share. Some shares are tried too, on and beside a step. */
export function expectSameCuts(hierarchy, other) {
  const [ours, theirs] = [hierarchy, other].map((one) => {
    const { tree, data, values } = hierarchyInternals(one);
    const lists = [tree.small, tree.large, tree.area, tree.roots, values.value, values.ground];
    return [
      data.shapes.totalArea,
      ...lists.map((list) => Buffer.from(list.slice().buffer).toString('base64')),
    ];
  });
  expect(ours.map((list, i) => list === theirs[i])).toEqual(ours.map(() => true));
  const { share } = hierarchy.cut(0)[0];
  for (const minShare of [0, share, share * (1 + 2 ** -52), 0.003, 0.05, 1]) {
    expect(JSON.stringify(other.cut(minShare))).toBe(JSON.stringify(hierarchy.cut(minShare)));
  }
}

export const failureOf = (promise) =>
  promise.then(
    () => ({ code: 'none', message: '' }),
    (error) => error,
  );
