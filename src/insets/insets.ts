/** The option `insets`: from a map, to the same map with its far-off land in frames. */
import { type Box, boxOfVertices, type Point } from '../base/box.js';
import type { Warn } from '../base/errors.js';
import type { Task } from '../base/progress.js';
import type { Converter } from '../crs/converter.js';
import { withDatumShift } from '../crs/definition.js';
import { wrapLongitude } from '../crs/longitude.js';
import { isOnEarth, type ProjectedCrs } from '../crs/system.js';
import type { MapDraft } from '../dataset/map-data.js';
import type { ReadOptions } from '../formats/reader.js';
import { type Composite, compositeProjector, converterFor, hasInsetsAs } from '../projection/composite.js';
import type { Inset, InsetOptions } from '../projection/inset.js';
import { framesOf } from '../projection/projection.js';
import { measureParts } from '../shapes/measures.js';
import { buildShapes } from '../shapes/shapes.js';
import { distanceTo, landMassesOf, spanOf, type Territory, united } from './coast.js';
import { dropParts } from './drop.js';
import { type Division, divideLand, featuresIn } from './find.js';
import { type FlatLand, Flattener, padded, sidesOf } from './flatten.js';
import { LAND_MARGIN, layOut } from './layout.js';
import { checkInsets } from './options.js';
import { titlesOf } from './titles.js';

/** Land that makes the map no larger than this costs the mainland nothing, and stays. */
const LEAST_GROWTH = 1.08;
/** How far, in km, an option's `at` may lie from the land's coast, beside half the land's own span. */
const NEAR = 200;

/** Checks the option, before any file is read. What it returns gives a map back as it is if that needs no insets. */
export function arranger(options: ReadOptions): (draft: MapDraft, task: Task) => Promise<MapDraft> {
  const asked = checkInsets(options);
  return async (draft, { warn }) => {
    if (hasInsetsAs(draft.projection, asked)) return draft;
    const arranged = await arrange(draft, asked, warn);
    if (!arranged) return draft;
    const { projection, dropped } = arranged;
    const kept = dropped.size > 0 ? dropParts(draft, dropped) : draft;
    const projected = (await compositeProjector(projection)).projectArcs(kept.topology);
    const shapes = buildShapes(kept.topology, projected, undefined, framesOf(projection));
    return { ...kept, projection, shapes, saved: kept.saved && { ...kept.saved, tree: undefined } };
  };
}

async function arrange(
  draft: MapDraft,
  asked: Composite['asked'],
  warn: Warn,
): Promise<{ projection: Composite; dropped: Set<number> } | null> {
  const { topology, columns } = draft;
  const crs: ProjectedCrs | null =
    draft.crs.kind === 'projected' && isOnEarth(draft.crs)
      ? { ...draft.crs, definition: (await withDatumShift(draft.crs.definition)).definition }
      : null;
  const converter = crs && (await converterFor(crs));
  if (!isOnEarth(draft.crs) || (converter && isMirrored(converter, topology.coords))) {
    warn(
      'option-ignored',
      `The option "insets" has no effect, because the map's ${crs ? 'grid mirrors the ground' : 'place on Earth is not known'}. Give its coordinate system (crs), or save it in longitude and latitude.`,
    );
    return null;
  }
  const flattener = new Flattener(draft, converter);
  const division = divideLand(landMassesOf(draft, converter), topology.partFeature);
  const { mainland, flats } = separate(division, flattener);
  const degrees = draft.crs.kind === 'geographic' ? draft.crs.degreesPerUnit : 1;
  const toDegrees = ([x, y]: Point): Point => converter?.toLonLat([x, y]) ?? [x * degrees, y * degrees];
  const wishes = matchOptions(asked === true ? [] : asked, flats, mainland, toDegrees, warn);
  if (flats.length === 0) return null;

  const insets = flats.map((flat, inset) => ({ ...flat, ...wishes[inset], inset }));
  const landsTo = (place: string): Territory[] =>
    insets.filter((one) => one.place === place).map(({ land }) => land);
  const kept = united([mainland, ...landsTo('stay')]);
  const main: Composite['main'] = crs ? { kind: 'projected', crs } : flattener.fit(kept);
  const unit = crs ? drawnMetre(draft, mainland) : 1;
  const framed = insets.filter(({ place }) => place !== 'stay' && place !== 'drop');
  const panels = layOut(flattener, kept, main, unit, framed);

  const features = flats.map(({ land }) => featuresIn(land, topology.partFeature));
  const titles = titlesOf(columns, features, featuresIn(mainland, topology.partFeature));
  const found = insets.map(({ land, place = 'auto', title, inset }): Inset => {
    const factor = panels.find((panel) => panel.inset === inset)?.factor ?? unit;
    return {
      at: pointOn(land, draft),
      place,
      scale: Number((factor / unit).toPrecision(12)),
      title: title ?? titles[inset],
      featureCount: features[inset].size,
    };
  });
  const projection: Composite = { kind: 'insets', main, asked, found, panels };
  return { projection, dropped: new Set(united(landsTo('drop')).parts) };
}

