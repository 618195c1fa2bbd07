/** Which part each node is named after, and by what name. */
import type { Point } from '../base/box.js';
import { type Column, cellAt, cellNumbersOf } from '../columns/column.js';
import { Members } from '../hierarchy/members.js';
import type { Tree } from '../hierarchy/tree.js';
import { resolveVariable, type Variable, type VariableBasis } from '../hierarchy/variable.js';
import { tidy } from './texts.js';

export interface Leaders {
  /** The weightiest part of every node. */
  leading: Int32Array;
  /** Negative if the first part is the weightier. */
  compare(one: number, other: number): number;
  /** The same for as long as a part stands for the same place. */
  keyOf(part: number): number;
  /** Empty if it has none. Seen from afar, a city's weightiest district bears the name of the city. */
  nameOf(part: number, isFar: boolean): string;
  /** Whether its feature has a larger part. */
  isOutlying(part: number): boolean;
  /** Where the part is itself a merged area, as on a streamed map: where in it the named place lies. */
  pointOf?(part: number): Point | undefined;
}

/** The first group is the city: 'Lyon 3e Arrondissement', 'Paris-15e', '横浜市鶴見区'. */
const DISTRICT = /^(.+?)[\s-]+\d{1,2}(?:er|e|[eè]me)(?:[\s-]+arr\S*)?$|^(.+市).+区$/i;
const ANY_DISTRICT = /\d(?:er|e|ème)|区/i;

export function cityOf(name: string): string | undefined {
  const found = DISTRICT.exec(name);
  return found?.[1] ?? found?.[2];
}

/** Without `weights`, parts weigh as they do in the map's value. */
export function leadersOf(
  { tree, variable, basis }: { tree: Tree; variable: Variable; basis: VariableBasis },
  names: Column,
  weights: Column | null,
): Leaders {
  const { partFeature, partGround } = basis;
  const numbers = weights && cellNumbersOf(weights).slice();
  const cities = numbers ? gatherCities(names, numbers) : null;
  let members: Members;
  if (numbers) {
    const weighed: VariableBasis = { ...basis, columns: [{ name: 'weight', type: 'number', numbers }] };
    members = new Members(tree, resolveVariable(weighed, { field: 'weight', aggregate: 'sum' }), weighed);
  } else members = new Members(tree, variable, basis);
  const largest = new Float64Array(basis.featureCount);
  for (let part = 0; part < partFeature.length; part++)
    largest[partFeature[part]] = Math.max(largest[partFeature[part]], partGround[part]);
  return {
    leading: members.leadingParts(),
    compare: (one, other) => members.compare(one, other),
    keyOf: (part) => part,
    nameOf: (part, isFar) =>
      (isFar && cities?.get(partFeature[part])) || tidy(cellAt(names, partFeature[part])),
    isOutlying: (part) => partGround[part] < largest[partFeature[part]],
  };
}

/** Gives each city's whole weight to its weightiest district, and returns those districts with their cities' names. */
function gatherCities(names: Column, weights: Float64Array): Map<number, string> {
  const districts = new Map<string, number[]>();
  if (names.type === 'string' && ANY_DISTRICT.test(names.text)) {
    for (let feature = 0; feature < weights.length; feature++) {
      const city = cityOf(tidy(cellAt(names, feature)));
      if (city && !districts.get(city)?.push(feature)) districts.set(city, [feature]);
    }
  }
  const cities = new Map<number, string>();
  const weightOf = (feature: number): number => weights[feature] || 0;
  for (const [city, features] of districts) {
    const first = features.reduce((one, other) => (weightOf(other) > weightOf(one) ? other : one));
    weights[first] = features.reduce((sum, feature) => sum + weightOf(feature), 0);
    cities.set(first, city);
  }
  return cities;
}
