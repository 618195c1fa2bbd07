/** The explorer's settings for a page that the command line made, as far as they can say what its options do. */
import type { PaletteOptions } from 'amalgamap';
import { fieldNamedBy } from '../../publish/fields.js';
import type { PageRecord } from '../../publish/format.js';
import { savedSettings } from '../settings/options.js';
import { DEFAULTS, type ExplorerSettings } from '../settings/settings.js';
import type { Link } from '../settings/url.js';

export function linkOfPage({ title, credit, options }: PageRecord): Link {
  const { classification = {}, minScreenFraction, borders, regions, controls, view } = options;
  const palette = (
    typeof options.palette === 'object' && !Array.isArray(options.palette)
      ? options.palette
      : { colors: options.palette }
  ) as PaletteOptions;
  const { colors, referenceValue } = palette;
  const legend = typeof options.legend === 'object' ? options.legend : {};
  const format = typeof legend.format === 'object' ? legend.format : {};
  const stated: Partial<ExplorerSettings> = {
    ...{ title, credit },
    merge: minScreenFraction !== 0,
    m: minScreenFraction || undefined,
    method: classification.method as ExplorerSettings['method'],
    breaks: classification.breaks && Array.from(classification.breaks),
    classes: classification.classes,
    scope: classification.scope,
    ramp: classification.scale,
    ...(typeof colors === 'string' ? { palette: colors } : { colors: colors && [...colors] }),
    categories: palette.categories,
    reverse: palette.reverse,
    diverge: referenceValue === 0,
    reference: palette.referenceClass,
    pivot: referenceValue || undefined,
    noDataColor: options.noDataColor,
    alpha: options.alpha ?? undefined,
    borders: borders !== false,
    borderWidth: typeof borders === 'object' ? borders.width : undefined,
    regions: fieldNamedBy(regions),
    regionNames: !!regions && (typeof regions === 'string' || regions.label !== false),
    labels: Boolean(options.labels),
    scaleBar: typeof controls === 'object' ? controls.scale !== false : controls,
    zoomButtons: typeof controls === 'object' ? controls.zoom : controls,
    legendTitle: legend.title,
    unit: legend.unit,
    ranges: legend.ranges,
    percent: format.style === 'percent',
    grouping: format.useGrouping !== false,
  };
  const given = Object.entries(stated).filter(([, setting]) => setting !== undefined);
  return {
    data: '',
    reading: { tables: [] },
    settings: { ...DEFAULTS, ...savedSettings(options), ...Object.fromEntries(given) },
    view: view?.center ? { center: view.center, zoom: view.zoom ?? 1 } : null,
  };
}
