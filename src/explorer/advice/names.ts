import type { Dataset } from 'amalgamap';
import { hintsOf } from '../../suggest/vocabulary.js';
import { remembered } from './remember.js';

const SAMPLE = 200;
const MOSTLY = 0.8;

/** Whether the field's cells are words, such as Lyon, and not codes, such as W00000006 or FRA. */
export const holdsNames = remembered((dataset, field: string): boolean => {
  const cells = dataset.column(field).filter((cell) => typeof cell === 'string');
  const sample = cells.filter((_, row) => row % Math.ceil(cells.length / SAMPLE) === 0);
  const words = sample.filter((cell) => /\p{L}/u.test(cell) && !/\d|^[A-Z]{1,3}$/.test(cell));
  return words.length > MOSTLY * sample.length;
});

/** Whether a field gives most areas a name of their own. */
export const hasAreaNames = remembered((dataset): boolean =>
  dataset.fields.some(
    ({ name, type }) =>
      type === 'string' &&
      new Set(dataset.column(name)).size > dataset.featureCount / 2 &&
      holdsNames(dataset, name),
  ),
);

/** The field that says which areas are the towns, if there is one. */
export function populationField({ fields }: Dataset): string | undefined {
  return fields.find(({ name, type }) => type === 'number' && hintsOf(name).isWholePopulation)?.name;
}
