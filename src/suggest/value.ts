/** Chooses the field, and how merged areas get their value from it. */
import { type Column, cellNumbersOf, findColumn, type NumericColumn } from '../columns/column.js';
import { columnsOf, type MapData } from '../dataset/map-data.js';
import { checkValue, type ValueOptions } from '../hierarchy/value-options.js';
import { type FieldJudge, type FieldKind, likeliestField } from './fields.js';
import { profileOf } from './profile.js';
import { type Advice, NO_ADVICE, type SuggestedChoice, type SuggestOptions } from './types.js';

const MIN_COVERAGE = 0.5;

type Filling = Omit<ValueOptions, 'field'>;

export function adviseField(data: MapData, judge: FieldJudge): Advice {
  // Whoever joins a table wants to see something from it.
  const own = new Set(data.columns.map(({ name }) => name));
  const joined = columnsOf(data).filter(({ name }) => !own.has(name));
  const column = likeliestField(joined, judge) ?? likeliestField(columnsOf(data), judge);
  if (!column) return NO_ADVICE;
  const reason = `No field was chosen, so the map shows ${column.name}, which looks the most telling.`;
  return { options: { value: column.name }, choices: [{ topic: 'field', reason, undo: { value: null } }] };
}

export function adviseValue(
  columns: Column[],
  option: string | ValueOptions,
  judge: FieldJudge,
  { legend }: SuggestOptions,
): Advice {
  checkValue(columns, option);
  const given = typeof option === 'string' ? { field: option } : option;
  const choices: SuggestedChoice[] = [];
  let value = given;
  // Any one of these says how the value is made, and the rest are then left out on purpose.
  const isStated = [given.aggregate, given.per, given.weight].some((member) => member !== undefined);
  if (!isStated && typeof (given.minus ?? '') === 'string') {
    const format = typeof legend === 'object' ? legend?.format : undefined;
    const isScaled = given.times !== undefined || (typeof format === 'object' && format?.style === 'percent');
    const { filling, choice } = adviseStatistic(findColumn(columns, given.field), given, judge, isScaled);
    value = { ...given, ...filling };
    if (choice) choices.push(choice);
  }
  if (given.minCoverage === undefined) {
    value = { ...value, minCoverage: MIN_COVERAGE };
    const reason = 'A merged area shows no data unless at least half of it has data.';
    choices.push({ topic: 'coverage', reason, undo: { value: { ...given, minCoverage: 0 } } });
  }
  const weightless = given.fillWeights === undefined && findWeightless(columns, value);
  if (weightless) {
    value = { ...value, fillWeights: true };
    const reason = `Areas that have a value but no ${weightless.weight} (${weightless.count.toLocaleString('en')} of them) get the least weight, so that merging does not lose them.`;
    choices.push({ topic: 'coverage', reason, undo: { value: { ...given, fillWeights: false } } });
  }
  return { options: { value }, choices };
}

function findWeightless(columns: Column[], value: ValueOptions): { weight: string; count: number } | null {
  const checked = checkValue(columns, value);
  for (const { field, weight, aggregate } of checked.minus ? [checked, checked.minus] : [checked]) {
    if (!weight || weight === 'area' || aggregate === 'min' || aggregate === 'max') continue;
    const count = countLacking(findColumn(columns, field), findColumn(columns, weight));
    if (count > 0) return { weight, count };
  }
  return null;
}

/** How many features have a value, but a weight or a divisor that is missing or 0. */
function countLacking(column: Column, factor: Column): number {
  const factors = cellNumbersOf(factor);
  return cellNumbersOf(column).filter((value, row) => !Number.isNaN(value) && !(factors[row] > 0)).length;
}

function adviseStatistic(
  column: Column,
  given: ValueOptions,
  judge: FieldJudge,
  isScaled: boolean,
): { filling: Filling; choice?: SuggestedChoice } {
  const { name } = column;
  const population = judge.populationFor(column);
  const weighted: Filling = population ? { weight: population.name } : {};
  const isArithmetic = Boolean(given.minus) || given.times !== undefined;
  const judged = judge.kindOf(column);
  const kind: FieldKind = judged === 'category' && isArithmetic ? 'measure' : judged;
  const plain = kind === 'category' && column.type !== 'number' ? 'mode' : 'mean';
  const advise = (filling: Filling, reason: string, question?: SuggestedChoice['question']) => {
    const undo = { value: { ...given, aggregate: plain } } as const;
    return { filling, choice: { topic: 'statistic', reason, undo, ...(question && { question }) } as const };
  };
  const rate = (people: NumericColumn): Filling => {
    const times = isScaled ? 1 : timesFor(column as NumericColumn, people);
    return { per: people.name, ...(times > 1 && { times }) };
  };
  const byPeople = population ? `, weighted by ${population.name}` : '';

  if (kind === 'population') {
    return advise(
      { per: 'area' },
      `${name} is a population, so it is shown as a density: large areas hold more people.`,
    );
  }
  if ((kind === 'count' || kind === 'amount') && population) {
    const filling = rate(population);
    const per = `${filling.times ? `${filling.times.toLocaleString('en')} ` : ''}${population.name}`;
    const noun = kind === 'count' ? 'a count' : 'a total';
    const lacking = countLacking(column, population);
    const loss = ` Areas with no ${population.name} (${lacking.toLocaleString('en')} of them) have no such rate, and show no data.`;
    return advise(
      filling,
      `${name} is ${noun}, so it is shown per ${per}, which lets places of any size be compared.${lacking ? loss : ''}`,
    );
  }
  if (kind === 'count') {
    return advise(
      { per: 'area' },
      `${name} is a count, and there is no population to divide it by, so it is shown as a density.`,
    );
  }
  if (kind === 'density') {
    return advise(
      { weight: 'area' },
      `${name} is a density already, so merged areas show its mean, weighted by area.`,
    );
  }
  if (kind === 'category') {
    if (column.type !== 'number' && !population) return { filling: {} };
    const reason = `${name} holds ${column.type === 'number' ? 'codes' : 'categories'}, so merged areas show the most common${byPeople}.`;
    return advise({ aggregate: 'mode', ...weighted }, reason);
  }
  if (kind === 'measure') {
    if (!population) return { filling: {} };
    return advise(
      weighted,
      `${name} does not add up as a count does, so merged areas show its mean${byPeople}.`,
    );
  }

  const answer = (label: string, filling: Filling) => ({
    label,
    options: { value: { ...given, ...filling } },
  });
  const { areWhole } = profileOf((column as NumericColumn).numbers);
  return advise(
    weighted,
    `It is not clear what ${name} measures, so merged areas show its mean${byPeople}.`,
    {
      text: `What does ${name} hold?`,
      answers: [
        answer('A rate, an average or a price', { aggregate: 'mean', ...weighted }),
        ...(population ? [answer(`A count, to compare with ${population.name}`, rate(population))] : []),
        answer('A count, to show as a density', { per: 'area' }),
        ...(areWhole && !isArithmetic
          ? [answer('Codes for categories', { aggregate: 'mode', ...weighted })]
          : []),
      ],
    },
  );
}

/** The usual base that gives the whole map a rate of a few digits. */
function timesFor({ numbers }: NumericColumn, people: NumericColumn): number {
  let [count, population] = [0, 0];
  for (let row = 0; row < numbers.length; row++) {
    if (Number.isNaN(numbers[row] + people.numbers[row])) continue;
    count += Math.abs(numbers[row]);
    population += people.numbers[row];
  }
  const rate = count / population;
  if (!(rate <= 1)) return 1;
  if (rate >= 0.02) return 100;
  return rate >= 0.002 ? 1000 : 100_000;
}
