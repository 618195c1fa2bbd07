/** The options that say how cells are read, in a map's own fields and in joined ones alike. */
import { badOption } from '../base/options.js';
import { isPlain } from '../base/plain.js';
import type { FieldType } from './column.js';

/** Numbers such as -999, or texts such as `k.A.`. */
export type NoDataCodes = readonly (number | string)[];

export interface FieldOptions {
  /** The type of each field that is named. Default: what the file says and the cells show. */
  types?: Record<string, FieldType>;
  /** The codes that mean no data, in all fields or in those named. `[]` keeps every number. Default: a guess. */
  noData?: NoDataCodes | Record<string, NoDataCodes>;
  /** Settles whether text such as 1,234 and 1.234 is near one or over a thousand. A join may have its own. */
  decimal?: '.' | ',';
}

/** These options alone, checked. */
export function fieldOptionsOf({ types, noData, decimal }: FieldOptions): FieldOptions {
  const isRecordOf = (given: unknown, test: (member: unknown) => boolean): boolean =>
    isPlain(given) && !Array.isArray(given) && Object.values(given).every(test);
  const isType = (type: unknown): boolean => /^(number|string|date|boolean)$/.test(String(type));
  const areCodes = (codes: unknown): boolean =>
    Array.isArray(codes) && codes.every((code) => typeof code === 'string' || Number.isFinite(code));
  if (!isRecordOf(types ?? {}, isType))
    throw badOption('types', "an object that gives fields 'number', 'string', 'date' or 'boolean'", types);
  if (!areCodes(noData ?? []) && !isRecordOf(noData, areCodes))
    throw badOption('noData', 'a list such as [-999], or an object with a list for each field', noData);
  if (!['.', ','].includes(decimal ?? '.')) throw badOption('decimal', "'.' or ','", decimal);
  return { types: types ?? undefined, noData: noData ?? undefined, decimal: decimal ?? undefined };
}

export function typeFor({ types }: FieldOptions, name: string): FieldType | undefined {
  return types && Object.hasOwn(types, name) ? types[name] : undefined;
}

/** Undefined leaves the codes to be guessed. */
export function noDataFor({ noData }: FieldOptions, name: string): NoDataCodes | undefined {
  if (!noData || Array.isArray(noData)) return noData as NoDataCodes | undefined;
  return Object.hasOwn(noData, name) ? (noData as Record<string, NoDataCodes>)[name] : undefined;
}
