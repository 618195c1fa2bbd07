/** The maps that can be named on the command line, and the user's own files. */
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { basename, dirname, join, parse, resolve } from 'node:path';
import { zipSync } from 'fflate';
import { readFeatures } from '../core/features.js';
import type { Point } from '../core/flight.js';
import { type Scene, surveyScene } from '../core/scene.js';
import { type SyntheticArea, zipShapefile } from '../generate/shapefile.js';
import { chain, clusters, islands, oneRing } from '../generate/shapes.js';
import { subdivide } from '../generate/subdivide.js';
import { cached, stampOf } from './cache.js';
import { REAL_DATA } from './paths.js';

export interface MapFile {
  id: string;
  label: string;
  path: string;
  focus?: Point;
}

export interface SurveyedMap extends MapFile {
  scene: Scene;
  /** A `.pmtiles` of the same areas and densities, if there is one already. */
  tiles?: string;
}

const CARDIFF: Point = [-3.18, 51.49];
const REAL: MapFile[] = [
  { id: 'wales', label: 'Wales', path: join(REAL_DATA, 'wales.zip'), focus: CARDIFF },
  { id: 'france', label: 'France', path: join(REAL_DATA, 'france.zip'), focus: [2.35, 48.86] },
  { id: 'japan', label: 'Japan', path: join(REAL_DATA, 'japan-central-fullres.zip'), focus: [139.7, 35.69] },
];

interface Generated {
  id: string;
  label: string;
  focus?: Point;
  areas(): Iterable<SyntheticArea> | Promise<Iterable<SyntheticArea>>;
}

const GENERATED: Generated[] = [
  { id: 'clusters-10k', label: '10,000 areas', areas: () => clusters(100, 100) },
  { id: 'clusters-35k', label: '35,000 areas', areas: () => clusters(200, 175) },
  { id: 'clusters-350k', label: '350,000 areas', areas: () => clusters(625, 560) },
  { id: 'islands', label: '100,000 islands', areas: () => islands(100_000) },
  { id: 'chain', label: 'Chain of 100,000', areas: () => chain(100_000) },
  { id: 'ring', label: 'One ring', areas: () => oneRing(1_000_000) },
  {
    id: 'wales-subdivided',
    label: 'Wales, subdivided',
    focus: CARDIFF,
    areas: async () => subdivide(await readFeatures(readFileSync((await findMap('wales')).path)), 4_650_000),
  },
];

export const MAP_NAMES = [...REAL, ...GENERATED].map(({ id }) => id);

export function realMapNames(): string[] {
  return REAL.filter(({ path }) => existsSync(path)).map(({ id }) => id);
}

export function defaultMapNames(): string[] {
  return realMapNames().length > 0 ? realMapNames() : ['clusters-10k', 'clusters-35k'];
}

function zipWithSidecars(shp: string): Promise<string> {
  const { dir, name } = parse(shp);
  const paths = readdirSync(dir)
    .filter((file) => parse(file).name === name && /\.(shp|shx|dbf|prj|cpg)$/i.test(file))
    .map((file) => join(dir, file));
  return cached(`${name}.zip`, paths.map(stampOf), [], async () =>
    zipSync(Object.fromEntries(paths.map((path) => [basename(path), readFileSync(path)]))),
  );
}

export async function findMap(name: string): Promise<MapFile> {
  const generated = GENERATED.find(({ id }) => id === name);
  if (generated) {
    const { id, label, focus, areas } = generated;
    const sources = ['noise', 'shapefile', 'shapes', 'subdivide'].map((file) => `generate/${file}`);
    const path = await cached(`synthetic-${id}.zip`, label, sources, async () =>
      zipShapefile(`synthetic-${id}`, await areas()),
    );
    return { id, label: `${label} (synthetic)`, focus, path };
  }
  // npm runs scripts at the project's root, wherever the user stands.
  const path = REAL.find(({ id }) => id === name)?.path ?? resolve(process.env.INIT_CWD ?? '', name);
  if (!existsSync(path) || !statSync(path).isFile()) {
    throw new Error(`There is no file ${path}. Give a file, or one of: ${MAP_NAMES.join(', ')}.`);
  }
  const real = REAL.find((map) => basename(map.path) === basename(path));
  if (real) return { ...real, path };
  return {
    id: basename(path),
    label: basename(path),
    path: /\.shp$/i.test(path) ? await zipWithSidecars(path) : path,
  };
}

export async function surveyMap(name: string, field: string): Promise<SurveyedMap> {
  const map = await findMap(name);
  const sources = ['coverage', 'density', 'features', 'flight', 'land-share', 'mercator', 'scene'].map(
    (file) => `core/${file}`,
  );
  const path = await cached(
    `${map.id}.scene.json`,
    [stampOf(map.path), field, map.focus],
    sources,
    async () => JSON.stringify(await surveyScene(readFileSync(map.path), field, map.focus)),
  );
  const tiles = join(dirname(map.path), 'tiles', `${map.id}.pmtiles`);
  const hasTiles = REAL.some(({ id }) => id === map.id) && field === 'POP' && existsSync(tiles);
  return { ...map, scene: JSON.parse(readFileSync(path, 'utf8')), tiles: hasTiles ? tiles : undefined };
}

/** The map of a suite that takes one: France, or a generated map of its size. */
export function usualMapName(): string {
  return realMapNames().includes('france') ? 'france' : 'clusters-35k';
}
