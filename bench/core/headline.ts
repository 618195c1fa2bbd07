/** The first table: amalgamap beside MapLibre on tiles, on a GPU's terms and over a network. */
import { figure, grid, judged, type Row, type Target, transposed } from './markdown.js';
import { type FreeFlight, figuresOf, type MapResults, type Visit } from './result.js';

/** The most that a streamed map may take of the peer's time, and of its bytes, to the first frame. */
const VISIT_TARGETS = new Map([
  ['wales', [0.6, 0.3]],
  ['france', [0.5, 0.2]],
]);
const LATE_FRAMES = 3;

/** Empty unless amalgamap's figure was measured. */
function pair(ours: number | undefined, theirs: number | undefined, decimals = 0, target?: Target): string {
  if (ours === undefined) return '';
  const both = `${figure(ours, decimals)} / ${figure(theirs, decimals)}`;
  return target && theirs ? `${both} = ${judged(ours / theirs, target)}` : both;
}

function flying({ id, free, slowed }: MapResults): Record<string, string> {
  const [ours, unmerged, peer, empty] = ['ours', 'ours-0', 'tiles', 'empty'].map((name) =>
    figuresOf(free, name),
  );
  const [slowOurs, slowPeer] = ['ours', 'tiles'].map((name) => figuresOf(slowed, name)?.flight.fps);
  const allowed = Math.max(LATE_FRAMES, (peer?.flight.late ?? 0) / 2);
  const late = (flown?: FreeFlight): string =>
    flown ? `${judged(flown.flight.late, ['≤', allowed], 0, '')} / ${figure(peer?.flight.late)}` : '';
  const script = (flown: FreeFlight | undefined, name: 'median' | 'p95', ceiling?: number): string =>
    flown?.scriptMs
      ? `${judged(flown.scriptMs[name], ceiling ? ['≤', ceiling] : undefined, 1, '')} / ${figure(peer?.scriptMs?.[name], 1)}`
      : '';
  const [labelled, bare, layered] = ['ours-labels', 'base-map', 'ours-layer'].map((name) =>
    figuresOf(free, name),
  );
  const added = (
    after: number | undefined,
    before: number | undefined,
    most: number,
    decimals = 0,
  ): string =>
    after === undefined || before === undefined ? '' : judged(after - before, ['≤', most], decimals, '');
  const only = (ceilings: Record<string, number>): number | undefined => ceilings[id];
  return {
    'Free drawing: late frames': late(ours),
    'Free drawing: late frames at m = 0': late(unmerged),
    'Free drawing: late frames of an empty canvas': ours && empty ? figure(empty.flight.late) : '',
    'Free drawing: stand-in frames': pair(ours?.flight.standIns, peer?.flight.standIns),
    'Script a frame, median ms': script(ours, 'median', only({ france: 2 })),
    'Script a frame, 95th percentile': script(ours, 'p95', only({ france: 5, 'clusters-350k': 10 })),
    'The same at m = 0': script(unmerged, 'p95', only({ france: 10 })),
    'Script that labels add, median ms': added(labelled?.scriptMs?.median, ours?.scriptMs?.median, 1, 1),
    'Late frames that our layer adds to MapLibre': added(
      layered?.flight.late,
      bare?.flight.late,
      LATE_FRAMES,
    ),
    'Slowed four times: fps': pair(slowOurs, slowPeer, 1, ['≥', 1]),
  };
}

function visiting({ id, visits }: MapResults): Record<string, string> {
  const [whole, streamed, peer] = ['ours-amap', 'ours-stream', 'tiles'].map((name) =>
    figuresOf(visits, name),
  );
  const ceilings = VISIT_TARGETS.get(id);
  const cell = (
    ours: Visit | undefined,
    of: (visit: Visit) => number,
    decimals: number,
    most?: number,
  ): string => pair(ours && of(ours), peer && of(peer), decimals, ceilings && most ? ['≤', most] : undefined);
  const seconds = ({ first }: Visit): number => first.ms / 1000;
  const kilobytes = ({ first }: Visit): number => first.bytes / 1000;
  return {
    'Visit, streamed: first frame, s': cell(streamed, seconds, 2, ceilings?.[0]),
    'Visit, streamed: KB before it': cell(streamed, kilobytes, 0, ceilings?.[1]),
    'Visit, streamed: the city, s': cell(streamed, ({ city }) => city.ms / 1000, 2, 1),
    'Visit, streamed: KB for the city': streamed
      ? `${judged(streamed.city.bytes / 1000, ceilings && ['≤', 150], 0, '')} / ${figure(peer && peer.city.bytes / 1000)}`
      : '',
    'Visit, streamed: file, MB': cell(streamed, ({ fileBytes }) => fileBytes / 1e6, 1, 1),
    'Visit, whole .amap: first frame, s': cell(whole, seconds, 2),
    'Visit, whole .amap: KB before it': cell(whole, kilobytes, 0),
  };
}

function drawing({ results, free }: MapResults): Record<string, string> {
  const [ours, peer] = ['ours', 'tiles'].map((name) => figuresOf(results, name));
  const streamedShare = (flown: MapResults['free']): string => {
    const [streamed, whole] = ['ours-stream', 'ours-amap'].map((name) => figuresOf(flown, name)?.flight.fps);
    return streamed && whole ? judged(streamed / whole, ['≥', 0.85]) : '';
  };
  return {
    'Really drawn: fps': peer ? pair(ours?.flight.fps, peer.flight.fps, 1) : '',
    'Really drawn: first change of method, ms': peer ? pair(ours?.firstChangeMs, peer.firstChangeMs) : '',
    'Our streamed fps to our whole, free drawing': streamedShare(free),
    'Our streamed fps to our whole, really drawn': streamedShare(results),
  };
}

/** Holds only the rows and maps for which something was measured, and is null if there are none. */
export function headline(maps: MapResults[]): string[][] | null {
  const columns = maps
    .map((map): Row => {
      const cells = Object.entries({ ...flying(map), ...visiting(map), ...drawing(map) });
      return [map.label, Object.fromEntries(cells.filter(([, cell]) => cell))];
    })
    .filter(([, cells]) => Object.keys(cells).length > 0);
  return columns.length > 0 ? transposed(grid('amalgamap / MapLibre on tiles (target)', columns)) : null;
}
