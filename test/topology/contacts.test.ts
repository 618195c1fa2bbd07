import { expect, it } from 'vitest';
import { Alongside } from '../../src/topology/alongside.js';
import { Contacts } from '../../src/topology/contacts.js';
import { addSegment, allocateSegments } from '../../src/topology/segments.js';

/** Segment i is a part of its own, and runs from point 2i to point 2i + 1. */
function contactsOf(lines, reach, patient) {
  const segments = allocateSegments(lines.length);
  for (const i of lines.keys()) addSegment(segments, 2 * i, 2 * i + 1, i, i, 2 * i);
  const contacts = new Contacts(Float64Array.from(lines.flat()), reach, {
    ofPoint: new Map(),
    ofRing: new Map(),
  });
  expect(contacts.find(segments, patient, () => {})).toBe(true);
  const found = (nearest) => Object.fromEntries(nearest.points.map((point) => [point, nearest.of(point)]));
  return { partners: found(contacts.partners), hosts: found(contacts.hosts) };
}

it('two segments are measured along the longer, where they are side by side', () => {
  // The longer runs 10 along (0.6, 0.8). The shorter runs back from 12 to 4, and from 0.5 aside to 0.1.
  const at = (along, aside) => [1 + 0.6 * along - 0.8 * aside, 2 + 0.8 * along + 0.6 * aside];
  const alongside = new Alongside(
    Float64Array.of(...at(0, 0), ...at(10, 0), ...at(12, 0.5), ...at(4, 0.1)),
    1,
  );
  for (const ends of [
    [0, 1, 2, 3],
    [2, 3, 0, 1],
  ]) {
    expect(alongside.measure(...ends)).toBeCloseTo(0.4, 9);
    const { swapped, length, start, end, startGap, endGap } = alongside;
    expect(swapped).toBe(ends[0] === 2);
    expect([length, start, end, startGap, endGap]).toEqual(
      [10, 4, 12, 0.1, 0.4].map((n) => expect.closeTo(n, 9)),
    );
  }
  expect(alongside.measure(0, 1, 3, 2)).toBe(Infinity);
});

it.each([
  ['within the longer', [7, 0.1, 3, 0.1], { 2: 0, 3: 0 }],
  ['past its start', [4, 0.1, -2, 0.1], { 0: 1, 2: 0 }],
  ['past its end', [12, 0.1, 6, 0.1], { 1: 1, 3: 0 }],
  ['beyond reach', [7, 1.1, 3, 1.1], {}],
])(
  'where the shorter segment lies %s, each end beside the other segment has it as host',
  (_, short, hosts) => {
    expect(contactsOf([[0, 0, 10, 0], short], 1, false)).toEqual({ partners: {}, hosts });
  },
);

it.each([
  [0.25, true, true],
  [0.35, true, false],
  [0.35, false, true],
])('beside a border 0.1 away, one %f away is a contact under patience %s: %s', (gap, patient, isContact) => {
  const lines = [
    [0, 0, 10, 0],
    [10, 0.1, 0, 0.1],
    [10, gap, 0, gap],
  ];
  const near = { 0: 3, 1: 2, 2: 1, 3: 0 };
  expect(contactsOf(lines, 1, patient).partners).toEqual(isContact ? { ...near, 4: 1, 5: 0 } : near);
});
