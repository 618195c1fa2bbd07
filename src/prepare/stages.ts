/** The stages from a source to plain data, which run alike in a worker and in the caller's thread. */
import type { Warning } from '../base/errors.js';
import { onDemand } from '../base/on-demand.js';
import type { Task } from '../base/progress.js';
import { createTask, type TaskOptions } from '../base/progress.js';
import type { Column } from '../columns/column.js';
import { resolveCrs } from '../crs/crs.js';
import { groundAreas } from '../crs/ground.js';
import type { Joined, MapDraft } from '../dataset/map-data.js';
import { findSaved } from '../formats/amap/find.js';
import { readLayer } from '../formats/read.js';
import { gatherFiles } from '../io/gather.js';
import type { Source } from '../io/source.js';
import type { JoinOptions } from '../join/options.js';
import { unwrapAntimeridian } from '../projection/antimeridian.js';
import { chooseProjection, createProjector } from '../projection/projection.js';
import { buildShapes } from '../shapes/shapes.js';
import { buildTopology } from '../topology/build.js';
import type { ReadOptions } from './options.js';

/** The members that are known before anything is projected. */
type Unmeasured = 'topology' | 'crs' | 'columns' | 'featureCount';

/** Under the user's own projection it stops short of the shapes, since a function cannot go to a worker. */
export async function readSource(
  source: Source,
  options: ReadOptions,
  control: TaskOptions,
): Promise<MapDraft> {
  const warnings: Warning[] = [];
  const task = createTask(control, warnings);
  task.report('download', 0);
  const read = await readFiles(source, options, task);
  const map = 'partGround' in read ? read : await project(read, options, task);
  const joined = options.join
    ? await joinColumns(map.columns, map.featureCount, options.join, control)
    : null;
  return { ...map, warnings, joined };
}

async function project(
  read: Pick<MapDraft, Unmeasured>,
  options: ReadOptions,
  task: Task,
): Promise<Omit<MapDraft, 'warnings' | 'joined'>> {
  const { topology, crs } = read;
  const projectionName = options.projection ?? 'fitted';
  task.report('project', 0);
  const partGround = await groundAreas(topology, topology.partFeature.length, crs);
  task.report('project', 0.2);
  const projection =
    projectionName === 'custom' ? null : await chooseProjection(topology, crs, projectionName);
  const projected = projection && (await createProjector(projection)).projectArcs(topology);
  task.report('project', 0.4);
  const shapes = projected && buildShapes(topology, projected);
  task.report('project', 1);
  return { ...read, projection, partGround, ...(shapes && { shapes }) };
}

/** A function of its own, so that the file's bytes and rings can be freed when it returns. */
async function readFiles(
  source: Source,
  options: ReadOptions,
  task: Task,
): Promise<Pick<MapDraft, Unmeasured> | Omit<MapDraft, 'warnings' | 'joined'>> {
  fetchReaderEarly(source);
  const layer = await gatherFiles(source, task).then(async (input) => {
    const bytes = await findSaved(input, task);
    return bytes
      ? (await onDemand(import('../formats/amap/open.js'), 'reads saved maps')).openSaved(
          bytes,
          options,
          task,
        )
      : readLayer(input, options, task);
  });
  if ('topology' in layer) return layer;
  const { columns, featureCount } = layer;
  const crs = await resolveCrs(layer.crs, layer.polygons.coords, options.projection ?? 'fitted', task);
  const polygons = unwrapAntimeridian(layer.polygons, crs, task.warn);
  const topology = buildTopology(
    polygons,
    { snap: options.snap, geographic: crs.kind === 'geographic' },
    task,
  );
  return { topology, crs, columns, featureCount };
}

/** Where an address tells which reader it needs, that arrives while the file does. */
function fetchReaderEarly(source: unknown): void {
  const [, saved, json] =
    /\.(amap)\b|\.\w*(json)\b/i.exec(typeof source === 'string' ? source.slice(0, 2000) : '') ?? [];
  // A failure is reported when the reader is needed.
  if (saved || json)
    (saved ? import('../formats/amap/open.js') : import('../formats/geojson/json.js')).catch(() => {});
}

export async function joinColumns(
  columns: Column[],
  featureCount: number,
  join: JoinOptions,
  control: TaskOptions,
): Promise<Joined> {
  const warnings: Warning[] = [];
  const task = createTask(control, warnings);
  // Fetching the table is part of the join, whatever the fetcher calls it.
  const joinTask: Task = {
    ...task,
    report: (stage, share) => task.report('join', stage === 'join' ? share : 0),
  };
  joinTask.report('join', 0);
  const { joinTable } = await onDemand(import('../join/join.js'), 'joins tables');
  return { ...(await joinTable(columns, featureCount, join, joinTask)), warnings };
}
