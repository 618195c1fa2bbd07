import { describe, expect, it } from 'vitest';
import { ENTRANTS } from '../../bench/core/entrants.js';
import { failuresOf, report } from '../../bench/core/report.js';
import { summariseProfile, threadsOf } from '../../bench/node/profile-summary.js';

const details = {
  stageMs: { read: 250, merge: 750 },
  meanPerFrame: { areas: 1, triangles: 2, segments: 3 },
};

/** Each row is fps, load ms, recolour ms and MB, in the order of the entrants. */
function france(rows) {
  const results = rows.map(([fps, loadMs, recolourMs, peakMegabytes], index) => ({
    entrant: ENTRANTS[index],
    measurement: {
      ...{ flight: { fps, p95Ms: 1, steps: [] }, loadMs, recolourMs, peakMegabytes },
      firstChangeMs: recolourMs + 100,
      longestTaskMs: { load: 80, flight: 12, recolour: 0 },
      details: ENTRANTS[index].library === 'ours' ? details : undefined,
    },
  }));
  return { id: 'france', label: 'France', features: 1, vertices: 1, results };
}

const squeezed = (markdown) => markdown.replace(/ +/g, ' ');

describe('the report', () => {
  const map = france([
    [60, 1, 1, 200],
    [4, 8000, 100, 1000],
    [1, 2000, 900, 800],
    [24, 1000, 30, 400],
    [10, 1, 1, 1],
    [54, 1, 1, 1],
  ]);

  it.each([
    '| Frame rate, default m | 6.00× (≥ 5 ✓) |',
    '| Frame rate, m = 0 | 2.50× (≥ 3 ✗) |',
    'against an empty canvas | 0.90× (≥ 0.85 ✓) |',
    'first complete frame | 0.50× (≤ 0.8 ✓) |',
    'of a recolour | 0.30× (≤ 0.2 ✗) |',
    '| Peak memory | 0.50× (≤ 0.6 ✓) |',
    "peer's first change | 0.65× (≤ 0.15 ✗) |",
    "peer's recolour | 1.30× (≤ 0.15 ✗) |",
    '| France | 80 ✗ | ≤ 50 | ≤ 50 |',
    '| France | 250 (25%) | 750 (75%) |',
  ])('takes the better peer on each measure: %s', (row) => {
    expect(squeezed(report([map]))).toContain(row);
  });

  it('gives no ratio when the peers did not run', () => {
    const results = map.results.filter(({ entrant }) => !['maplibre', 'deck'].includes(entrant.id));
    expect(squeezed(report([{ ...map, results }]))).toContain('| Frame rate, default m | – |');
  });

  it('lists a contestant that did not finish as a failure', () => {
    const results = [{ entrant: ENTRANTS[2], error: 'Page crashed!' }];
    expect(failuresOf([{ ...map, results }])).toEqual(['France, deck.gl: Page crashed!']);
  });
});

describe('the headline', () => {
  const result = (id, measurement) => ({
    entrant: ENTRANTS.find((entrant) => entrant.id === id),
    measurement,
  });
  const flown = (fps, late, standIns, median) => ({
    flight: { fps, late, standIns, steps: [] },
    scriptMs: { median, p95: 3 * median },
  });
  const leg = (ms, bytes) => ({ ms, bytes, requests: 2, scripts: { bytes: 9000, requests: 1 } });
  const visit = (ms, bytes) => ({
    first: leg(ms, bytes),
    city: leg(ms / 2, bytes / 10),
    fileBytes: 40 * bytes,
  });
  const map = {
    ...france([]),
    free: [
      result('tiles', flown(60, 10, 30, 1)),
      result('ours', flown(59, 5, undefined, 2)),
      result('empty', flown(60, 2, undefined, 0)),
      result('ours-0', flown(55, 6, 7, 3)),
      result('ours-amap', flown(60, 0, 0, 1)),
      result('ours-stream', flown(48, 0, 0, 1)),
    ],
    slowed: [result('tiles', flown(50, 0, 0, 1)), result('ours', flown(40, 0, 0, 1))],
    visits: [result('tiles', visit(2000, 800_000)), result('ours-stream', visit(800, 200_000))],
  };

  it.each([
    'late frames | 5 (≤ 5 ✓) / 10 |',
    'late frames at m = 0 | 6 (≤ 5 ✗) / 10 |',
    'late frames of an empty canvas | 2 |',
    '95th percentile | 6.0 (≤ 5 ✗) / 3.0 |',
    'fps | 40.0 / 50.0 = 0.80× (≥ 1 ✗) |',
    'first frame, s | 0.80 / 2.00 = 0.40× (≤ 0.5 ✓) |',
    'KB before it | 200 / 800 = 0.25× (≤ 0.2 ✗) |',
    'our whole, free drawing | 0.80× (≥ 0.85 ✗) |',
  ])('comes first, and holds %s', (row) => {
    expect(squeezed(report([map])).split('\n\n')[0]).toContain(row);
  });

  it('leaves out what was not measured', () => {
    expect(report([map]).split('\n\n')[0]).not.toMatch(/stand-in|whole \.amap/);
  });

  it('shows scripts apart from the bytes of a visit', () => {
    expect(squeezed(report([map]))).toContain(
      'streamed | 0.80 | 200 (2) | 0.40 | 20 (2) | 8.0 | 9 (1) | 9 (1) |',
    );
  });

  it('lists a failed visit as a failure', () => {
    const visits = [{ ...result('ours-stream'), error: 'No such flag.' }];
    expect(failuresOf([{ ...map, visits }])).toEqual(['France, amalgamap, streamed: No such flag.']);
  });
});

describe('a profile', () => {
  it('counts generated code towards the package that called it, and leaves out idle time', () => {
    const nodes = [
      { id: 1, callFrame: { functionName: '(idle)' } },
      { id: 2, callFrame: { functionName: 'cut', url: 'a.js', lineNumber: 1 } },
      { id: 3, parent: 2, callFrame: { functionName: 'command', url: 'a.js', lineNumber: 3 } },
      { id: 4, parent: 3, callFrame: { functionName: 'draw' } },
    ];
    const data = { cpuProfile: { nodes, samples: [1, 2, 3, 4] }, timeDeltas: [90_000, 2000, 3000, 5000] };
    const threads = threadsOf([
      { name: 'thread_name', pid: 1, tid: 1, args: { name: 'CrRendererMain' } },
      { name: 'Profile', id: 'a', pid: 1, tid: 1, args: {} },
      { name: 'ProfileChunk', id: 'a', pid: 1, tid: 2, args: { data } },
    ]);
    const sources = ['../../src/hierarchy/cut.ts', '../../node_modules/regl/dist/regl.js'];
    const sourceMap = btoa(JSON.stringify({ version: 3, sources, names: [], mappings: ';AAAA;;ACAA' }));
    const script = `//# sourceMappingURL=data:application/json;base64,${sourceMap}`;
    const summary = squeezed(summariseProfile(threads, new Map([['a.js', script]])));
    expect(summary).toContain('Page, busy for 10 ms');
    expect(summary).toContain('| regl | 8.0 | 80.0% |');
    expect(summary).toContain('| src/hierarchy | 2.0 | 20.0% |');
  });
});
