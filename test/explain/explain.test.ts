import { describe, expect, it } from 'vitest';
import { explain } from '../../src/explain/index.js';
import { expectedErrors, prune } from '../../src/explain/prune.js';
import { distinct, expectError, range, seeded, sum } from '../classify/support.js';

/** The weather table of Quinlan's "C4.5: Programs for Machine Learning". Class 1 is "play". */
const PLAY = [1, 0, 0, 0, 1, 1, 1, 1, 1, 0, 0, 1, 1, 1];
const weather = () => [
  {
    name: 'outlook',
    values: [...Array(5).fill('sunny'), ...Array(4).fill('overcast'), ...Array(5).fill('rain')],
  },
  { name: 'temperature', values: [75, 80, 85, 72, 69, 72, 83, 64, 81, 71, 65, 75, 68, 70] },
  { name: 'humidity', values: [70, 90, 85, 95, 70, 90, 78, 65, 75, 80, 70, 80, 80, 96] },
  { name: 'windy', values: [1, 1, 0, 0, 0, 1, 0, 1, 0, 1, 1, 0, 0, 0].map(Boolean) },
];

const tenths = (number) => Math.round(number * 10) / 10;
const nodesOf = (node) => [node, ...node.children.flatMap(nodesOf)];
const rules = (node, path = []) =>
  node.children.length === 0
    ? [`${path.join(', ')}: ${node.class} (${tenths(node.size)}/${tenths(node.errors)})`]
    : node.children.flatMap((child) => rules(child, [...path, Object.values(child.condition).join(' ')]));

describe("on Quinlan's examples", () => {
  it('grows the weather tree', () => {
    const tree = explain(PLAY, weather());
    expect(rules(tree.root)).toEqual([
      'outlook = overcast: 1 (4/0)',
      'outlook = rain, windy = false: 1 (3/0)',
      'outlook = rain, windy = true: 0 (2/0)',
      'outlook = sunny, humidity <= 75: 1 (2/0)',
      'outlook = sunny, humidity > 75: 0 (3/0)',
    ]);
    expect(tree).toMatchObject({ leafCount: 5, accuracy: 1 });
    expect([...tree.root.children[2].children[0].rows]).toEqual([0, 4]);
  });

  it('divides a row whose outlook is missing among the branches', () => {
    const fields = weather();
    fields[0].values[5] = null;
    const tree = explain(PLAY, fields, { prune: false });
    expect(rules(tree.root)).toEqual([
      'outlook = overcast: 1 (3.2/0)',
      'outlook = rain, windy = false: 1 (3/0)',
      'outlook = rain, windy = true: 0 (2.4/0.4)',
      'outlook = sunny, humidity <= 75: 1 (2/0)',
      'outlook = sunny, humidity > 75: 0 (3.4/0.4)',
    ]);
    expect(tree.predict({ outlook: 'sunny', temperature: 70, windy: false })).toBe(0);
    expect(tree.predict({ outlook: 'fog', humidity: 60, windy: false })).toBe(1);
  });

  it('estimates errors by the upper confidence limit', () => {
    const rates = [
      [6, 0],
      [9, 0],
      [1, 0],
      [16, 1],
    ].map(([size, errors]) => expectedErrors(size, errors, 0.25) / size);
    expect(rates).toEqual([0.206, 0.143, 0.75, 0.157].map((rate) => expect.closeTo(rate, 2)));
  });

  it('prunes leaves of 6, 9 and 1 rows to one of 16', () => {
    const classes = [...Array(15).fill(0), 1];
    const fields = [{ name: 'vote', values: [...'nnnnnnyyyyyyyyyu'] }];
    expect(explain(classes, fields, { prune: false }).leafCount).toBe(3);
    expect(rules(explain(classes, fields).root)).toEqual([': 0 (16/1)']);
  });
});

it('splits the root as a plain search by gain ratio does', () => {
  const random = seeded(424242);
  const entropy = (items) =>
    -sum(
      distinct(items)
        .map((item) => items.filter((other) => other === item).length / items.length)
        .map((p) => p * Math.log2(p)),
    );
  for (let trial = 0; trial < 40; trial++) {
    const fields = range(4).map((index) => ({
      name: `f${index}`,
      categorical: index < 2,
      values: range(60).map(() => (random() < 0.1 ? null : Math.floor(random() * [3, 6, 10, 30][index]))),
    }));
    const pulls = [3, 6, 10, 30].map((size) => random() / size);
    const classes = range(60).map((row) =>
      Number(sum(fields.map(({ values }, i) => pulls[i] * (values[row] - [1, 2.5, 4.5, 14.5][i]))) > 0),
    );
    const candidates = fields
      .map(({ name, values, categorical }) => {
        const known = range(60).filter((row) => values[row] !== null);
        const spreadIn = (rows) => rows.length * entropy(rows.map((row) => classes[row]));
        const score = (branchOf) => ({
          gain:
            spreadIn(known) -
            sum(
              distinct(known.map(branchOf)).map((branch) =>
                spreadIn(known.filter((row) => branchOf(row) === branch)),
              ),
            ),
          spread: entropy(range(60).map((row) => (values[row] === null ? -1 : branchOf(row)))),
        });
        if (categorical) return { name, ...score((row) => values[row]) };
        const least = Math.max(2, known.length / 20);
        const tries = distinct(known.map((row) => values[row]))
          .filter((threshold) => {
            const below = known.filter((row) => values[row] <= threshold).length;
            return below >= least && known.length - below >= least;
          })
          .map((threshold) => score((row) => Number(values[row] > threshold)));
        const best = tries.reduce((a, b) => (b.gain > a.gain + 1e-9 ? b : a));
        return { name, spread: best.spread, gain: best.gain - Math.log2(tries.length) };
      })
      .filter(({ gain }) => gain > 0);
    const average = sum(candidates.map(({ gain }) => gain)) / candidates.length;
    const [best] = candidates
      .filter(({ gain }) => gain >= average - 1e-9)
      .sort((a, b) => b.gain / b.spread - a.gain / a.spread);
    expect(explain(classes, fields, { prune: false }).root.field).toBe(best.name);
  }
});

