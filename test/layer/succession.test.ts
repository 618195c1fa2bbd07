import { expect, it } from 'vitest';
import { hierarchyInternals } from '../../src/dataset/hierarchy.js';
import { successorOf } from '../../src/layer/streamed/succession.js';
import { gridOf, lookAt } from './support.js';

const { tree, data } = hierarchyInternals(await gridOf({ columns: 4, rows: 3 }));
const NEED = { band: 2, box: [0, 0, 1, 1] };
const [HERE, ELSEWHERE] = [NEED.box, [5, 5, 6, 6]];

const pagesOf = (band, reach) => ({ tiers: [{ band, sheets: [] }], reach, gaps: [] });
const ready = (band, reach, isMeshed) => ({
  excerpt: pagesOf(band, reach),
  frames: { geometry: { tree }, mesher: { isReadyFor: () => isMeshed } },
});

/** The view needs band 2. */
const ALL = {
  fine: ready(2, HERE, true),
  unmeshed: ready(2, HERE, false),
  coarse: ready(1, HERE, true),
  coarseUnmeshed: ready(1, HERE, false),
  left: ready(2, ELSEWHERE, true),
  finerPages: pagesOf(3, HERE),
  coarsestPages: pagesOf(0, HERE),
};

it.each([
  ['fine', ['coarse'], 'finerPages', false, 'fine'],
  ['coarse', ['fine'], 'finerPages', false, 'fine'],
  ['coarse', ['unmeshed'], 'finerPages', false, 'coarse'],
  ['left', ['unmeshed'], 'finerPages', false, 'unmeshed'],
  ['left', ['coarse'], 'finerPages', false, 'finerPages'],
  ['left', ['coarse'], 'coarsestPages', false, 'coarse'],
  ['left', [], 'coarsestPages', false, 'coarsestPages'],
  ['left', ['unmeshed', 'coarse'], 'finerPages', true, 'coarse'],
  ['left', ['unmeshed', 'coarseUnmeshed'], 'finerPages', true, 'coarseUnmeshed'],
])('in a move from %s, with %j ready, %s at hand and zooming out %s, %s shows', (...row) => {
  const [shown, ranked, atHand, isZoomingOut, expected] = row;
  const shelf = { rankedFor: () => ranked.map((name) => ALL[name]) };
  const views = [lookAt(data.shapes.box)];
  const forecast = { needs: [NEED], views, isUnderWay: true, isZoomingOut, minScreenFraction: 0.01 };
  expect(successorOf(ALL[shown], shelf, forecast, () => ALL[atHand])).toBe(ALL[expected]);
});
