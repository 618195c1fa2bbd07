/** What kind of thing a field holds, by its name and its values together. */
import type { Column, NumericColumn } from '../columns/column.js';
import { growsWith, type Profile, profileOf, quantileOf, shareOf } from './profile.js';
import { hintsOf, type NameHints } from './vocabulary.js';

/** An `amount` is a total of money, which may be divided by people but never by area. A `measure` does not add up. */
export type FieldKind = 'population' | 'count' | 'amount' | 'measure' | 'density' | 'category' | 'unclear';

const MOST_CATEGORIES = 30;
/** So few different numbers, each in many rows, were not measured. */
const [FEW_VALUES, MANY_ROWS] = [12, 10];

export class FieldJudge {
  private readonly populations: { column: NumericColumn; year?: string }[];

  constructor(columns: Column[]) {
    const named = columns.flatMap((column) => {
      if (column.type !== 'number' || column.unit) return [];
      const hints = hintsOf(column.name);
      if (!hints.isWholePopulation || hints.has('quotient') || hints.has('density')) return [];
      const profile = profileOf(column.numbers);
      if (!couldBePeople(profile) || column.numbers.some((number) => number < 0)) return [];
      return [{ column, year: hints.year, median: quantileOf(profile.sorted, 0.5) }];
    });
    // POP65 is named like POP10, but is far smaller than the population beside it.
    const greatest = Math.max(...named.map(({ median }) => median));
    this.populations = named
      .filter(({ column, year, median }) => year || !/\d/.test(column.name) || median >= greatest / 2)
      .sort((one, other) => Number(other.year ?? 9999) - Number(one.year ?? 9999));
  }

  /** The population of the field's own year, or else the latest. It must be known nearly wherever the field is. */
  populationFor(column: Column): NumericColumn | null {
    const { year } = hintsOf(column.name);
    const usable = this.populations.filter((one) => one.column !== column && covers(one.column, column));
    return (usable.find((one) => year && one.year === year) ?? usable[0])?.column ?? null;
  }

  get anyPopulation(): NumericColumn | null {
    return this.populations[0]?.column ?? null;
  }

  kindOf(column: Column): FieldKind {
    if (column.type === 'string' || column.type === 'boolean') return 'category';
    if (this.populations.some((one) => one.column === column)) return 'population';
    const hints = hintsOf(column.name);
    if (column.type === 'date' || column.unit === '%' || column.unit === '‰') return 'measure';
    const isMoney = hints.has('money') || /\p{Sc}/u.test((column.unit ?? '') + column.name);
    const profile = profileOf(column.numbers);
    if (hints.has('density') && !isMoney && !hints.has('incidental')) {
      return areFewAndWhole(profile) && profile.sorted[0] > 0 ? 'category' : 'density';
    }
    const population = this.populationFor(column);
    const grows = population && growsWith(column.numbers, population.numbers);
    return kindOfNumbers(hints, profile, grows, isMoney);
  }
}

function kindOfNumbers(
  hints: NameHints,
  profile: Profile,
  grows: boolean | null,
  isMoney: boolean,
): FieldKind {
  const { areWhole, distinct, sorted } = profile;
  const namesThings = hints.has('things') || hints.has('population');
  // "Hogares por municipio" is a count, although it is named like a rate.
  if (hints.has('quotient')) return grows && areWhole && namesThings && !isMoney ? 'count' : 'measure';
  if (hints.has('code') && areWhole && !grows && !hints.has('counting')) {
    if (distinct <= MOST_CATEGORIES || !(namesThings || isMoney || hints.has('measure'))) return 'category';
  }
  if (isMoney) return grows ? 'amount' : 'measure';
  if (hints.has('incidental') && !namesThings) return 'measure';
  if (grows) return 'count';
  if (hints.has('counting') && areWhole && !hints.has('measure')) return 'count';
  if (hints.has('measure') && !(namesThings && areWhole && quantileOf(sorted, 1) > 120)) return 'measure';
  if (namesThings && areWhole) {
    // A rate in whole percents, or a year, can carry the name of the things that it is about.
    return grows === false || hints.has('incidental') ? 'unclear' : 'count';
  }
  if (!areWhole) return grows === false || hints.has('change') ? 'measure' : 'unclear';
  // A count or a rating would start near zero, and a measure would not skip most of its range.
  const span = quantileOf(sorted, 1) - sorted[0];
  if (areFewAndWhole(profile) && sorted[0] >= 10 && span > 2 * distinct) return 'category';
  return grows === null && hints.has('plural') && spreadsAsCounts(profile) ? 'count' : 'unclear';
}

function areFewAndWhole({ areWhole, distinct, sorted }: Profile): boolean {
  return areWhole && distinct > 1 && distinct <= FEW_VALUES && sorted.length >= MANY_ROWS * distinct;
}

/** Places differ in size many times over, and so do their counts. Incomes and prices do not, and totals of money are larger. */
function spreadsAsCounts({ sorted }: Profile): boolean {
  const [low, median, high] = [0.1, 0.5, 0.9].map((share) => quantileOf(sorted, share));
  return sorted[0] >= 0 && high > 8 * low && high > 3 * median && median < 10_000;
}

/** Estimates may have fractions, but then they are not all as small as percentages. */
function couldBePeople({ sorted, areWhole }: Profile): boolean {
  return quantileOf(sorted, 1) > (areWhole ? 0 : 100) && shareOf(sorted, (value) => value > 0) > 0.2;
}

function covers({ numbers }: NumericColumn, column: Column): boolean {
  let [wanted, known] = [0, 0];
  for (let row = 0; row < numbers.length; row++) {
    if (column.type === 'string' ? column.codes[row] < 0 : Number.isNaN(column.numbers[row])) continue;
    wanted++;
    if (numbers[row] >= 0) known++;
  }
  return known >= 0.9 * wanted;
}

const INTEREST: FieldKind[] = ['measure', 'density', 'population', 'count', 'amount', 'unclear', 'category'];

/** The field that its user most likely came to see. Keys, names, years and sizes are passed over. */
export function likeliestField(columns: Column[], judge: FieldJudge): Column | null {
  let best: { column: Column; rank: number } | null = null;
  for (const column of columns) {
    if (column.type === 'date' || hintsOf(column.name).has('incidental')) continue;
    const distinct =
      column.type === 'string' ? column.textStart.length - 1 : profileOf(column.numbers).distinct;
    const kind = judge.kindOf(column);
    const rows = column.type === 'string' ? column.codes.length : column.numbers.length;
    if (distinct < 2 || (kind === 'category' && distinct > Math.min(MOST_CATEGORIES, rows / 2))) continue;
    const rank = INTEREST.indexOf(kind) - (column === judge.anyPopulation ? 0.5 : 0);
    if (!best || rank < best.rank) best = { column, rank };
    if (rank === 0) break;
  }
  return best?.column ?? null;
}
