/** Which options a streamed map's pages cannot serve. docs/streamed-maps.md lists them. */
import { hasSameRules, withDefaults } from '../../dataset/merging.js';
import type { Variable } from '../../hierarchy/variable.js';
import { hasInsetsAs } from '../../projection/composite.js';
import { type Head, LABELS } from '../../stream/head.js';
import type { LayerOptions } from '../api.js';
import { stageOf } from '../stages.js';
import { needsTally } from './classes.js';

/** Below this nearly every area is drawn. Unless they are few, their pages would be larger than the whole map. */
const [LEAST_FRACTION, FEW_PARTS] = [1e-5, 5000];
/** The options of reading that leave the map as it was built. */
const HARMLESS = ['source', 'request', 'projection', 'insets'];

export function needsWhole(head: Head, series: number, variable: Variable, options: LayerOptions): boolean {
  const rereads = ([name, value]: [string, unknown]): boolean =>
    stageOf(name) === 'read' && !HARMLESS.includes(name) && (value ?? false) !== false;
  const regions = typeof options.regions === 'object' ? options.regions?.field : options.regions;
  return (
    options.stream === false ||
    Object.entries(options).some(rereads) ||
    !isDrawnAs(head, options.projection) ||
    !hasInsets(head, options.insets) ||
    !hasSameRules(head.options, withDefaults(head.options, options)) ||
    Boolean(options.join) ||
    Boolean(options.label && options.label !== head.label) ||
    ((options.minScreenFraction ?? 1) < LEAST_FRACTION && head.parts > FEW_PARTS) ||
    Boolean(regions && regions !== head.regions) ||
    !servesLabels(head, options) ||
    options.alpha === 'agreement' ||
    Boolean(options.highlight?.features?.length) ||
    (!head.series[series].tally && needsTally(head, series, variable, options.classification))
  );
}

function hasInsets({ projection }: Head, option: LayerOptions['insets']): boolean {
  if (option === false) return projection.kind !== 'insets';
  return option === undefined || option === null || hasInsetsAs(projection, option);
}

function servesLabels(head: Head, { labels, regions }: LayerOptions): boolean {
  const { label } = Object(regions);
  if (label && (label === true ? head.regions : label) !== head.labels?.regionLabel) return false;
  const { field, weight } = Object(labels);
  if (!labels || field === false) return true;
  return (
    Boolean(head.labels) && !weight && (!field || (field === head.label && head.layers.includes(LABELS)))
  );
}

function isDrawnAs({ projection, crs }: Head, name: LayerOptions['projection']): boolean {
  const isMercator =
    projection.kind === 'reprojected' ||
    (projection.kind === 'globe' && projection.shape.name === 'mercator');
  if (name === 'mercator') return isMercator;
  if (name === 'none') return projection.kind === 'identity';
  if (name === 'fitted') return !isMercator && (projection.kind !== 'identity' || crs.kind !== 'geographic');
  return name === undefined || name === null;
}
