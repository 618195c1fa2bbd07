/** From GeoJSON points, or their address, to places on the map. */
import { type Box, boxOfVertices, type Point } from '../base/box.js';
import { AmalgamapError } from '../base/errors.js';
import { createTask, type RequestScope } from '../base/progress.js';
import { fitsDegrees } from '../crs/bounds.js';
import { fromLonLat } from '../crs/lon-lat.js';
import type { Crs } from '../crs/system.js';
import { fetchBytes } from '../io/fetch.js';
import { shownAddress } from '../io/request.js';
import { portable } from '../io/source.js';
import type { Projector } from '../projection/projector.js';
import type { Place } from './place-names.js';
import { tidy } from './texts.js';

/** The properties that name and weigh a place, the likeliest first. */
const NAME_KEYS = [/^name$/i, /^(label|title|text|nom|nombre|naam)$/i, /name/i];
const WEIGHT_KEYS = [/^weight$/i, /^pop(ulation)?$/i, /^pop_?max$/i, /^pop/i];

type Properties = Record<string, unknown>;

/** In the file's coordinates, the weightiest first. */
export async function readPlaces(
  given: string | URL | object,
  request: RequestScope,
  signal: AbortSignal,
): Promise<Place[]> {
  const isAddress = typeof given === 'string' || given instanceof URL;
  const json = Object(isAddress ? await fetchJson(portable(given) as string, request, signal) : given);
  const features: unknown = json.type === 'Feature' ? [json] : (json.features ?? json);
  if (!Array.isArray(features)) throw badPlaces('it is neither a feature nor a collection of them');
  const rows = features.flatMap((feature, index): { at: Point; properties: Properties } | [] => {
    const { geometry, properties } = Object(feature);
    if (geometry === null) return [];
    if (geometry?.type !== 'Point') throw badPlaces(`feature ${index + 1} is not a Point`);
    const [x, y] = Array.from<number>(geometry.coordinates ?? []);
    if (!(Number.isFinite(x) && Number.isFinite(y)))
      throw badPlaces(`the coordinates of feature ${index + 1} are not numbers`);
    return { at: [x, y], properties: Object(properties) };
  });
  const keys = new Set<string>();
  for (const { properties } of rows) for (const key in properties) keys.add(key);
  const [name, weight] = [NAME_KEYS, WEIGHT_KEYS].map(
    (patterns) => patterns.flatMap((pattern) => [...keys].filter((key) => pattern.test(key)))[0],
  );
  if (name === undefined && rows.length > 0) throw badPlaces('none has the property "name"');
  return rows
    .map(({ at, properties }) => ({
      at,
      name: tidy(properties[name]),
      weight: Number(properties[weight]) || 0,
    }))
    .filter((place) => place.name)
    .sort((one, other) => other.weight - one.weight);
}

/** Leaves out those that the projection does not cover. Numbers that cannot be degrees are in the map's own system. */
export async function projectPlaces(
  places: Place[],
  { crs, box, projector }: { crs: Crs; box: Box; projector: Pick<Projector, 'forward' | 'inverse'> },
): Promise<Place[]> {
  const areDegrees = fitsDegrees(boxOfVertices(Float64Array.from(places.flatMap(({ at }) => at))));
  const toSource = areDegrees ? await fromLonLat(crs, sourceBoxOf(box, projector)) : null;
  return places
    .map(({ name, at }) => ({ name, at: projector.forward(toSource?.(at) ?? at) }))
    .filter(({ at }) => Number.isFinite(at[0] + at[1]));
}

/** Near enough to choose among a datum's shifts. */
export function sourceBoxOf(box: Box, projector: Pick<Projector, 'inverse'>): Box {
  const [x, y] = [(box[0] + box[2]) / 2, (box[1] + box[3]) / 2];
  const sides: Point[] = [
    [box[0], y],
    [box[2], y],
    [x, box[1]],
    [x, box[3]],
  ];
  return boxOfVertices(Float64Array.from(sides.flatMap((side) => projector.inverse(side))));
}

async function fetchJson(address: string, request: RequestScope, signal: AbortSignal): Promise<unknown> {
  const bytes = await fetchBytes(address, createTask({ signal }, [], request));
  try {
    return JSON.parse(new TextDecoder('utf-8', { fatal: true }).decode(bytes));
  } catch {
    throw badPlaces(`${shownAddress(address)} is not JSON in UTF-8`);
  }
}

function badPlaces(reason: string): AmalgamapError {
  return new AmalgamapError(
    'bad-option',
    `The option "labels.places" must be GeoJSON points with names, but ${reason}.`,
  );
}
