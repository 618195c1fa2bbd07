/** The gazetteer's file. It is gzipped JSON with a list for each member, and positions as steps, which pack well. */
import type { Point } from 'amalgamap';
import { gunzipSync, gzipSync, strFromU8, strToU8 } from 'fflate';

export interface Town {
  name: string;
  population: number;
  /** Longitude and latitude. */
  at: Point;
}

/** A step is about 100 m. */
const STEPS_PER_DEGREE = 1000;
/** Populations only rank the towns. */
const DIGITS = 3;

type Lists = [names: string[], populations: number[], eastSteps: number[], northSteps: number[]];

/** The file is smallest if neighbours follow each other. */
export function packTowns(towns: Town[]): Uint8Array {
  const [east, north] = [0, 1].map((axis) =>
    towns
      .map(({ at }) => Math.round(at[axis] * STEPS_PER_DEGREE))
      .map((position, index, all) => position - (all[index - 1] ?? 0)),
  );
  const populations = towns.map(({ population }) => +population.toPrecision(DIGITS));
  const lists: Lists = [towns.map(({ name }) => name), populations, east, north];
  return gzipSync(strToU8(JSON.stringify(lists)), { mtime: 0 });
}

export function unpackTowns(bytes: Uint8Array): Town[] {
  const [names, populations, east, north]: Lists = JSON.parse(strFromU8(gunzipSync(bytes)));
  let [x, y] = [0, 0];
  return names.map((name, index) => {
    x += east[index];
    y += north[index];
    return { name, population: populations[index], at: [x / STEPS_PER_DEGREE, y / STEPS_PER_DEGREE] };
  });
}
