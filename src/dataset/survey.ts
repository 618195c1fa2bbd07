/** The stages from a source to plain data, which run alike in a worker and in the caller's thread. */
import type { Warning } from '../errors.js';
import { fetchReaderEarly, loadJoin, loadSavedReader } from '../extras.js';
import { resolveCrs } from '../geometry/crs.js';
import { groundAreas } from '../geometry/ground.js';
import { chooseProjection, createProjector } from '../geometry/projection.js';
import { unwrapAntimeridian } from '../geometry/projection-antimeridian.js';
import type { Task } from '../progress.js';
import { gatherFiles } from '../read/gather.js';
import { readLayer } from '../read/layer.js';
import type { Source } from '../read/source.js';
import { findSaved } from '../saved/find.js';
import type { Opened } from '../saved/open.js';
import { buildShapes } from '../shapes/shapes.js';
import type { Column } from '../table/column.js';
import type { JoinOptions } from '../table/options.js';
import { buildTopology } from '../topology/build.js';
import type { DatasetData, Joined, Prepared, Survey } from './dataset.js';
import type { ReadOptions } from './options.js';
import { createTask, type TaskOptions } from './task.js';

type Read = Pick<Survey, 'topology' | 'crs' | 'columns' | 'featureCount'>;

/** Under the user's own projection it stops at the survey, since a function cannot go to a worker. */
export async function readSource(
  source: Source,
  options: ReadOptions,
  control: TaskOptions,
): Promise<Survey | DatasetData> {
  const warnings: Warning[] = [];
  const task = createTask(control, warnings);
  task.report('download', 0);
  const read = await readFiles(source, options, task);
  const map = 'saved' in read ? read : await prepare(read, options, task);
  const joined = options.join
    ? await joinColumns(map.columns, map.featureCount, options.join, control)
    : null;
  return { ...map, warnings, joined };
}

async function prepare(read: Read, options: ReadOptions, task: Task): Promise<Prepared> {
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
async function readFiles(source: Source, options: ReadOptions, task: Task): Promise<Read | Opened> {
  fetchReaderEarly(source);
  const layer = await gatherFiles(source, task).then(async (input) => {
    const bytes = await findSaved(input, task);
    return bytes
      ? (await loadSavedReader()).openSaved(bytes, options, task)
      : readLayer(input, options, task);
  });
  if ('saved' in layer) return layer;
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
  const { joinTable } = await loadJoin();
  return { ...(await joinTable(columns, featureCount, join, joinTask)), warnings };
}
