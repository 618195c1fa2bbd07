/** Base maps are in Web Mercator, so a layer's data must be too. */
import { AmalgamapError } from '../base/errors.js';
import { nextTask } from '../base/next-task.js';
import { WGS84 } from '../crs/ellipsoid.js';
import { isOnEarth } from '../crs/system.js';
import { createDataset, type Dataset, internalsOf, isDataset } from '../dataset/dataset.js';
import { createHierarchy, type Hierarchy, hierarchyInternals, isHierarchy } from '../dataset/hierarchy.js';
import type { MapData } from '../dataset/map-data.js';
import type { LayerOptions } from '../layer/api.js';
import type { LayerData } from '../layer/data.js';
import { chooseProjection, createProjector } from '../projection/projection.js';
import { WorkerClient } from '../worker/client.js';
import { mergeWith } from '../worker/merge.js';
import type { Placement } from './world-view.js';

const EQUATOR = 2 * Math.PI * WGS84.radius;

/** Each data set's twin in Mercator, which any number of layers share. */
const twins = new WeakMap<Dataset, Dataset>();

function isInMercator({ projection, crs }: MapData): boolean {
  if (projection?.kind === 'globe') return projection.shape.name === 'mercator';
  const isOwn = projection?.kind === 'identity' && crs.kind === 'projected' && crs.method === 'web-mercator';
  return isOwn || projection?.kind === 'reprojected';
}

export function placementOf({ data, projector }: LayerData): Placement {
  const { projection, crs, shapes } = data;
  if (!isInMercator(data)) throw notPlaced(data);
  const metresPerUnit = projection?.kind === 'identity' && crs.kind === 'projected' ? crs.metresPerUnit : 1;
  const meridian =
    projection?.kind === 'globe' && crs.kind === 'geographic'
      ? projection.centre + crs.primeMeridian
      : (projector.meridian ?? 0);
  return { box: shapes.box, period: EQUATOR / metresPerUnit, meridian };
}

/** Whether a source was loaded already, under another projection. */
export function needsReprojecting(source: unknown): source is Dataset | Hierarchy {
  const dataset = isHierarchy(source) ? source.dataset : source;
  return isDataset(dataset) && !isInMercator(internalsOf(dataset));
}

/** The same options, with a source that is in Mercator. Sizes differ there, so a hierarchy is merged again. */
export async function inMercator<Patch extends Partial<LayerOptions>>(
  patch: Patch,
  workerUrl: LayerOptions['workerUrl'],
  signal: AbortSignal,
): Promise<Patch> {
  const { source } = patch;
  if (!needsReprojecting(source)) return patch;
  const worker = new WorkerClient(workerUrl, { signal });
  try {
    const given = isHierarchy(source) ? source.dataset : source;
    const dataset = twins.get(given) ?? (await reproject(internalsOf(given), worker));
    twins.set(given, dataset);
    if (!isHierarchy(source)) return { ...patch, source: dataset };
    const { variable, treeOptions } = hierarchyInternals(source);
    const { tree, values } = await mergeWith(worker, internalsOf(dataset), variable, treeOptions);
    return { ...patch, source: createHierarchy(dataset, tree, variable, treeOptions, values) };
  } finally {
    worker.close();
  }
}

async function reproject(data: MapData, worker: WorkerClient): Promise<Dataset> {
  const { topology, crs, saved } = data;
  if (!isOnEarth(crs)) throw notPlaced(data);
  const warnings = [...data.warnings];
  const projection = await chooseProjection(topology, crs, 'mercator', (code, message) =>
    warnings.push({ code, message }),
  );
  await nextTask();
  const projected = (await createProjector(projection)).projectArcs(topology);
  return createDataset({
    ...data,
    ...{ projection, warnings, projectionFunction: undefined },
    shapes: await worker.runOnCopy('shapes', { topology, projected }),
    saved: saved && { ...saved, tree: undefined },
  });
}

function notPlaced({ crs }: MapData): AmalgamapError {
  return new AmalgamapError(
    'not-in-mercator',
    isOnEarth(crs)
      ? 'This map cannot lie on a base map, because it is fixed in another projection. Build it with --projection mercator.'
      : 'This map cannot lie on a base map, because its place on Earth is not known. Add a .prj file, name its coordinate system (crs), or save it in longitude and latitude.',
  );
}
