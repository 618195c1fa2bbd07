/** Decides, from the options and the fields, what is named and by which field. */
import { Memo } from '../base/memo.js';
import { onDemand } from '../base/on-demand.js';
import { badOption } from '../base/options.js';
import { type Column, findColumn } from '../columns/column.js';
import { columnsOf } from '../dataset/map-data.js';
import { variableBasis } from '../dataset/merging.js';
import { requestScope } from '../io/request-options.js';
import { AreaNames } from '../labels/area-names.js';
import { leadersOf } from '../labels/leaders.js';
import { type Place, PlaceNames } from '../labels/place-names.js';
import type { LabelSources } from '../labels/placement.js';
import { RegionNames } from '../labels/region-names.js';
import { namedRegions, namingColumn } from '../labels/region-shapes.js';
import { holdsCodes } from '../labels/texts.js';
import type { LabelOptions } from '../labels/types.js';
import type { Regions } from '../regions/regions.js';
import { FieldJudge } from '../suggest/fields.js';
import type { LayerOptions } from './api.js';
import type { LayerData } from './data.js';
import type { StreamedLabels } from './streamed/labels.js';

interface ReadPlaces {
  /** The address, or the object itself. */
  given: unknown;
  inFile: Place[];
  projector: LayerData['projector'];
  names: PlaceNames;
}

/** What successive plans share, so that a change of colours makes nothing again. */
class Workings {
  readonly population = new Memo<Column | null>();
  readonly areas = new Memo<AreaNames>();
  readonly regionColumn = new Memo<Column | undefined>();
  readonly regions = new Memo<RegionNames>();
  readonly streamed = new Memo<StreamedLabels>();
  readonly subject = new Memo<object>();
  readonly warned = new Memo<void>();
}

export class LabelPlan {
  private constructor(
    /** A streamed map has other data for each view. */
    readonly sourcesFor: (layerData: LayerData) => LabelSources,
    private readonly places: ReadPlaces | null,
    private readonly workings: Workings,
  ) {}

  static async make(
    options: LayerOptions,
    layerData: LayerData,
    regions: Regions | null,
    before: LabelPlan | null,
    signal: AbortSignal,
  ): Promise<LabelPlan> {
    const workings = before?.workings ?? new Workings();
    const labels = checked(options.labels);
    const places = await placesOf(labels?.places, options, layerData, before?.places ?? null, signal);
    const placeNames = places?.names ?? null;
    if (layerData.excerpt)
      return new LabelPlan(
        await streamedSources(options, labels, layerData, placeNames, workings),
        places,
        workings,
      );
    const areas = labels && areaNamesOf(labels, layerData, workings);
    const regionNames = regions && regionNamesOf(options, regions, layerData, !areas && !places, workings);
    const subject = workings.subject.get([placeNames, areas, regionNames], () => ({}));
    const sources = { subject, places: placeNames, areas, regions: regionNames };
    return new LabelPlan(() => sources, places, workings);
  }
}

/** Options that the pages cannot serve have brought the whole map instead. */
async function streamedSources(
  options: LayerOptions,
  labels: LabelOptions | null,
  layerData: LayerData,
  places: PlaceNames | null,
  workings: Workings,
): Promise<LabelPlan['sourcesFor']> {
  const code = await onDemand(import('./streamed/labels.js'), 'places labels');
  const { dataset } = layerData.hierarchy;
  const built = workings.streamed.get([dataset], () => new code.StreamedLabels(layerData));
  const wantsAreas = labels !== null && labels.field !== false;
  const hasAreas = wantsAreas && built.hasAreas;
  if (wantsAreas && !hasAreas && !places) workings.warned.get([dataset], warnOfCodes);
  const hasRegions =
    options.regions && (regionLabelOf(options) ?? !(built.areRegionsCodes && (hasAreas || places)));
  const regions = hasRegions ? built.regions : null;
  const subject = workings.subject.get([places, hasAreas && built, regions], () => ({}));
  const sources = new Memo<LabelSources>();
  return (now) => {
    const areas = hasAreas ? built.areasOf(now) : null;
    return sources.get([areas], () => ({ subject, places, areas, regions }));
  };
}

