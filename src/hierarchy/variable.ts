/** Turns the `value` option into a number for each feature and the terms that each part adds. */
import { type Column, type FieldType, findColumn, textOfCode } from '../columns/column.js';
import { withoutNoise } from './noise.js';
import { type FeatureNumbers, featureNumbersOf, overPieces } from './pieces.js';
import type { PartTerms } from './totals.js';
import {
  type Aggregate,
  type CheckedStatistic,
  type CheckedValue,
  checkValue,
  factorColumn,
  type ValueOptions,
} from './value-options.js';

export type { Aggregate, ValueOptions };

/** A date is milliseconds since 1970. Null is no data. */
export type Value = number | string | boolean | null;

export interface Variable {
  options: CheckedValue | null;
  type: FieldType;
  /** Each feature's own value; for text, its code. NaN is no data. */
  own: Float64Array;
  /** They leave out `times`. */
  terms: PartTerms;
  /** Each part's share of its feature. */
  partShare: Float64Array;
  /** What each part counts for in the value, whether or not it has data. NaN where that is not known. */
  partWeight: Float64Array;
  decode(number: number): Value;
}

export interface VariableBasis {
  columns: Column[];
  featureCount: number;
  partFeature: Uint32Array;
  partGround: Float64Array;
}

interface SharedBasis extends VariableBasis {
  featureGround: Float64Array;
  partShare: Float64Array;
}

export function resolveVariable(
  given: VariableBasis,
  value: string | ValueOptions | null | undefined,
): Variable {
  const basis = withShares(given);
  const { featureCount, partShare } = basis;
  if (value === null || value === undefined) {
    const own = new Float64Array(featureCount).fill(Number.NaN);
    const terms = emptyTerms('sum', partShare.length);
    return {
      options: null,
      type: 'number',
      own,
      terms,
      partShare,
      partWeight: partShare,
      decode: () => null,
    };
  }

  const options = checkValue(basis.columns, value);
  const { aggregate, per, minus, times, fillWeights } = options;
  const { own, terms, partWeight } = resolveStatistic(basis, options, fillWeights);
  const subtracted = minus && resolveStatistic(basis, minus, fillWeights);
  if (subtracted) subtractTerms(terms, subtracted.terms);
  for (let feature = 0; (minus || times) && feature < featureCount; feature++) {
    const from = own[feature] * (times ?? 1);
    const less = subtracted ? subtracted.own[feature] * (times ?? 1) : 0;
    const size = Math.max(Math.abs(from), Math.abs(less));
    own[feature] = Number.isFinite(from - less) ? withoutNoise(from - less, size) : Number.NaN;
  }

  const column = findColumn(basis.columns, options.field);
  const isCounted = column.type === 'boolean' && (aggregate === 'mean' || aggregate === 'sum');
  const type = per || minus || times || isCounted ? 'number' : column.type;
  const decode = (number: number): Value => {
    if (Number.isNaN(number)) return null;
    if (column.type === 'string') return textOfCode(column, number);
    return type === 'boolean' ? number !== 0 : number;
  };
  return { options, type, own, terms, partShare, partWeight, decode };
}

function withShares(basis: VariableBasis): SharedBasis {
  const { featureCount, partFeature, partGround } = basis;
  const featureGround = new Float64Array(featureCount);
  const featureParts = new Uint32Array(featureCount);
  for (let part = 0; part < partFeature.length; part++) {
    featureGround[partFeature[part]] += partGround[part];
    featureParts[partFeature[part]]++;
  }
  const partShare = new Float64Array(partFeature.length);
  for (let part = 0; part < partFeature.length; part++) {
    const ground = featureGround[partFeature[part]];
    partShare[part] = ground > 0 ? partGround[part] / ground : 1 / featureParts[partFeature[part]];
  }
  return { ...basis, featureGround, partShare };
}

function resolveStatistic(
  { columns, partFeature, featureGround, partShare }: SharedBasis,
  statistic: CheckedStatistic,
  fillWeights = false,
): Pick<Variable, 'own' | 'terms' | 'partWeight'> {
  const factor = (role: 'weight' | 'per'): FeatureNumbers | null => {
    const name = statistic[role];
    if (name === undefined) return null;
    if (name === 'area') return { numbers: featureGround };
    return { numbers: factorColumn(columns, name, role), firstPiece: findColumn(columns, name).firstPiece };
  };
  const value = featureNumbersOf(findColumn(columns, statistic.field));
  const given = factor('weight');
  const filled = given && fillWeights ? withoutWeightless(given, value.numbers) : given;
  const { numbers, per, weight } = overPieces(value, factor('per'), filled, featureGround);
  const own = quotients(numbers, per);

  const { aggregate } = statistic;
  const rule = aggregate === 'mean' || (aggregate === 'sum' && per) ? 'ratio' : aggregate;
  const adds = rule === 'ratio' || rule === 'sum';
  const terms = emptyTerms(rule, partFeature.length);
  const partWeight = new Float64Array(partFeature.length);
  for (let part = 0; part < partFeature.length; part++) {
    const feature = partFeature[part];
    const share = partShare[part];
    const weighted = weight && rule !== 'min' && rule !== 'max' ? share * weight[feature] : share;
    const top = adds ? weighted * numbers[feature] : own[feature];
    const bottom = adds && per ? weighted * per[feature] : weighted;
    partWeight[part] = Number.isFinite(bottom) ? Math.abs(bottom) : Number.NaN;
    if (!Number.isFinite(top) || !Number.isFinite(bottom)) continue;
    terms.top[part] = top;
    terms.bottom[part] = bottom;
  }
  return { own, terms, partWeight };
}

/** The lightest weight lets such features speak for an area of their own, and hardly sway any other. */
function withoutWeightless({ numbers, firstPiece }: FeatureNumbers, values: Float64Array): FeatureNumbers {
  const least = numbers.reduce((low, weight) => (weight > 0 && !(low <= weight) ? weight : low), Number.NaN);
  return {
    numbers: numbers.map((weight, i) => (weight > 0 || Number.isNaN(values[i]) ? weight : least || 1)),
    firstPiece,
  };
}

function emptyTerms(rule: PartTerms['rule'], partCount: number): PartTerms {
  return { rule, top: new Float64Array(partCount).fill(Number.NaN), bottom: new Float64Array(partCount) };
}

/** A part that lacks either side is left out of both, or a gap in one year would read as a change. */
function subtractTerms(terms: PartTerms, minus: PartTerms): void {
  terms.minus = minus;
  for (let part = 0; part < terms.top.length; part++) {
    if (!Number.isNaN(terms.top[part]) && !Number.isNaN(minus.top[part])) continue;
    terms.top[part] = minus.top[part] = Number.NaN;
    terms.bottom[part] = minus.bottom[part] = 0;
  }
}

function quotients(numbers: Float64Array, divisors: Float64Array | null): Float64Array {
  const results = new Float64Array(numbers.length);
  for (let i = 0; i < numbers.length; i++) {
    const result = divisors ? numbers[i] / divisors[i] : numbers[i];
    results[i] = Number.isFinite(result) ? result : Number.NaN;
  }
  return results;
}
