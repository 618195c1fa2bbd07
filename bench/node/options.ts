import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { ENTRANTS, type Entrant } from '../core/entrants.js';
import { STEPS } from '../core/flight.js';
import { type Choices, MEASURES, type Measure } from '../core/plan.js';
import { MAP_NAMES } from './maps.js';

const IDS = ENTRANTS.map(({ id }) => id);

export const USAGE = `Usage: npm run bench -- [MAP...] [options]

A MAP is a shapefile (zipped or not), GeoJSON or TopoJSON, or one of:
  ${MAP_NAMES.join(', ')}

  --value FIELD   the count whose density is mapped (default POP)
  --measure A,B   the measures: ${MEASURES.join(', ')}
  --only A,B      the contestants: ${IDS.join(', ')}
  --tiles FILE    the map as .pmtiles, with the property "density", for MapLibre on tiles
  --frames N      fly N evenly spaced frames of the ${STEPS}
  --gpu           use the machine's GPU, not SwiftShader
  --page          serve the benchmark as a page for your own browser
  --profile       save and summarise CPU profiles of amalgamap's page and workers
  --reuse         keep the last build of amalgamap, even if its source has changed
  --entry FILE    another amalgamap as a further contestant, such as a checkout's dist/index.js
  --out FOLDER    where the results go (default: a new folder in bench/results)

In place of the usual run:
  --growth        35,000 areas against 350,000
  --shapes        islands, a chain, one huge ring, and Wales subdivided
  --soak          memory through --minutes of zooming (default 10), and through fifty maps
  --saved         a saved .amap against its source
  --live          how many times a second setColumn recolours a map
  --scale         a streamed map of 5 million areas: its build, its opening, and memory through --minutes
  --faithfulness  how true the merged areas are under each rule of merging, with no browser`;

const SWITCHES = [
  'gpu',
  'page',
  'profile',
  'reuse',
  'growth',
  'shapes',
  'soak',
  'saved',
  'scale',
  'live',
  'faithfulness',
  'help',
] as const;
type Switches = Record<(typeof SWITCHES)[number], boolean>;

export interface Options extends Switches, Choices {
  names: string[];
  field: string;
  frames: number;
  minutes: number;
  tiles?: string;
  out?: string;
}

/** npm runs scripts at the project's root, wherever the user stands. */
const userPath = (path?: string): string | undefined => path && resolve(process.env.INIT_CWD ?? '', path);

function entrantOf(id: string): Entrant {
  const entrant = ENTRANTS.find((candidate) => candidate.id === id.trim());
  if (!entrant) throw new Error(`There is no contestant "${id}". Choose from: ${IDS.join(', ')}.`);
  return entrant;
}

function measureOf(name: string): Measure {
  const measure = MEASURES.find((candidate) => candidate === name.trim());
  if (!measure) throw new Error(`There is no measure "${name}". Choose from: ${MEASURES.join(', ')}.`);
  return measure;
}

function userFile(name?: string): string | undefined {
  const path = userPath(name);
  if (path && !existsSync(path)) throw new Error(`There is no file ${path}.`);
  return path;
}

export function parseOptions(args: string[]): Options {
  const text = { type: 'string' } as const;
  const { values, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: {
      ...Object.fromEntries(SWITCHES.map((name) => [name, { type: 'boolean', default: false } as const])),
      ...{
        value: text,
        measure: text,
        only: text,
        tiles: text,
        frames: text,
        minutes: text,
        entry: text,
        out: text,
      },
    },
  });
  const frames = Number(values.frames ?? STEPS);
  if (!Number.isInteger(frames) || frames < 2 || frames > STEPS) {
    throw new Error(`--frames must be a whole number from 2 to ${STEPS}.`);
  }
  const minutes = Number(values.minutes ?? 10);
  if (!(minutes > 0 && minutes <= 60)) throw new Error('--minutes must be above 0, and at most 60.');
  const entrants = values.only?.split(',').map(entrantOf);
  const other = entrants?.find(({ library }) => library === 'entry');
  if (other && !values.entry) throw new Error(`The contestant "${other.id}" needs --entry FILE.`);
  if (values.tiles && positionals.length !== 1)
    throw new Error('--tiles needs the one map that it was made from.');
  return {
    ...(values as unknown as Switches),
    names: positionals,
    field: values.value ?? 'POP',
    measures: values.measure?.split(',').map(measureOf),
    entrants,
    frames,
    minutes,
    entry: userFile(values.entry),
    tiles: userFile(values.tiles),
    out: userPath(values.out),
  };
}
