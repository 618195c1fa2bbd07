import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { amalgamate, type Dataset, load } from '../../src/core.js';
import { internalsOf } from '../../src/dataset/dataset.js';
import { type Faithfulness, faithfulnessOf } from '../core/faithfulness.js';
import { figure, table } from '../core/markdown.js';
import { findMap, type MapFile, realMapNames } from '../node/maps.js';
import { REAL_DATA } from '../node/paths.js';

const RULES = ['compact', 'alike'] as const;
const RUNS = 15;
const COUNTIES: MapFile = { id: 'counties', label: 'US counties', path: join(REAL_DATA, 'us-counties.zip') };

interface Figures extends Faithfulness {
  /** The least processor time of the runs, which other work on the machine hardly changes. */
  ms: number;
}

/** The two rules of merging, side by side. It needs no browser. */
export async function faithfulness({ names, field }: { names: string[]; field: string }): Promise<string> {
  const rows = [['Map', 'minShare', 'Rule', 'Error', 'Compactness', 'Areas', 'Merging, ms']];
  for (const map of await mapsOf(names)) {
    const minShare = map === COUNTIES ? 0.002 : 0.0008;
    const [compact, alike] = compare(await load(map.path), field, minShare);
    const ratios = (['error', 'compactness', 'areas', 'ms'] as const).map(
      (name) => alike[name] / compact[name],
    );
    rows.push(
      [map.label, String(minShare), 'compact', ...cellsOf(compact)],
      ['', '', 'alike', ...cellsOf(alike)],
      ['', '', 'ratio', ...ratios.map((ratio) => figure(ratio, 2, '×'))],
    );
  }
  return table(rows);
}

async function mapsOf(names: string[]): Promise<MapFile[]> {
  const real = realMapNames().filter((name) => name !== 'japan');
  const usual = real.length > 0 ? real : ['clusters-35k'];
  const maps = await Promise.all((names.length > 0 ? names : usual).map(findMap));
  return names.length === 0 && existsSync(COUNTIES.path) ? [...maps, COUNTIES] : maps;
}

function compare(dataset: Dataset, field: string, minShare: number): Figures[] {
  const value = { field, per: 'area' };
  const times = RULES.map((): number[] => []);
  // A data set keeps its latest trees, so each run has other weights.
  for (let run = 1; run <= RUNS; run++) {
    for (const [index, merge] of RULES.entries()) {
      const start = process.cpuUsage();
      amalgamate(dataset, { value, merge, weights: { area: 0.5 + run * 1e-9 } });
      const { user, system } = process.cpuUsage(start);
      times[index].push((user + system) / 1000);
    }
  }
  const isGeographic = internalsOf(dataset).crs.kind === 'geographic';
  return RULES.map((merge, index) => ({
    ...faithfulnessOf(amalgamate(dataset, { value, merge }), minShare, isGeographic),
    ms: Math.min(...times[index]),
  }));
}

function cellsOf({ error, compactness, areas, ms }: Figures): string[] {
  return [figure(error, 3), figure(compactness, 3), figure(areas), figure(ms)];
}
