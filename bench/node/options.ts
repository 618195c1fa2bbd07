import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { ENTRANTS, type Entrant } from '../core/entrants.js';
import { STEPS } from '../core/flight.js';
import { MAP_NAMES } from './maps.js';

const IDS = ENTRANTS.map(({ id }) => id);

export const USAGE = `Usage: npm run bench -- [MAP...] [options]

A MAP is a shapefile (zipped or not), GeoJSON or TopoJSON, or one of:
  ${MAP_NAMES.join(', ')}

  --value FIELD   the count whose density is mapped (default POP)
  --only A,B      the contestants: ${IDS.join(', ')}
  --frames N      fly N evenly spaced frames of the ${STEPS}
  --gpu           use the machine's GPU, not SwiftShader
  --page          serve the benchmark as a page for your own browser
  --profile       save and summarise CPU profiles of amalgamap's page and workers
  --reuse         do not build the pages again
  --entry FILE    measure this module as amalgamap, such as another checkout's src/index.ts
  --out FOLDER    where the results go (default: a new folder in bench/results)

In place of the usual run:
  --growth        35,000 areas against 350,000
  --shapes        islands, a chain, one huge ring, and Wales subdivided
  --soak          memory through --minutes of zooming (default 10), and through fifty maps
  --saved         a saved .amap against its source`;

const SWITCHES = ['gpu', 'page', 'profile', 'reuse', 'growth', 'shapes', 'soak', 'saved', 'help'] as const;
type Switches = Record<(typeof SWITCHES)[number], boolean>;

export interface Options extends Switches {
  names: string[];
  field: string;
  /** Undefined unless the user chose them. */
  entrants?: Entrant[];
  frames: number;
  minutes: number;
  entry?: string;
  out?: string;
}

/** npm runs scripts at the project's root, wherever the user stands. */
const userPath = (path?: string): string | undefined => path && resolve(process.env.INIT_CWD ?? '', path);

function entrantOf(id: string): Entrant {
  const entrant = ENTRANTS.find((candidate) => candidate.id === id.trim());
  if (!entrant) throw new Error(`There is no contestant "${id}". Choose from: ${IDS.join(', ')}.`);
  return entrant;
}

export function parseOptions(args: string[]): Options {
  const text = { type: 'string' } as const;
  const { values, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: {
      ...Object.fromEntries(SWITCHES.map((name) => [name, { type: 'boolean', default: false } as const])),
      ...{ value: text, only: text, frames: text, minutes: text, entry: text, out: text },
    },
  });
  const frames = Number(values.frames ?? STEPS);
  if (!Number.isInteger(frames) || frames < 2 || frames > STEPS) {
    throw new Error(`--frames must be a whole number from 2 to ${STEPS}.`);
  }
  const minutes = Number(values.minutes ?? 10);
  if (!(minutes > 0 && minutes <= 60)) throw new Error('--minutes must be above 0, and at most 60.');
  return {
    ...(values as unknown as Switches),
    names: positionals,
    field: values.value ?? 'POP',
    entrants: values.only?.split(',').map(entrantOf),
    frames,
    minutes,
    entry: userPath(values.entry),
    out: userPath(values.out),
  };
}
