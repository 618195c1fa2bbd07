/** From the element's flat properties to the map's nested options. */
import { AmalgamapError } from '../base/errors.js';
import type { MapOptions } from '../map/api.js';
import type { MapProperties } from './properties.js';

/** It throws if an attribute could not be read. */
export function optionsOf(properties: MapProperties): Partial<MapOptions> {
  const fault = Object.values(properties).find((given) => given instanceof AmalgamapError);
  if (fault) throw fault;
  const {
    options,
    src,
    alt: _,
    per,
    weight,
    aggregate,
    minus,
    minusPer,
    minusWeight,
    times,
    minCoverage,
    fillWeights,
    method,
    classes,
    breaks,
    scope,
    places,
    regionLabel,
    ...others
  } = properties;
  const {
    joinOn,
    joinTableOn,
    joinWhere,
    joinPivot,
    joinAliases,
    reverse,
    borderWidth,
    legendTitle,
    unit,
    center,
    zoom,
    ...direct
  } = others;
  const base = { ...options, ...defined({ source: src }), ...defined(direct) } as Partial<MapOptions>;
  const { value, join, palette, legend } = base;
  const on = joinOn || joinTableOn ? { map: joinOn, table: joinTableOn ?? joinOn } : undefined;
  const table = typeof join === 'string' ? { source: join } : join;
  // In a list, a join's own options stand.
  const shared = { on, where: joinWhere, pivot: joinPivot, aliases: joinAliases };
  const withJoinProperties = <Join>(one: Join): Join =>
    Array.isArray(table) ? { ...defined(shared), ...one } : extended(one, null, shared);
  const less =
    minus && (minusPer || minusWeight)
      ? { field: minus, per: minusPer ?? per, weight: minusWeight ?? weight }
      : minus;
  return defined({
    ...base,
    value:
      value &&
      extended(value, 'field', { per, weight, aggregate, minus: less, times, minCoverage, fillWeights }),
    join: Array.isArray(table) ? table.map(withJoinProperties) : table && withJoinProperties(table),
    classification: extended(base.classification, null, { method, classes, breaks, scope }),
    palette: extended(palette, 'colors', { reverse }),
    borders: base.borders !== false && extended(base.borders, null, { width: borderWidth }),
    labels: base.labels !== false && extended(base.labels, null, { places }),
    regions: base.regions && extended(base.regions, 'field', { label: regionLabel }),
    legend: legend !== false && extended(legend, null, { title: legendTitle, unit }),
    view: extended(base.view, null, { center, zoom }),
  });
}

/** An option with more members. If it is given in short, as a field's name is, that becomes the member `short`. */
function extended<Option>(option: Option, short: string | null, members: object): Option {
  const more = defined(members);
  if (Object.keys(more).length === 0) return option;
  const isLong = typeof option === 'object' && !Array.isArray(option);
  return { ...(isLong ? option : short && option ? { [short]: option } : null), ...more } as Option;
}

function defined<Members extends object>(members: Members): Members {
  return Object.fromEntries(Object.entries(members).filter(([, member]) => member !== undefined)) as Members;
}
