import { badOption } from '../base/options.js';
import { fieldOf, findColumn } from '../columns/column.js';
import { type Dataset, internalsOf } from '../dataset/dataset.js';
import { variableBasis } from '../dataset/merging.js';
import { resolveVariable } from '../hierarchy/variable.js';
import { adviseClasses } from './classes.js';
import { FieldJudge } from './fields.js';
import { adviseSize } from './size.js';
import type { Advice, SuggestedChoice, Suggestion, SuggestOptions } from './types.js';
import { adviseField, adviseValue } from './value.js';

/** Fills in the options that were left out, as a cartographer would. What a saved map was built with counts as given. */
export function suggest<Given extends SuggestOptions = SuggestOptions>(
  dataset: Dataset,
  given: Given = {} as Given,
): Suggestion<SuggestOptions & Omit<Given, keyof SuggestOptions>> {
  const data = internalsOf(dataset);
  if (typeof given !== 'object' || !given)
    throw badOption('options', "an object such as { value: 'POP' }", given);
  if (typeof (given.classification ?? {}) !== 'object') {
    throw badOption('classification', "an object such as { method: 'quantile' }", given.classification);
  }
  const basis = variableBasis(data);
  const judge = new FieldJudge(basis.columns);
  const options = { ...given };
  const choices: SuggestedChoice[] = [];
  const follow = (advice: Advice): void => {
    Object.assign(options, advice.options);
    choices.push(...advice.choices);
  };

  const saved = given.value === undefined ? dataset.saved?.value : undefined;
  if (given.value === undefined && !saved) follow(adviseField(data, judge));
  if (options.value) follow(adviseValue(basis.columns, options.value, judge, given));
  const variable = resolveVariable(basis, saved ?? options.value);
  const value = variable.options;
  if (value && !saved && given.merge === undefined) {
    const reason = 'Where areas merge, like joins like, so that towns and other contrasts stay visible.';
    follow({
      options: { merge: 'alike' },
      choices: [{ topic: 'merge', reason, undo: { merge: 'compact' } }],
    });
  }
  if (given.minScreenFraction === undefined) follow(adviseSize(data, variable));
  if (value) {
    const { unit } = fieldOf(findColumn(basis.columns, value.field));
    const people = judge.anyPopulation?.numbers;
    for (const advice of adviseClasses({ data, variable, value, unit, people }, given)) follow(advice);
  }
  return { options, reasons: choices.map(({ reason }) => reason), choices };
}