function checked(given: LayerOptions['labels']): LabelOptions | null {
  if (typeof given !== 'object' || !given) return given ? {} : null;
  if (Object.keys(given).some((key) => !['field', 'places', 'weight'].includes(key)))
    throw badOption('labels', 'true, false or { field, places, weight }', given);
  const { field, places, weight } = given;
  if (field !== false && typeof (field ?? '') !== 'string')
    throw badOption('labels.field', "a field's name, or false", field);
  if (typeof (weight ?? '') !== 'string') throw badOption('labels.weight', "a field's name", weight);
  if (typeof (places ?? '') !== 'string' && typeof places !== 'object')
    throw badOption('labels.places', 'GeoJSON points, or their address', places);
  return given;
}

async function placesOf(
  places: LabelOptions['places'],
  options: LayerOptions,
  { data, projector }: LayerData,
  last: ReadPlaces | null,
  signal: AbortSignal,
): Promise<ReadPlaces | null> {
  if (!places) return null;
  const given = places instanceof URL ? places.href : places;
  const kept = last?.given === given ? last : null;
  if (kept?.projector === projector) return kept;
  const { readPlaces, projectPlaces } = await onDemand(import('../labels/read-places.js'), 'reads places');
  const inFile =
    kept?.inFile ?? (await readPlaces(given, requestScope(options.source, options.request), signal));
  const onMap = await projectPlaces(inFile, { crs: data.crs, box: data.shapes.box, projector });
  return { given, inFile, projector, names: new PlaceNames(onMap) };
}

function areaNamesOf(labels: LabelOptions, layerData: LayerData, workings: Workings): AreaNames | null {
  const { data, tree, variable, label } = layerData;
  const { field, places, weight } = labels;
  const columns = columnsOf(data);
  if (field === false) return null;
  const names = field ? findColumn(columns, field) : label && !holdsCodes(label) ? label : null;
  if (!names) {
    if (!places) workings.warned.get([data.shapes], warnOfCodes);
    return null;
  }
  const weights = weight
    ? findColumn(columns, weight)
    : workings.population.get([columns], () => new FieldJudge(columns).anyPopulation);
  if (weights && weights.type !== 'number') throw badOption('labels.weight', 'a field of numbers', weight);
  return workings.areas.get(
    [data.shapes, tree, names, weights ?? variable],
    () =>
      new AreaNames(data, tree, leadersOf({ tree, variable, basis: variableBasis(data) }, names, weights)),
  );
}

function warnOfCodes(): void {
  console.warn('amalgamap: no field holds names, so no area has a label. Give labels a field, or places.');
}

function regionLabelOf({ regions }: LayerOptions): string | boolean | undefined {
  const label = (typeof regions === 'object' ? regions?.label : null) ?? undefined;
  if (label === undefined || typeof label === 'string' || typeof label === 'boolean') return label;
  throw badOption('regions.label', "a field's name, or false", label);
}

/** `isAlone` if nothing else is named. */
function regionNamesOf(
  options: LayerOptions,
  regions: Regions,
  { data }: LayerData,
  isAlone: boolean,
  workings: Workings,
): RegionNames | null {
  const label = regionLabelOf(options);
  if (label === false) return null;
  const columns = columnsOf(data);
  let names: Column | undefined = regions.column;
  if (typeof label === 'string') names = findColumn(columns, label);
  else if (!label && holdsCodes(names)) {
    // Among names, a bare number would be taken for a value.
    const words = workings.regionColumn.get([regions, columns], () => namingColumn(regions, columns));
    names = words ?? (isAlone ? names : undefined);
  }
  const column = names;
  return column
    ? workings.regions.get([regions, column], () => new RegionNames(namedRegions(data, regions, column)))
    : null;
}
