import { expect, it } from 'vitest';
import { load } from '../../src/core.js';
import { internalsOf } from '../../src/dataset/dataset.js';
import { treeInput, variableBasis } from '../../src/dataset/merging.js';
import { RankLoss } from '../../src/hierarchy/losses.js';
import { resolveVariable } from '../../src/hierarchy/variable.js';
import { box, mapOf } from '../support/maps.js';

const VALUES = [5, 5, 9, 10, 12, 20];
const cells = VALUES.map((_, i) => [box(i, 0, i + 1, 1)]);
const data = internalsOf(await load(mapOf(cells, (i) => ({ V: VALUES[i] }))));
const lossOf = (aggregate) =>
  new RankLoss(treeInput(data, resolveVariable(variableBasis(data), { field: 'V', aggregate }), {}));

it.each(['mean', 'sum'])(
  'under a %s, equal features merge with no loss, and unlike ones with more',
  (aggregate) => {
    const loss = lossOf(aggregate);
    const [same, ...others] = [1, 2, 3, 4, 5].map((other) => loss.of(0, other));
    expect(same).toBeCloseTo(0, 12);
    expect(others[0]).toBeGreaterThan(0.01);
    expect(others).toEqual(others.toSorted((one, other) => one - other));
  },
);
