import { describe, expect, it } from 'vitest';
import { ENTRANTS } from '../../bench/core/entrants.js';
import { failuresOf, report } from '../../bench/core/report.js';
import { summariseProfile, threadsOf } from '../../bench/node/profile-summary.js';

const details = {
  stageMs: { read: 250, merge: 750 },
  scriptMs: { median: 3, p95: 13 },
  allScriptMs: { median: 3.5, p95: 14 },
  longestTaskMs: { load: 80, flight: 12, recolour: 0 },
  meanPerFrame: { areas: 1, triangles: 2, segments: 3 },
};

/** Each row is fps, load ms, recolour ms and MB, in the order of the entrants. */
function france(rows) {
  const results = rows.map(([fps, loadMs, recolourMs, peakMegabytes], index) => ({
    entrant: ENTRANTS[index],
    measurement: {
      ...{ flight: { fps, p95Ms: 1, steps: [] }, loadMs, recolourMs, peakMegabytes },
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
    '| France | 3.0 (≤ 4 ✓) | 13.0 (≤ 12 ✗) | 3.5 (≤ 4 ✓) | 14.0 (≤ 12 ✗) | 80 ✗ | ≤ 50 | ≤ 50 |',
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
