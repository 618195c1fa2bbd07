/** The settings that a map opens on. */
import type { Dataset } from 'amalgamap';
import { guessField } from '../data/guess.js';
import type { Opening } from '../data/opening.js';
import { savedSettings } from '../settings/options.js';
import { DEFAULTS, type ExplorerSettings, TOPICS } from '../settings/settings.js';
import { advise, suggestedField } from './advise.js';
import { withField } from './new-value.js';
import { decides } from './topics.js';
import { mainTime, seriesOf } from './years.js';

/** The field of a link that names none. Version 1 guessed it in this way. */
export function linkedField(dataset: Dataset): string {
  const { joinReport, saved } = dataset;
  const field = savedSettings(saved ?? {}).field ?? '';
  return field && (!joinReport || joinReport.fields.includes(field))
    ? field
    : guessField(dataset, joinReport?.fields);
}

/** One of `preferred` if any is of use. */
function likelyField(dataset: Dataset, preferred: string[] | undefined): string {
  const suggested = suggestedField(dataset);
  const field =
    suggested && (preferred?.includes(suggested) ?? true) ? suggested : guessField(dataset, preferred);
  const series = seriesOf(dataset, field);
  return series ? `${series.stem} ${mainTime(dataset, series.stem, series.times)}` : field;
}

/** `last` are those of the map on screen. */
export function firstSettings(
  dataset: Dataset,
  { isSameMap, newTable, reading, settings: given = {} }: Omit<Opening, 'name' | 'source' | 'tables'>,
  last: ExplorerSettings,
): ExplorerSettings {
  const { joinReports, saved } = dataset;
  const added = joinReports[reading.tables.findIndex(({ name }) => name === newTable)]?.fields;
  const joined = joinReports.length ? joinReports.flatMap(({ fields }) => fields) : undefined;
  const all = dataset.fields.map(({ name }) => name);
  if (isSameMap) {
    if ((added ?? all).includes(last.field)) return advise(dataset, last).settings;
    // Another slice of a long table has the same columns under other names.
    const column = joinReports
      .flatMap(({ columns }) => columns)
      .find((name) => `${last.field} `.startsWith(`${name} `));
    const alike = column && !added ? all.filter((name) => `${name} `.startsWith(`${column} `)) : [];
    const field = likelyField(dataset, alike.length ? alike : (added ?? joined));
    return withField(dataset, { ...last, title: alike.length ? last.title : '' }, field);
  }
  const stored = saved ? savedSettings(saved) : {};
  const { weights, within } = { ...DEFAULTS, ...stored };
  const isValued = stored.field && (joined ?? all).includes(stored.field);
  const chosen = { ...(isValued ? stored : { weights, within }), ...given };
  const field = chosen.field ?? likelyField(dataset, joined);
  const auto = TOPICS.filter((topic) => !decides(topic, chosen));
  return advise(dataset, { ...DEFAULTS, ...chosen, field, auto }).settings;
}
