import { describe, expect, it } from 'vitest';
import { lineupOf, USUAL } from '../../bench/core/plan.js';
import { parseOptions } from '../../bench/node/options.js';

function lineup(...args) {
  const chosen = Object.entries(lineupOf(parseOptions(args), USUAL));
  return Object.fromEntries(chosen.map(([measure, entrants]) => [measure, entrants.map(({ id }) => id)]));
}

describe('the lineup', () => {
  it('has every measure by default, and no other amalgamap', () => {
    expect(Object.keys(lineup())).toEqual(['free', 'slowed', 'visit', 'drawn']);
    expect(Object.values(lineup()).flat()).not.toContain('entry');
  });

  it('narrows to one measure and contestant', () => {
    expect(lineup('--measure', 'free', '--only', 'ours-0')).toEqual({ free: ['ours-0'] });
  });

  it('takes --entry as a further contestant', () => {
    expect(lineup('--measure', 'visit', '--entry', import.meta.dirname)).toEqual({
      visit: ['tiles', 'ours-amap', 'ours-stream', 'entry-amap'],
    });
  });

  it.each([
    [['--measure', 'fast'], 'no measure "fast"'],
    [['--only', 'entry'], 'needs --entry'],
    [['--entry', 'nowhere.js'], 'no file'],
    [['--tiles', 'a.pmtiles'], 'needs the one map'],
  ])('refuses %s', (args, reason) => {
    expect(() => parseOptions(args)).toThrow(reason);
  });
});
