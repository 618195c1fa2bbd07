/** The file that a contestant is given: the map's own, or one that a publisher would make of it beforehand. */
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import type { Entrant } from '../core/entrants.js';
import { builtCommandLine } from './build.js';
import { cached, stampOf } from './cache.js';
import type { SurveyedMap } from './maps.js';

export interface PreparedFile {
  path: string;
  tileLayer?: string;
}

async function tilesOf({ id, path, scene, tiles }: SurveyedMap): Promise<PreparedFile> {
  const { makeTiles, layerOf } = await import('./tiles.js');
  const sources = ['node/tiles', 'node/pmtiles', 'core/density', 'core/features'];
  const key = [stampOf(path), scene.field, scene.views[0]];
  const archive = tiles ?? (await cached(`${id}.pmtiles`, key, sources, () => makeTiles(path, scene)));
  return { path: archive, tileLayer: await layerOf(archive, scene) };
}

function savedMapOf({ id, path, scene }: SurveyedMap, isStreamed: boolean, reuse: boolean): Promise<string> {
  const program = builtCommandLine(reuse);
  const flags = ['--value', scene.field, '--per', 'area', ...(isStreamed ? ['--stream'] : [])];
  const key = [stampOf(path), flags, readFileSync(program, 'utf8')];
  return cached(`${id}${isStreamed ? '-streamed' : ''}.amap`, key, [], async (output) => {
    const { status, stderr } = spawnSync(process.execPath, [program, 'build', path, '-o', output, ...flags]);
    if (status === 0) return undefined;
    throw new Error(`amalgamap build failed: ${String(stderr).trim().replace(/\s+/g, ' ')}`);
  });
}

export async function fileFor(
  map: SurveyedMap,
  { prepared }: Entrant,
  reuse: boolean,
): Promise<PreparedFile> {
  if (prepared === 'tiles') return tilesOf(map);
  return { path: prepared ? await savedMapOf(map, prepared === 'streamed', reuse) : map.path };
}
