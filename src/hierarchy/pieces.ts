/** Features that share a joined row are pieces of one area, such as a district and its islet, and count as one feature. */
import { type Column, cellNumbersOf } from '../columns/column.js';

/** A number for each feature. Where there is `firstPiece`, each piece holds the number of its whole area. */
export interface FeatureNumbers {
  numbers: Float64Array;
  firstPiece?: Int32Array;
}

export interface Quantities {
  numbers: Float64Array;
  per: Float64Array | null;
  weight: Float64Array | null;
}

export function featureNumbersOf(column: Column): FeatureNumbers {
  return { numbers: cellNumbersOf(column), firstPiece: column.firstPiece };
}

/** Both sides of a ratio come to be of the whole area, and each piece weighs only its own part of that. */
export function overPieces(
  value: FeatureNumbers,
  per: FeatureNumbers | null,
  weight: FeatureNumbers | null,
  featureGround: Float64Array,
): Quantities {
  const ownPart = ({ numbers, firstPiece }: FeatureNumbers): Float64Array => {
    if (!firstPiece) return numbers;
    const grounds = sumsOver(firstPiece, featureGround);
    const counts = sumsOver(firstPiece, new Float64Array(numbers.length).fill(1));
    return numbers.map(
      (number, i) => number * (grounds[i] > 0 ? featureGround[i] / grounds[i] : 1 / counts[i]),
    );
  };
  const firstPiece = value.firstPiece ?? per?.firstPiece;
  if (!firstPiece)
    return { numbers: value.numbers, per: per?.numbers ?? null, weight: weight && ownPart(weight) };

  const whole = (quantity: FeatureNumbers): Float64Array => {
    if (quantity.firstPiece === firstPiece) return quantity.numbers;
    const { numbers } = quantity;
    const sums = sumsOver(firstPiece, ownPart(quantity));
    if (quantity.firstPiece || numbers === featureGround) return sums;
    // A map's own count may stand whole on every piece, or be divided among them.
    const differences = sumsOver(
      firstPiece,
      numbers.map((number, i) => Number(number !== numbers[firstPiece[i]])),
    );
    return sums.map((sum, i) => (differences[i] > 0 ? sum : numbers[i]));
  };
  return {
    numbers: whole(value),
    per: per && whole(per),
    weight: ownPart(weight ?? { numbers: new Float64Array(featureGround.length).fill(1), firstPiece }),
  };
}

/** For each feature, the sum over its area's pieces that have data. */
function sumsOver(firstPiece: Int32Array, numbers: Float64Array): Float64Array {
  const sums = new Float64Array(numbers.length).fill(Number.NaN);
  numbers.forEach((number, i) => {
    if (!Number.isNaN(number)) sums[firstPiece[i]] = (sums[firstPiece[i]] || 0) + number;
  });
  return sums.map((_, i) => sums[firstPiece[i]]);
}
