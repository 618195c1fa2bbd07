import type { Method } from 'amalgamap/classify';

export interface MethodInfo {
  label: string;
  about: string;
  /** Whether the user says how many classes it makes. */
  counted: boolean;
  /** Whether it makes breaks from the values alone, and so can be compared with others. */
  comparable: boolean;
}

const counted = (label: string, about: string): MethodInfo => ({
  label,
  about,
  counted: true,
  comparable: true,
});
const fixed = (label: string, about: string): MethodInfo => ({ ...counted(label, about), counted: false });
const special = (label: string, about: string): MethodInfo => ({ ...fixed(label, about), comparable: false });

export const METHODS = {
  balanced: counted('Balanced', 'Evens out both the space and the number of areas in each class.'),
  quantile: counted('Quantile', 'Each class holds as many areas.'),
  'natural-breaks': counted('Natural breaks', 'Classes are as alike within as they can be.'),
  'equal-area': counted('Equal area', 'Each class covers as much of the map.'),
  'equal-interval': counted('Equal interval', 'Each class spans as much of the range.'),
  geometric: counted('Geometric', 'Each class is wider than the last by one factor.'),
  exponential: counted('Exponential', 'Each class holds twice the areas of the last.'),
  pretty: counted('Pretty', 'Equal steps between round numbers.'),
  'maximum-breaks': counted('Maximum breaks', 'Breaks fall in the widest gaps.'),
  'head-tail': fixed('Head/tail', 'Splits at the mean, again and again, for a long tail.'),
  'standard-deviation': counted('Standard deviation', 'Steps of one deviation about the mean.'),
  'box-plot': fixed('Box plot', 'The quartiles, with outliers apart.'),
  percentile: fixed('Percentile', 'Breaks at 1, 10, 50, 90 and 99%.'),
  resiliency: { ...special('Resiliency', 'The consensus of the methods under Compare.'), counted: true },
  'defined-interval': special('Defined interval', 'Steps of a width that you give.'),
  manual: special('By hand', 'The breaks that you drag or type under the map.'),
  unclassed: special('Unclassed', 'Each value has its own shade.'),
  unique: special('Categories', 'Each distinct value has its own colour.'),
} satisfies Partial<Record<Method, MethodInfo>>;

export type MethodName = keyof typeof METHODS;

export const METHOD_NAMES = Object.keys(METHODS) as MethodName[];
export const COMPARABLE = METHOD_NAMES.filter((name) => METHODS[name].comparable);
