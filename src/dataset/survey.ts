/** The stages from a source to plain data, which run alike in a worker and in the caller's thread. */
import type { Warning } from '../errors.js';
import { resolveCrs } from '../geometry/crs.js';
import { groundAreas } from '../geometry/ground.js';
import { chooseProjection, createProjector } from '../geometry/projection.js';
import { unwrapAntimeridian } from '../geometry/projection-antimeridian.js';
import type { Task } from '../progress.js';
import { gatherFiles } from '../read/gather.js';
import { readLayer } from '../read/layer.js';
import type { Source } from '../read/source.js';
import { buildShapes } from '../shapes/shapes.js';
import type { Column } from '../table/column.js';
import { joinTable } from '../table/join.js';
import type { JoinOptions } from '../table/options.js';
import { buildTopology } from '../topology/build.js';
import type { DatasetData, Joined, Survey } from './dataset.js';
import type { ReadOptions } from './options.js';
import { createTask, type TaskOptions } from './task.js';

/** Under the user's own projection it stops at the survey, since a function cannot go to a worker. */
export async function readSource(
  source: Source,
  options: ReadOptions,
  control: TaskOptions,
): Promise<Survey | DatasetData> {
  const warnings: Warning[] = [];
  const task = createTask(control, warnings);
  const projectionName = options.projection ?? 'fitted';
  task.report('download', 0);
  const { topology, crs, columns, featureCount } = await readTopology(source, options, task);

  task.report('project', 0);
  const partGround = await groundAreas(topology, topology.partFeature.length, crs);
  task.report('project', 0.2);
  const projection =
    projectionName === 'custom' ? null : await chooseProjection(topology, crs, projectionName);
  const projected = projection && (await createProjector(projection)).projectArcs(topology);
  task.report('project', 0.4);
  const shapes = projected && buildShapes(topology, projected);
  task.report('project', 1);

  const joined = options.join ? await joinColumns(columns, featureCount, options.join, control) : null;
  const survey: Survey = { featureCount, topology, crs, projection, partGround, columns, warnings, joined };
  return shapes ? { ...survey, shapes } : survey;
}

/** A function of its own, so that the file's bytes and rings can be freed when it returns. */
async function readTopology(
  source: Source,
  options: ReadOptions,
  task: Task,
): Promise<Pick<Survey, 'topology' | 'crs' | 'columns' | 'featureCount'>> {
  const layer = await readLayer(await gatherFiles(source, task), options, task);
  const { columns, featureCount } = layer;
  const crs = await resolveCrs(layer.crs, layer.polygons.coords, options.projection ?? 'fitted', task);
  const polygons = unwrapAntimeridian(layer.polygons, crs);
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
  return { ...(await joinTable(columns, featureCount, join, joinTask)), warnings };
}
