/** What stays of the settings, and what is chosen again, when the map shows another value. */
import type { Dataset } from 'amalgamap';
import { DEFAULTS, type ExplorerSettings, type Topic } from '../settings/settings.js';
import { advise } from './advise.js';
import { decides, plainOf, withTopics } from './topics.js';
import { divisorFor, redater } from './years.js';

const SHORTEST_WORD = 3;

/** What was in the old value's units goes, and is suggested anew. */
export function withValue(
  dataset: Dataset,
  given: ExplorerSettings,
  patch: Partial<ExplorerSettings>,
  isRedated = false,
): ExplorerSettings {
  const isBound = ['manual', 'defined-interval', 'unique'].includes(given.method);
  const isSameUnit = isRedated || Object.keys(patch).every((key) => key === 'aggregate');
  const reopened: Topic[] = isSameUnit ? ['zero'] : ['zero', 'format'];
  const open = withTopics(given.auto, ...reopened, ...(isBound ? (['breaks'] as const) : []));
  const next: ExplorerSettings = {
    ...given,
    ...(isBound && plainOf('breaks')),
    ...{ zeroClass: false, pivot: null, ramp: DEFAULTS.ramp, axis: DEFAULTS.axis },
    ...(!isSameUnit && { legendTitle: '', unit: '', decimals: null }),
    auto: open.filter((topic) => !decides(topic, patch)),
    ...patch,
  };
  if (!('minusPer' in patch) && ('minus' in patch || 'per' in patch))
    next.minusPer = divisorFor(dataset, next);
  const { settings } = advise(dataset, { ...next, auto: withTopics(next.auto, 'colors') });
  const { palette, reverse, reference, classColors } = given;
  const hasOwnColors = palette !== DEFAULTS.palette || reverse || reference !== null;
  const isSameKind = (given.method === 'unique') === (settings.method === 'unique');
  if (next.auto.includes('colors') || !isSameKind || !(hasOwnColors || classColors.length)) return settings;
  // The user's palette stays, but it is the new value that says where its middle is.
  const colors = {
    palette,
    reverse,
    colors: [],
    classColors: settings.diverge || given.diverge ? [] : classColors,
  };
  const kept = { ...settings, ...colors, reference: settings.diverge ? null : reference, auto: next.auto };
  return advise(dataset, kept).settings;
}

export function withField(dataset: Dataset, given: ExplorerSettings, field: string): ExplorerSettings {
  const redate = redater(given.field, field);
  const dated = (name: string): string => {
    const other = redate?.(name);
    return other && dataset.fields.some((one) => one.name === other) ? other : name;
  };
  if (redate) {
    // The same measure in another year keeps all that was said of it.
    const { per, weight, minus } = given;
    const moved = { ...given, per: dated(per), weight: dated(weight) };
    const words = { title: redate(given.title), legendTitle: redate(given.legendTitle) };
    return withValue(dataset, moved, { field, minus: minus === field ? '' : minus, ...words }, true);
  }
  const fresh = { ...given, ...plainOf('statistic'), auto: withTopics(given.auto, 'statistic') };
  const patch = {
    field,
    minus: '',
    categories: {},
    title: names(given.title, given.field, field) ? '' : given.title,
  };
  const suggested = withValue(dataset, fresh, patch);
  if (!keepsDivisor(dataset, given, suggested)) return suggested;
  const { per, times, percent } = given;
  return withValue(dataset, fresh, { ...patch, per, times, ...(percent && { percent }) });
}

/** The user's divisor applies to another count. It may to an unclear field, but that is never divided by area. */
function keepsDivisor(dataset: Dataset, given: ExplorerSettings, suggested: ExplorerSettings): boolean {
  const { per, auto } = given;
  if (!per || per === suggested.field || auto.includes('statistic')) return false;
  const isUnclear = advise(dataset, suggested).reasons.some(({ question }) => question);
  // A total of money is divided by people too, but is not scaled as a count is.
  return per === 'area' ? suggested.per === per || suggested.times > 1 : suggested.per !== '' || isUnclear;
}

function wordsOf(text: string): string[] {
  const words =
    text
      .replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')
      .toLowerCase()
      .match(/\p{L}+|\d+/gu) ?? [];
  return words.filter((word) => word.length >= SHORTEST_WORD);
}

/** Whether a title speaks of the old field, as "Population of Wales" does of POP, and so would be false of the new. */
function names(title: string, old: string, field: string): boolean {
  const [said, shared] = [wordsOf(title), wordsOf(field)];
  const own = wordsOf(old).filter((word) => !shared.includes(word));
  // Japanese and Chinese have no spaces, and short words.
  const isUnspaced = /\p{sc=Han}/u.test(old) && title.includes(old);
  return isUnspaced || own.some((word) => said.some((one) => one.startsWith(word)));
}