/** Keeps as insets the lands that are worth a frame, and whose boxes hold no other land. */
function separate(
  { mainland, farOff }: Division,
  flattener: Flattener,
): { mainland: Territory; flats: FlatLand[] } {
  if (farOff.length === 0) return { mainland, flats: [] };
  const main = flattener.fit(mainland);
  // On a map of the world, nothing is far off.
  if (main.seam === null || main.shape.name === 'equal-earth') return { mainland, flats: [] };
  const mainBox = boxOfVertices(flattener.sketch(mainland, main));
  const enlarges = (land: Territory): boolean => {
    const both: Box = boxOfVertices(
      Float64Array.of(...mainBox, ...boxOfVertices(flattener.sketch(land, main))),
    );
    return sidesOf(both).some((side, axis) => side > LEAST_GROWTH * sidesOf(mainBox)[axis]);
  };
  const flats = farOff.map((land) => flattener.flatten(land));
  for (const { land, projection, box } of flats) {
    const isInTheWay = (other: Territory): boolean =>
      flattener.reachesInto(other, projection, padded(box, 5 * LAND_MARGIN));
    const others = farOff.filter((other) => other !== land);
    if (!enlarges(land) || isInTheWay(mainland))
      return separate({ mainland: united([mainland, land]), farOff: others }, flattener);
    const intruder = others.find(isInTheWay);
    if (!intruder) continue;
    const joined = others.map((other) => (other === intruder ? united([land, other]) : other));
    return separate({ mainland, farOff: joined.sort((a, b) => b.ground - a.ground) }, flattener);
  }
  return { mainland, flats };
}

/** What the user said of each land. */
function matchOptions(
  options: InsetOptions[],
  flats: FlatLand[],
  mainland: Territory,
  toDegrees: (point: Point) => Point,
  warn: Warn,
): Partial<InsetOptions>[] {
  const wishes: Partial<InsetOptions>[] = flats.map(() => ({}));
  for (const option of options) {
    const point = toDegrees(option.at);
    const gaps = flats.map(({ land }) => distanceTo(land, point));
    const nearest = gaps.indexOf(Math.min(...gaps));
    const isNear =
      nearest >= 0 &&
      gaps[nearest] < Math.min(distanceTo(mainland, point), NEAR + spanOf(flats[nearest].land) / 2);
    if (isNear) Object.assign(wishes[nearest], option);
    else
      warn(
        'option-ignored',
        `The option "insets" names the point ${option.at.join(', ')}, but no far-off land lies there. The data set's "insets" lists what was found.`,
      );
  }
  return wishes;
}

/** A vertex of its largest part. */
function pointOn({ parts }: Territory, { topology, partGround }: MapDraft): Point {
  const { coords, arcStart, ringEdges, ringStart, partStart } = topology;
  const largest = parts.reduce((best, part) => (partGround[part] > partGround[best] ? part : best));
  const vertex = arcStart[ringEdges[ringStart[partStart[largest]]] >> 1];
  return [coords[2 * vertex], coords[2 * vertex + 1]];
}

/** Over the whole mainland, since a projection such as Mercator has no one scale. */
function drawnMetre({ topology }: MapDraft, { parts, ground }: Territory): number {
  const { partArea } = measureParts(topology, topology.coords);
  return Math.sqrt(parts.reduce((sum, part) => sum + Math.abs(partArea[part]), 0) / ground) / 1000;
}

/** An inset in a true projection would then be wound against its mainland. */
function isMirrored({ toLonLat }: Converter, [x, y]: Float64Array): boolean {
  const [origin, east, north] = [toLonLat([x, y]), toLonLat([x + 0.01, y]), toLonLat([x, y + 0.01])];
  const turn = (point: Point): number => wrapLongitude(point[0] - origin[0], -180);
  return turn(east) * (north[1] - origin[1]) < turn(north) * (east[1] - origin[1]);
}