describe('on noisy rows with gaps', () => {
  const random = seeded(31337);
  const [x, noise] = [range(2000).map(random), range(2000).map(random)];
  const kind = range(2000).map(() => 'abc'[Math.floor(random() * 3)]);
  const truth = (row) => (kind[row] === 'a' ? 2 : Number(x[row] > 0.6));
  const classes = range(2000).map((row) =>
    row % 50 === 0 ? -1 : random() < 0.1 ? Math.floor(random() * 3) : truth(row),
  );
  const fields = Object.entries({ x, noise, kind, id: range(2000).map(String) }).map(([name, values]) => ({
    name,
    values: values.map((value) => (random() < 0.05 ? null : value)),
  }));
  const tree = explain(classes, fields);

  it('finds the rule, prunes the noise and ignores the names', () => {
    const right = range(2000).filter(
      (row) => tree.predict({ x: x[row], noise: noise[row], kind: kind[row] }) === truth(row),
    );
    expect(right.length).toBeGreaterThan(1980);
    expect(tree.leafCount).toBeLessThan(10);
    expect(tree.ignored).toEqual(['id']);
  });

  it('gives each node the rows that meet its condition or lack the field, and loses no weight', () => {
    expect([...tree.root.rows]).toEqual(range(2000).filter((row) => classes[row] >= 0));
    const nodes = nodesOf(tree.root);
    expect(nodes.map(({ id }) => id)).toEqual(range(nodes.length));
    for (const node of nodes.filter(({ field }) => field !== null)) {
      const { values } = fields.find(({ name }) => name === node.field);
      expect(sum(node.children.map((child) => sum(child.weights)))).toBeCloseTo(node.size, 6);
      for (const {
        rows,
        condition: { operator, value },
      } of node.children) {
        const meets = (own) =>
          own === null || { '=': own === value, '>': own > value, '<=': own <= value }[operator];
        expect(rows).toEqual(node.rows.filter((row) => meets(values[row])));
      }
    }
  });

  it('reports the accuracy that its predictions have', () => {
    const rowAt = (row) => Object.fromEntries(fields.map(({ name, values }) => [name, values[row]]));
    expect(tree.accuracy).toBeCloseTo(
      tree.root.rows.filter((row) => tree.predict(rowAt(row)) === classes[row]).length / 1960,
      9,
    );
  });

  it('keeps to the depth', () => {
    expect(
      explain(classes, fields, { maxDepth: 1 }).root.children.map(({ children }) => children.length),
    ).toEqual([0, 0, 0]);
  });
});

it('raises the largest branch in place of a split that does not pay', () => {
  // Two stray rows make a pure branch of `rare`, but `main` alone explains everything.
  const main = range(40).map((row) => row % 2);
  const field = (name, values) => ({ name, numbers: Float64Array.from(values), categories: [0, 1] });
  const byMain = { split: { attribute: field('main', main) }, branches: [] };
  const rare = field(
    'rare',
    range(40).map((row) => Number(row === 0 || row === 2)),
  );
  const tree = { split: { attribute: rare }, branches: [byMain, null] };
  const cases = { rows: range(40), weights: Array(40).fill(1) };
  const pruned = prune(tree, cases, { classOf: Int32Array.from(main), classCount: 2 }, 0.25);
  expect(pruned).toEqual({ split: byMain.split, branches: [null, null] });
});

it('is one leaf when nothing tells the classes apart', () => {
  expect(explain([0, 1, 1, 1], []).leafCount).toBe(1);
  expect(explain([0, 1, 1, 1], [{ name: 'a', values: [null, null, null, null] }]).root).toMatchObject({
    class: 1,
    field: null,
  });
});

it('names the fault in bad input', () => {
  const field = { name: 'a', values: [1, 2] };
  expectError(() => explain([0], [field]), 'invalid-values', /"a" has 2 values for 1/);
  expectError(() => explain([0, 0.5], [field]), 'invalid-values', /row 1 is 0.5/);
  expectError(() => explain([-1, null], [field]), 'invalid-values', /No row has a class/);
  expectError(() => explain([0, 1], [field, field]), 'invalid-values', /Two fields/);
  expectError(() => explain([0, 1], [field], { confidence: 25 }), 'bad-option', /confidence/);
});
